import { VoltError } from '../../engine/errors/volt-error.js';
import { operand } from '../../engine/runtime/arithmetic.js';
import {
  entriesOf,
  fromEntries,
  isArray,
  isIterable,
  isList,
  keysOf,
  sizeOf,
  valuesOf,
} from '../../engine/runtime/arrays.js';
import { compare } from '../../engine/runtime/compare.js';
import { unwrap } from '../../engine/runtime/markup.js';
import { refuseAsyncIterable } from '../../engine/runtime/promises.js';
import type { Definitions } from '../../engine/runtime/registry.js';
import { characters, slice } from '../../engine/runtime/sequences.js';
import { describe, hasText, isMissing, text, truthy } from '../../engine/runtime/values.js';

function collection(value: unknown, filter: string): object {
  const plain = unwrap(value) ?? [];
  if (typeof plain !== 'object')
    throw new VoltError(`The "${filter}" filter needs a list or a hash, not ${describe(plain)}`);
  refuseAsyncIterable(plain, `The "${filter}" filter`);
  return plain;
}

function length(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  const plain = unwrap(value);
  if (typeof plain !== 'object' || plain === null) return characters(text(plain)).length;
  if (isArray(plain) || isIterable(plain)) return sizeOf(plain);
  if ('length' in plain && typeof plain.length === 'number') return plain.length;
  return hasText(plain) ? length(text(plain)) : sizeOf(collection(plain, 'length'));
}

/** A hash keeps its keys, as with PHP's `asort`. A list is numbered afresh. */
function sort(value: unknown): unknown {
  const entries = entriesOf(collection(value, 'sort'));
  const list = isList(entries.map(([key]) => key));
  entries.sort((a, b) => compare(a[1], b[1]));
  return list ? entries.map(([, item]) => item) : fromEntries(entries);
}

export const valueFilters: Definitions = {
  /** `(-3)|abs` is 3 */
  abs(value: unknown) {
    const number = operand(value);
    return number < 0 ? -number : number;
  },
  /** `ghost|default('none')` replaces whatever is empty. */
  default: (value: unknown, fallback: unknown) => (truthy(value) ? value : fallback),
  /** `'żó'|length` is 2, and so is `[1, 2]|length`. */
  length,
  /** `['a': 1]|keys` is `['a']` */
  keys: (value: unknown) => keysOf(collection(value, 'keys')),
  /** `[1, 2]|join(', ')` is `1, 2` */
  join(value: unknown, separator?: unknown) {
    const glue = isMissing(separator) ? '' : text(separator);
    const items = Array.isArray(value) ? value : valuesOf(collection(value, 'join'));
    let joined = '';
    for (let at = 0; at < items.length; at++) joined += at === 0 ? text(items[at]) : glue + text(items[at]);
    return joined;
  },
  sort,
  /** `'planet'|slice(1, 2)` is `la`: both ends are included. */
  slice,
};
