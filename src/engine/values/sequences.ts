import { VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import { entriesOf, fromEntries, hasKeys, isArray, isIterable, valuesOf } from './arrays.js';
import { unwrap } from './markup.js';
import { numericValue } from './numbers.js';
import { isMissing, looseInteger, looseNumber, text } from './conversions.js';

const SURROGATE = /[\ud800-\udfff]/;

/** Something to index by character: the string itself, unless a character takes two code units. */
export function characters(value: string): string | string[] {
  return SURROGATE.test(value) ? Array.from(value) : value;
}

/** `from..to`, with both ends, over numbers or letters, up or down. */
export function range(from: unknown, to: unknown, limits: Limits): unknown[] {
  const [a, b] = [firstLetter(from), firstLetter(to)];
  const letters = a !== undefined && b !== undefined;
  const [first, last] = letters ? [a, b] : [looseNumber(from), looseNumber(to)];
  const length = Math.floor(Math.abs(last - first)) + 1;
  if (Number.isNaN(length)) throw new VoltError('A range needs two numbers or two letters');
  if (length > limits.rangeLength)
    throw pastLimit(`A range of ${length} items is too long`, 'rangeLength', limits);
  const step = last < first ? -1 : 1;
  const items: number[] = [];
  for (let index = 0; index < length; index++) items.push(first + index * step);
  return letters ? items.map((code) => String.fromCodePoint(code)) : items;
}

function firstLetter(value: unknown): number | undefined {
  const plain = unwrap(value);
  return typeof plain === 'string' && numericValue(plain) === undefined ? plain.codePointAt(0) : undefined;
}

/** `value[from:to]`. As in Phalcon, `to` is included, and the two become PHP's offset and length. */
export function slice(value: unknown, from?: unknown, to?: unknown): unknown {
  const offset = looseInteger(from);
  const length = isMissing(to) ? Infinity : looseInteger(to) - offset + 1;
  const cut = <T>(items: { length: number; slice(start: number, end: number): T }): T => {
    const start = offset < 0 ? Math.max(0, items.length + offset) : offset;
    return items.slice(start, length < 0 ? length : start + length);
  };
  if (Array.isArray(value)) return cut(value);
  if (isArray(value) || isIterable(value)) {
    if (!hasKeys(value)) return cut(valuesOf(value));
    let next = 0;
    return fromEntries(
      cut(entriesOf(value)).map(([key, item]) => [typeof key === 'number' ? next++ : key, item]),
    );
  }
  const part = cut<string | string[]>(characters(text(value)));
  return typeof part === 'string' ? part : part.join('');
}
