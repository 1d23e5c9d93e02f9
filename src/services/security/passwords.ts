import { crypto } from '../../engine/libraries/crypto.js';

/** One of OWASP's equivalent minimums for scrypt. It takes 32 MiB. */
const COST = { ln: 15, r: 8, p: 3 };
const MOST_MEMORY = 512 * 2 ** 20;
/** The PHC string format. A hash carries its own cost, so old ones stay valid when ours rises. */
const HASH = /^\$scrypt\$ln=(\d\d?),r=(\d\d?),p=(\d\d?)\$([\w+/]{22,})\$([\w+/]{43})$/;
/** What PHP's `password_hash` and Phalcon make. Each step of the cost doubles the work, and 20 takes minutes. */
const BCRYPT = /^\$2[aby]\$(?:0[4-9]|1\d)\$[./A-Za-z0-9]{53}$/;

const encode = (bytes: Buffer): string => bytes.toString('base64').replaceAll('=', '');

function derive(password: string, salt: Buffer, { ln, r, p }: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    crypto().scrypt(
      password.normalize('NFC'),
      salt,
      32,
      { N: 2 ** ln, r, p, maxmem: MOST_MEMORY },
      (error, key) => (error ? reject(error) : resolve(key)),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  if (typeof password !== 'string') throw new TypeError('A password must be a string');
  const salt = crypto().randomBytes(16);
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${encode(salt)}$${encode(await derive(password, salt, COST))}`;
}

export async function checkPassword(password: unknown, hash: unknown): Promise<boolean> {
  if (typeof password === 'string' && typeof hash === 'string' && BCRYPT.test(hash)) {
    // PHP hashed the bytes as they came, so the password is not normalised.
    return (await import('bcryptjs')).compare(password, hash);
  }
  const [, ln, r, p, salt, key] = (typeof hash === 'string' && HASH.exec(hash)) || [];
  if (typeof password !== 'string' || !salt || !key) return false;
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  if (!cost.ln || !cost.r || !cost.p || 128 * cost.r * 2 ** cost.ln >= MOST_MEMORY) return false;
  return crypto().timingSafeEqual(
    await derive(password, Buffer.from(salt, 'base64'), cost),
    Buffer.from(key, 'base64'),
  );
}
