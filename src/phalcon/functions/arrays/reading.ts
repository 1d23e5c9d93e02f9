import { checkDataDepth } from '../../../engine/limits.js';
import {
  entriesOf,
  isArray,
  isList,
  keysOf,
  sizeOf,
  toKey,
  valuesOf,
} from '../../../engine/values/arrays.js';
import { equals, identical } from '../../../engine/values/compare.js';
import { looseInteger } from '../../../engine/values/conversions.js';
import { likeKey } from '../../../engine/values/map-keys.js';
import { fieldsOf, hasMethod, isPlain } from '../../../engine/values/objects.js';
import { countOf } from '../../../engine/values/sizes.js';
import {
  any,
  array,
  boolean,
  entries,
  integer,
  isCollection,
  optional,
  rest,
  values,
} from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { tally } from '../calling/sizes.js';

export const COUNT_MODES = { COUNT_NORMAL: 0, COUNT_RECURSIVE: 1 };

/** For a function whose result holds no part of an array. */
const LOOKS = { onlyLooks: true };

const sameness = (strict: unknown) => (strict ? identical : equals);

/** What PHP's `Countable` would say of an instance. */
export function ownCount(value: object): number | undefined {
  if (isPlain(value) || Array.isArray(value)) return undefined;
  const counted = value as { count(): unknown; length?: unknown };
  if (typeof counted.length === 'number') return counted.length;
  return !isCollection(value) && hasMethod(value, 'count') ? looseInteger(counted.count()) : undefined;
}

function countAll(items: object, add: (item: unknown) => unknown, depth = 0): number {
  checkDataDepth(depth);
  return valuesOf(items).reduce(
    (total: number, item) => total + 1 + (isArray(add(item)) ? countAll(item as object, add, depth + 1) : 0),
    0,
  );
}

const count = takes(
  [array, optional(integer)],
  function (items, mode) {
    return mode === COUNT_MODES.COUNT_RECURSIVE
      ? countAll(items, tally(this))
      : (ownCount(items) ?? countOf(items, this));
  },
  LOOKS,
);

/** Only an array's own keys count, so `constructor` is in none but one that was given it. */
export function hasKey(items: object, given: unknown): boolean {
  if (items instanceof Map && (items.has(given) || likeKey(items, given) !== undefined)) return true;
  const key = toKey(given);
  if (items instanceof Map) return items.has(key) || items.has(String(key));
  if (!isCollection(items) || isPlain(items))
    return Object.prototype.propertyIsEnumerable.call(fieldsOf(items), key);
  return typeof key === 'number' && key >= 0 && key < sizeOf(items);
}

const keyExists = takes([any, array], (key, items) => hasKey(items, key), LOOKS);

export const readingFunctions: Family = {
  count,
  sizeof: count,
  in_array: takes(
    [any, array, optional(boolean)],
    (needle, items, strict) =>
      (Array.isArray(items) ? items : valuesOf(items)).some((item) => sameness(strict)(needle, item)),
    LOOKS,
  ),
  array_search: takes(
    [any, entries, optional(boolean)],
    (needle, all, strict) => all.find(([, item]) => sameness(strict)(needle, item))?.[0] ?? false,
    LOOKS,
  ),
  array_key_exists: keyExists,
  key_exists: keyExists,
  // Null is a value to look for, so it matters whether one was given at all.
  array_keys: takes(
    [array, rest(any)],
    (items, sought) => {
      if (sought.length === 0) return keysOf(items);
      const matches = sameness(boolean.read(sought[1]));
      return entriesOf(items).flatMap(([key, item]) => (matches(sought[0], item) ? [key] : []));
    },
    LOOKS,
  ),
  array_values: takes([values], (items) => items),
  array_key_first: takes([array], (items) => keysOf(items)[0] ?? null, LOOKS),
  array_key_last: takes([array], (items) => keysOf(items).at(-1) ?? null, LOOKS),
  array_first: takes([values], (items) => items[0] ?? null),
  array_last: takes([values], (items) => items.at(-1) ?? null),
  array_is_list: takes([array], (items) => isList(keysOf(items)), LOOKS),
};
