import { VoltError } from '../../engine/errors/volt-error.js';
import { unwrap } from '../../engine/values/markup.js';
import { defuse, isPromise } from '../../engine/values/promises.js';
import { crypto } from '../../engine/libraries/crypto.js';
import { useNonce } from './nonce.js';
import { checkPassword, hashPassword } from './passwords.js';
import type { HttpRequest } from '../request/request.js';
import type { Session } from '../session.js';
import { Visitor, visitorOf } from '../container/visitor.js';

const SECRET_KEY = '_csrfSecret';
const SECRET_BYTES = 32;
const TOKEN = /^[\w-]{86}$/;

const xor = (a: Buffer, b: Buffer): Uint8Array => a.map((byte, index) => byte ^ (b[index] ?? 0));

/** CSRF tokens, the nonce for a Content Security Policy, and password hashes. */
export class Security {
  readonly #dependencies: { session: Session; request: HttpRequest };
  #visitor: Visitor | undefined;

  constructor(dependencies: { session: Session; request: HttpRequest }) {
    this.#dependencies = dependencies;
  }

  /** The name of the form field that carries the token. */
  getTokenKey(): string {
    return '_csrf';
  }

  /**
   * The session's secret under a fresh mask. Every token stays valid for the whole session, and no
   * two pages repeat the same bytes, which a compression attack such as BREACH would need.
   */
  getToken(): string {
    let secret = this.#secret();
    if (!secret) {
      secret = crypto().randomBytes(SECRET_BYTES);
      this.#dependencies.session.set(SECRET_KEY, secret.toString('base64url'));
    }
    const mask = crypto().randomBytes(SECRET_BYTES);
    const token = Buffer.concat([mask, xor(secret, mask)]).toString('base64url');
    const visitor = visitorOf(this.#dependencies);
    visitor?.use();
    visitor?.forbid(token);
    return token;
  }

  /** One random value for the request. From now on, the helpers' script and style tags carry it. */
  getNonce(): string {
    return useNonce((this.#visitor ??= visitorOf(this.#dependencies) ?? new Visitor()));
  }

  /** Checks `token` or, without one, the form field `key` and the `x-csrf-token` header. */
  checkToken(key?: string | null, token?: unknown): boolean {
    const { request } = this.#dependencies;
    const secret = this.#secret();
    const offered =
      token === undefined
        ? [request.getPost(key ?? this.getTokenKey()), request.getHeader('x-csrf-token')]
        : [token];
    return offered.map(unwrap).some((each) => {
      if (!secret || typeof each !== 'string' || !TOKEN.test(each)) return false;
      const bytes = Buffer.from(each, 'base64url');
      // The last character has spare bits, which decoding ignores.
      if (bytes.toString('base64url') !== each) return false;
      return crypto().timingSafeEqual(xor(bytes.subarray(SECRET_BYTES), bytes), secret);
    });
  }

  hash(password: string): Promise<string> {
    return hashPassword(password);
  }

  checkHash(password: string, hash: string): Promise<boolean> {
    return checkPassword(password, hash);
  }

  #secret(): Buffer | undefined {
    const stored = this.#dependencies.session.get(SECRET_KEY);
    const secret = typeof stored === 'string' ? Buffer.from(stored, 'base64url') : undefined;
    return secret?.length === SECRET_BYTES ? secret : undefined;
  }
}

/** Whether `csrfProtection()` lets the request through. */
export function passesCsrf(method: string, services: { security: Security }): boolean {
  if (['GET', 'HEAD', 'OPTIONS'].includes(method)) return true;
  const passes = services.security.checkToken();
  if (!isPromise(passes)) return passes;
  // A promise is truthy, so it would let every request through.
  defuse(passes);
  throw new VoltError('The checkToken() of the "security" service must give true or false, not a promise');
}

export const CSRF_REFUSAL = 'Forbidden: the CSRF token is missing or not valid';
