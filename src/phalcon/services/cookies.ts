import { unescape } from 'node:querystring';
import { text } from '../../engine/values/conversions.js';
import type { HttpRequest } from '../../services/request/request.js';
import { sanitized, type Sanitizers } from '../../services/request/sanitizers.js';

export class Cookie {
  readonly #value: string | undefined;

  constructor(value: string | undefined) {
    this.#value = value;
  }

  getValue(sanitizers?: Sanitizers, fallback: unknown = null): unknown {
    return sanitized(this.#value, sanitizers) ?? fallback;
  }

  toString(): string {
    return this.#value ?? '';
  }
}

/** The cookies that came with the request, as they were sent: nothing is decrypted or verified. */
export class Cookies {
  readonly #dependencies: { request: HttpRequest };

  constructor(dependencies: { request: HttpRequest }) {
    this.#dependencies = dependencies;
  }

  get(name: string): Cookie {
    return new Cookie(this.toArray().get(text(name)));
  }

  has(name: string): boolean {
    return this.toArray().has(text(name));
  }

  /** Of two with one name, the first counts. */
  toArray(): Map<string, string> {
    const cookies = new Map<string, string>();
    for (const pair of this.#dependencies.request.getHeader('cookie').split(';')) {
      const [name = '', ...value] = pair.trim().split('=');
      if (name && !cookies.has(name)) cookies.set(name, unescape(value.join('=')));
    }
    return cookies;
  }
}
