import { VoltError } from '../engine/errors/volt-error.js';
import { describe, looseInteger, text } from '../engine/values/conversions.js';
import { exchangeOf, type Exchange, type HeaderValue } from './container/exchange.js';

/** Outside a request there is nothing to send, but a view that sets a header still renders. */
function detached(): Exchange['response'] {
  const headers = new Map<string, string>();
  return {
    statusCode: 200,
    getHeader: (name) => headers.get(name.toLowerCase()),
    header: (name, value) => headers.set(name.toLowerCase(), value),
  };
}

/** The status and headers of the response. A page is sent after it has rendered, so a view can set them. */
export class HttpResponse {
  readonly #response: Exchange['response'];

  constructor(dependencies: object = {}) {
    this.#response = exchangeOf(dependencies)?.response ?? detached();
  }

  getStatusCode(): number {
    return this.#response.statusCode;
  }

  setStatusCode(code: number): this {
    const status = looseInteger(code);
    if (status < 200 || status > 599)
      throw new VoltError(`A status must be from 200 to 599, not ${describe(text(code))}`);
    this.#response.statusCode = status;
    return this;
  }

  getHeader(name: string): HeaderValue | undefined {
    return this.#response.getHeader(text(name));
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
    this.#response.header(text(name), text(value));
    return this;
  }

  setContentType(type: string, charset = 'utf-8'): this {
    return this.setHeader('Content-Type', `${text(type)}; charset=${text(charset)}`);
  }
}
