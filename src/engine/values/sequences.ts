import { VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import { entriesOf, hasKeys, isArray, isIterable, renumbered, valuesOf } from './arrays.js';
import { characterCount, sliceCharacters } from './characters.js';
import { unwrap } from './markup.js';
import { numericValue } from './numbers.js';
import { isReadByFields } from './objects.js';
import { isMissing, looseInteger, looseNumber, text } from './conversions.js';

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
  const bounds = (count: number): [start: number, end: number] => {
    const start = offset < 0 ? Math.max(0, count + offset) : offset;
    return [start, length < 0 ? length : start + length];
  };
  const cut = <T>(items: T[]): T[] => items.slice(...bounds(items.length));
  if (Array.isArray(value)) return cut(value);
  if (isArray(value) || isIterable(value) || isReadByFields(value))
    return hasKeys(value) ? renumbered(cut(entriesOf(value))) : cut(valuesOf(value));
  const string = text(value);
  return sliceCharacters(string, ...bounds(offset < 0 ? characterCount(string) : 0));
}
