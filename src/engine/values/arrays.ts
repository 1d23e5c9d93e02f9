import { VoltError } from '../errors/volt-error.js';
import { HtmlText } from './markup.js';
import { fieldsOf, isPlain, standsForText, type Plain } from './objects.js';
import { settled } from './promises.js';
import { instantOf } from './times.js';

export { isPlain, type Plain };

export type Key = string | number;
/** The three forms of a PHP array. */
export type PhpArray = unknown[] | Plain | Map<unknown, unknown>;

const INTEGER = /^(?:0|-?[1-9]\d{0,15})$/;

export function isArray(value: unknown): value is PhpArray {
  return Array.isArray(value) || value instanceof Map || isPlain(value);
}

/** Sets, generators and the like: they loop, and have no keys of their own. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'object' && value !== null && Symbol.iterator in value && !(value instanceof HtmlText)
  );
}

/** PHP stores the key `'7'` as 7. */
export function stringKey(key: string): Key {
  const first = key.charCodeAt(0);
  if (first > 57 || !INTEGER.test(key)) return key;
  return Number.isSafeInteger(Number(key)) ? Number(key) : key;
}

export function toKey(value: unknown): Key {
  if (typeof value === 'number') return Math.trunc(value) || 0;
  if (typeof value === 'string') return stringKey(value);
  if (typeof value === 'boolean') return Number(value);
  if (value === undefined || value === null) return '';
  if (typeof value === 'bigint' || value instanceof HtmlText) return stringKey(value.toString());
  const instant = instantOf(settled(value));
  if (instant !== undefined && !Number.isNaN(instant)) return new Date(instant).toISOString();
  if (instant === undefined && standsForText(value))
    return stringKey(String((value.toString as () => unknown)()));
  throw new VoltError('A key must be a string or a number, or an object that prints as one, such as an id');
}

export function keysOf(value: object): unknown[] {
  if (value instanceof Map)
    return Array.from(value.keys(), (key: unknown) => (typeof key === 'string' ? stringKey(key) : key));
  return isIterable(value)
    ? valuesOf(value).map((_, index) => index)
    : Object.keys(fieldsOf(value)).map(stringKey);
}

export function valuesOf(value: object): unknown[] {
  if (value instanceof Map) return Array.from(value.values());
  return isIterable(value) ? Array.from(value) : Object.values(fieldsOf(settled(value)));
}

export function entriesOf(value: object): [unknown, unknown][] {
  if (!isIterable(value)) {
    const fields = fieldsOf(settled(value));
    return Object.keys(fields).map((key) => [stringKey(key), fields[key]]);
  }
  const keys = hasKeys(value) ? keysOf(value) : undefined;
  return valuesOf(value).map((item, index) => [keys ? keys[index] : index, item]);
}

/** Whether its keys can be anything but 0, 1, 2… */
export function hasKeys(value: object): boolean {
  return value instanceof Map || !isIterable(value);
}

export function sizeOf(value: object): number {
  if (Array.isArray(value)) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return (isIterable(value) ? valuesOf(value) : Object.keys(fieldsOf(settled(value)))).length;
}

export function isList(keys: unknown[]): boolean {
  return keys.every((key, index) => key === index);
}

/** A plain object moves integer keys to the front, in rising order, and `__proto__` is no ordinary key in it. */
export function fitsPlain(keys: unknown[]): boolean {
  let lastIndex = -1;
  for (const key of keys) {
    if (typeof key === 'number' && key >= 0) {
      if (key <= lastIndex || key >= 2 ** 32 - 1) return false;
      lastIndex = key;
    } else if (key === '__proto__' || (typeof key !== 'string' && typeof key !== 'number')) {
      return false;
    } else {
      lastIndex = Infinity;
    }
  }
  return true;
}

/** The simplest of the three forms that keeps these entries in order. */
export function fromEntries(entries: Iterable<[unknown, unknown]>): PhpArray {
  const map = new Map(entries);
  const keys = [...map.keys()];
  if (isList(keys)) return [...map.values()];
  return fitsPlain(keys) ? (Object.fromEntries(map) as Plain) : map;
}

/** The same, with the integer keys counted afresh from 0. */
export function renumbered(entries: [unknown, unknown][]): PhpArray {
  let next = 0;
  return fromEntries(entries.map(([key, item]) => [typeof key === 'number' ? next++ : key, item]));
}

/** An array literal from `[value]` and `[key, value]` items. One with no key takes the next integer. */
export function arrayOf(items: unknown[][]): PhpArray {
  let next = 0;
  return fromEntries(
    items.map((item) => {
      const key = item.length === 2 ? toKey(item[0]) : next;
      if (typeof key === 'number' && key >= next) next = key + 1;
      return [key, item.at(-1)];
    }),
  );
}

/** A hash as an object that can be read by name. */
export function toRecord(value: object): Plain {
  return (value instanceof Map ? Object.fromEntries(value) : value) as Plain;
}
