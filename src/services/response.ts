import { VoltError } from '../engine/errors/volt-error.js';
import { describe, looseInteger, text } from '../engine/values/conversions.js';
import { exchangeOf, type HeaderValue, type NativeResponse } from './container/exchange.js';
import type { Pages } from './container/pages.js';
import { privately } from './container/visitor.js';

/** Outside a request there is nothing to send, but a view that sets a header still renders. */
function detached(): NativeResponse {
  const headers = new Map<string, HeaderValue>();
  return {
    statusCode: 200,
    getHeader: (name) => headers.get(name.toLowerCase()),
    header: (name, value) => headers.set(name.toLowerCase(), value),
    removeHeader: (name) => headers.delete(name.toLowerCase()),
  };
}

/** The status and headers of the response. A page is sent after it has rendered, so a view can set them. */
export class HttpResponse {
  readonly #dependencies: object;
  readonly #response: NativeResponse;
  readonly #pages: Pages | undefined;

  constructor(dependencies: object = {}) {
    const exchange = exchangeOf(dependencies);
    this.#dependencies = dependencies;
    this.#response = exchange?.response ?? detached();
    this.#pages = exchange?.pages;
  }

  getStatusCode(): number {
    return this.#response.statusCode;
  }

  setStatusCode(code: number): this {
    const status = looseInteger(code);
    if (status < 200 || status > 599)
      throw new VoltError(`A status must be from 200 to 599, not ${describe(text(code))}`);
    const before = this.#response.statusCode;
    this.#response.statusCode = status;
    this.#pages?.onFailure(() => (this.#response.statusCode = before));
    return this;
  }

  getHeader(name: string): HeaderValue | undefined {
    return privately(this.#dependencies, this.#response.getHeader(text(name)));
  }

  /** A line break in the name or the value is an error, so neither can start another header. */
  setHeader(name: string, value: string | number): this {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(text(name)))
      throw new VoltError(`${describe(name)} is not a valid header name`);
    if (/[^\t\x20-\x7e\x80-\xff]/.test(text(value))) {
      throw new VoltError(
        `The value of the header "${text(name)}" has an invalid character, such as a line break`,
      );
    }
    const before = this.#response.getHeader(text(name));
    // Fastify adds a cookie to the list that it has.
    const kept = Array.isArray(before) ? [...before] : before?.toString();
    this.#response.header(text(name), text(value));
    this.#pages?.onFailure(() => this.#restore(text(name), kept));
    return this;
  }

  setContentType(type: string, charset = 'utf-8'): this {
    return this.setHeader('Content-Type', `${text(type)}; charset=${text(charset)}`);
  }

  #restore(name: string, value: string | string[] | undefined): void {
    this.#response.removeHeader(name);
    if (value !== undefined) this.#response.header(name, value);
  }
}
