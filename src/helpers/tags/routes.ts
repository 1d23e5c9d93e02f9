import { VoltError } from '../../engine/errors/volt-error.js';
import { filled } from '../../engine/runtime/compiled-calls.js';
import { item } from '../../engine/values/access.js';
import { text } from '../../engine/values/conversions.js';
import { rawUrlEncode } from '../filters/escaping.js';
import { under } from './addresses.js';

/** `{id}`, `{id:[0-9]{1,4}}`, `:id`, and `/:id?` for one that may be left out. */
export const ROUTE_PARAMETER = /\{(\w+)(?::(?:[^{}]|\{[^{}]*\})*)?\}|(\/?):([a-z_]\w*)(\?(?=\/|$))?/gi;

const NEEDS_NO_ENCODING = /^[\w~-]+$/;

interface Parameter {
  name: string;
  /** The text that leads up to it, and what leads up to it only if it is given. */
  before: string;
  slash: string;
  isOptional: boolean;
}

/** A named route's pattern under one base URI, taken apart once. */
export class Route {
  readonly #parameters: Parameter[] = [];
  readonly #end: string;
  /** Whether the first text has the base in it already, since no value can change how the two are joined. */
  readonly #hasBase: boolean;

  /** With `asPhalcon`, values go in unencoded, and may be missing. */
  constructor(
    readonly name: string,
    readonly pattern: string,
    readonly base: string,
    readonly asPhalcon: boolean,
  ) {
    let done = 0;
    for (const match of pattern.matchAll(ROUTE_PARAMETER)) {
      const [whole, braced, slash = '', plain = '', optional] = match;
      const before = pattern.slice(done, match.index);
      const placing = optional ? { before, slash } : { before: before + slash, slash: '' };
      this.#parameters.push({ name: braced ?? plain, ...placing, isOptional: optional !== undefined });
      done = match.index + whole.length;
    }
    this.#end = pattern.slice(done);
    const [first] = this.#parameters;
    this.#hasBase =
      first !== undefined && !asPhalcon && /^\/\w/.test(first.before) && !pattern.includes('//');
    if (first && this.#hasBase) first.before = under(base, first.before);
  }

  fits(pattern: string | undefined, base: string, asPhalcon: boolean): boolean {
    return pattern === this.pattern && base === this.base && asPhalcon === this.asPhalcon;
  }

  /** What a hash such as `['for': 'post', 'id': 7]` has for each parameter. */
  valuesIn(hash: object): unknown[] {
    return this.#parameters.map(({ name }) => item(hash, name));
  }

  /** Where all that varies is one segment: the address on either side of it. */
  get frame(): { start: string; end: string } | undefined {
    const [only, other] = this.#parameters;
    return only && !other && this.#hasBase ? { start: only.before + only.slash, end: this.#end } : undefined;
  }

  /** `given` has a value, or a hole of a compiled call, for each parameter. */
  address(given: readonly unknown[], values: readonly unknown[]): string {
    const parameters = this.#parameters;
    let path = '';
    for (let at = 0; at < parameters.length; at++) {
      const parameter = parameters[at]!;
      const value = filled(given[at], values);
      path +=
        parameter.before +
        (Number.isSafeInteger(value) ? parameter.slash + text(value) : this.#segment(parameter, text(value)));
    }
    return this.#hasBase ? path + this.#end : under(this.base, path + this.#end);
  }

  #segment({ name, slash, isOptional }: Parameter, value: string): string {
    if (value === '' && (isOptional || this.asPhalcon)) return '';
    if (this.asPhalcon || NEEDS_NO_ENCODING.test(value)) return slash + value;
    if (value === '') throw new VoltError(`The route "${this.name}" needs the parameter "${name}"`);
    // A browser resolves "." and ".." as path segments, however they are encoded.
    if (value === '.' || value === '..')
      throw new VoltError(`The route "${this.name}" cannot take "${value}" as "${name}"`);
    return slash + rawUrlEncode(value);
  }
}
