import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** One of OWASP's equivalent minimums for scrypt. It takes 32 MiB. */
const COST = { ln: 15, r: 8, p: 3 };
const MOST_MEMORY = 512 * 2 ** 20;
/** The PHC string format. A hash carries its own cost, so old ones stay valid when ours rises. */
const HASH = /^\$scrypt\$ln=(\d\d?),r=(\d\d?),p=(\d\d?)\$([\w+/]{22,})\$([\w+/]{43})$/;

const encode = (bytes: Buffer): string => bytes.toString('base64').replaceAll('=', '');

function derive(password: string, salt: Buffer, { ln, r, p }: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFC'), salt, 32, { N: 2 ** ln, r, p, maxmem: MOST_MEMORY }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  if (typeof password !== 'string') throw new TypeError('A password must be a string');
  const salt = randomBytes(16);
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${encode(salt)}$${encode(await derive(password, salt, COST))}`;
}

export async function checkPassword(password: unknown, hash: unknown): Promise<boolean> {
  const [, ln, r, p, salt, key] = (typeof hash === 'string' && HASH.exec(hash)) || [];
  if (typeof password !== 'string' || !salt || !key) return false;
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  if (!cost.ln || !cost.r || !cost.p || 128 * cost.r * 2 ** cost.ln >= MOST_MEMORY) return false;
  return timingSafeEqual(
    await derive(password, Buffer.from(salt, 'base64'), cost),
    Buffer.from(key, 'base64'),
  );
}
