import { parse } from 'node:querystring';
import type { Plain } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { exchangeOf, type Exchange } from '../container/exchange.js';
import { fieldValue, nestFields } from './form-data.js';
import { postedFields, postedValue } from './posted-fields.js';
import { sanitized, type Sanitizers } from './sanitizers.js';
import { privately, visitorOf } from '../container/visitor.js';

/** What a view may want to know of the request. Outside one, it reads as an empty GET of `/`. */
export class HttpRequest {
  readonly #dependencies: object;
  readonly #exchange: Exchange | undefined;
  readonly #request: Exchange['request'] | undefined;
  #query: Plain | undefined;
  #posted: { page: number; fields: Plain } | undefined;

  constructor(dependencies: object = {}) {
    this.#dependencies = dependencies;
    this.#exchange = exchangeOf(dependencies);
    this.#request = this.#exchange?.request;
  }

  /** Express's `req` or Fastify's `request`, for services of your own. */
  get native(): unknown {
    return privately(this.#dependencies, undefined) ?? this.#request;
  }

  /** A query argument, or all of them. The query is parsed here, so that every framework gives the same. */
  getQuery(name?: string | null, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    const uri = this.#request?.originalUrl ?? '';
    this.#query ??= nestFields(parse(uri.includes('?') ? uri.slice(uri.indexOf('?') + 1) : ''));
    const value = isMissing(name) ? this.#query : sanitized(fieldValue(this.#query, text(name)), sanitizers);
    this.#fromAddress(value, `?${text(name)}`);
    return value === undefined ? fallback : value;
  }

  /** A field of the parsed body, or all of them. */
  getPost(name?: string | null, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    const value = isMissing(name)
      ? this.#postedFields(undefined)
      : sanitized(postedValue(this.#request, this.#postedFields(text(name)), text(name)), sanitizers);
    if (this.#request) privately(this.#dependencies, value);
    return value === undefined ? fallback : value;
  }

  hasQuery(name: string): boolean {
    return this.getQuery(name) !== undefined;
  }

  hasPost(name: string): boolean {
    return this.getPost(name) !== undefined;
  }

  getURI(onlyPath = false): string {
    const uri = this.#request?.originalUrl ?? '/';
    return this.#fromAddress(onlyPath ? uri.replace(/\?.*/s, '') : uri, 'path');
  }

  getMethod(): string {
    const method = this.#request?.method ?? 'GET';
    // Every form field asks, and an empty form is the same for everyone.
    return method === 'GET' ? method : this.#fromAddress(method, 'method');
  }

  /** This and the next two come from a proxy's headers if the framework trusts it. */
  getScheme(): string {
    return this.#fromAddress(this.#request?.protocol ?? 'http', 'scheme');
  }

  getHttpHost(): string {
    return this.#fromAddress(this.#exchange?.host() ?? '', 'host');
  }

  getClientAddress(): string {
    return privately(this.#dependencies, this.#request?.ip ?? '');
  }

  isGet(): boolean {
    return this.getMethod() === 'GET';
  }

  isPost(): boolean {
    return this.getMethod() === 'POST';
  }

  isAjax(): boolean {
    return this.getHeader('x-requested-with').toLowerCase() === 'xmlhttprequest';
  }

  /** An empty string if there is none. `User-Agent` and `HTTP_USER_AGENT` name the same header. */
  getHeader(name: string): string {
    return privately(
      this.#dependencies,
      this.#header(
        text(name)
          .replace(/^HTTP_/, '')
          .toLowerCase(),
      ),
    );
  }

  /** A handler may change the body at any time. A page asks for many fields, so it takes the body apart once. */
  #postedFields(name: string | undefined): Plain {
    const pages = this.#exchange?.pages;
    if (!pages?.inProgress) return postedFields(this.#request, name);
    if (this.#posted?.page !== pages.count)
      this.#posted = { page: pages.count, fields: postedFields(this.#request) };
    return this.#posted.fields;
  }

  #fromAddress<T>(value: T, part: string): T {
    if (this.#request) visitorOf(this.#dependencies)?.useAddress(value, part);
    return value;
  }

  #header(name: string): string {
    const headers = this.#request?.headers ?? {};
    const key = [name, name.replaceAll('_', '-')].find((each) => Object.hasOwn(headers, each));
    return key === undefined ? '' : [headers[key]].flat().join(', ');
  }
}
