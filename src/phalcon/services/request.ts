import type { Plain } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { exchangeOf } from '../../services/container/exchange.js';
import { HttpRequest } from '../../services/request/request.js';
import type { Sanitizers } from '../../services/request/sanitizers.js';

/** The `request` service, with the rest of what Phalcon's views ask of it. */
export class PhalconRequest extends HttpRequest {
  readonly #headerNames: () => string[];

  constructor(dependencies: object) {
    super(dependencies);
    this.#headerNames = () => Object.keys(exchangeOf(dependencies)?.request.headers ?? {});
  }

  /** A field of the body or else of the query, or all of both. */
  get(name?: string | null, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    if (isMissing(name)) return { ...(this.getQuery() as Plain), ...(this.getPost() as Plain) };
    return this.getPost(name, sanitizers) ?? this.getQuery(name, sanitizers, fallback);
  }

  has(name: string): boolean {
    return this.hasPost(name) || this.hasQuery(name);
  }

  getPut(name?: string | null, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    return this.isPut() ? this.getPost(name, sanitizers, fallback) : isMissing(name) ? {} : fallback;
  }

  hasPut(name: string): boolean {
    return this.isPut() && this.hasPost(name);
  }

  /** Takes a method or a list of them. */
  isMethod(methods: string | string[]): boolean {
    return [methods].flat().some((method) => text(method).toUpperCase() === this.getMethod());
  }

  isPut(): boolean {
    return this.isMethod('PUT');
  }

  isPatch(): boolean {
    return this.isMethod('PATCH');
  }

  isDelete(): boolean {
    return this.isMethod('DELETE');
  }

  isHead(): boolean {
    return this.isMethod('HEAD');
  }

  isOptions(): boolean {
    return this.isMethod('OPTIONS');
  }

  isSecure(): boolean {
    return this.getScheme() === 'https';
  }

  /** Phalcon 2's name for `isSecure`. */
  isSecureRequest(): boolean {
    return this.isSecure();
  }

  getServerName(): string {
    return this.getHttpHost().replace(/:\d+$/, '') || 'localhost';
  }

  getPort(): number {
    return Number(/:(\d+)$/.exec(this.getHttpHost())?.[1] ?? (this.isSecure() ? 443 : 80));
  }

  getHTTPReferer(): string {
    return this.getHeader('referer');
  }

  getUserAgent(): string {
    return this.getHeader('user-agent');
  }

  getContentType(): string | null {
    return this.getHeader('content-type') || null;
  }

  hasHeader(name: string): boolean {
    return this.getHeader(name) !== '';
  }

  /** By names such as `User-Agent`. */
  getHeaders(): Record<string, string> {
    const titled = (name: string): string => name.replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());
    return Object.fromEntries(this.#headerNames().map((name) => [titled(name), this.getHeader(name)]));
  }

  getLanguages(): { language: string; quality: number }[] {
    return this.#wishes('accept-language').map(([language, quality]) => ({ language, quality }));
  }

  getBestLanguage(): string {
    return best(this.#wishes('accept-language'));
  }

  getAcceptableContent(): { accept: string; quality: number }[] {
    return this.#wishes('accept').map(([accept, quality]) => ({ accept, quality }));
  }

  getBestAccept(): string {
    return best(this.#wishes('accept'));
  }

  /** An entry of PHP's `$_SERVER` that describes the request, or all of them. */
  getServer(name?: string | null): unknown {
    if (isMissing(name)) {
      const headers = this.#headerNames().map(
        (header) => `HTTP_${header.toUpperCase().replaceAll('-', '_')}`,
      );
      return Object.fromEntries([...SERVER.keys(), ...headers].map((key) => [key, this.getServer(key)]));
    }
    const key = text(name);
    return SERVER.get(key)?.(this) ?? ((key.startsWith('HTTP_') && this.getHeader(key)) || null);
  }

  hasServer(name: string): boolean {
    return this.getServer(text(name)) !== null;
  }

  /** The entries of a header such as `en-GB,en;q=0.8`, in its order. */
  #wishes(header: string): Wish[] {
    return this.getHeader(header)
      .split(',')
      .map((entry): Wish => [
        entry.replace(/;.*/s, '').trim(),
        Number(/;\s*q=(\d(?:\.\d*)?)/.exec(entry)?.[1] ?? 1),
      ])
      .filter(([value]) => value !== '');
  }
}

type Wish = [value: string, quality: number];

const best = (wishes: Wish[]): string => wishes.toSorted((a, b) => b[1] - a[1])[0]?.[0] ?? '';

const SERVER = new Map<string, (request: PhalconRequest) => string | null>([
  ['REQUEST_URI', (request) => request.getURI()],
  ['REQUEST_METHOD', (request) => request.getMethod()],
  ['REQUEST_SCHEME', (request) => request.getScheme()],
  ['QUERY_STRING', (request) => /\?(.*)/s.exec(request.getURI())?.[1] ?? ''],
  ['HTTPS', (request) => (request.isSecure() ? 'on' : null)],
  ['HTTP_HOST', (request) => request.getHttpHost() || null],
  ['SERVER_NAME', (request) => request.getServerName()],
  ['SERVER_PORT', (request) => String(request.getPort())],
  ['REMOTE_ADDR', (request) => request.getClientAddress() || null],
  ['CONTENT_TYPE', (request) => request.getContentType()],
]);
