import { checkDataDepth } from '../../../engine/limits.js';
import type { RenderContext } from '../../../engine/runtime/definition.js';
import { entriesOf, fromEntries, isArray, sizeOf, type PhpArray } from '../../../engine/values/arrays.js';
import { text } from '../../../engine/values/conversions.js';
import { merge, unique } from '../../../helpers/filters/array-functions.js';
import { array, entries, integer, optional, rest, type Entry } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { checkCount, tally } from '../calling/sizes.js';
import { ordering, SORT_FLAGS } from './sorting.js';

/** The same arrays, once they are known to fit into one. A generator is read here, since it runs only once. */
export function fitting(context: RenderContext, arrays: object[]): PhpArray[] {
  let count = 0;
  return arrays.map((given) => {
    const items = isArray(given) ? given : fromEntries(entriesOf(given));
    checkCount(context, (count += sizeOf(items)));
    return items;
  });
}

type Count = (piece: unknown) => unknown;

function replaceDeeply(base: object, other: object, add: Count, depth = 0): PhpArray {
  checkDataDepth(depth);
  const result = new Map(entriesOf(base).map((entry) => (add(entry), entry)));
  for (const [key, value] of entriesOf(other)) {
    const old = result.get(key);
    result.set(key, isArray(old) && isArray(value) ? replaceDeeply(old, value, add, depth + 1) : value);
    add(key);
  }
  return fromEntries(result);
}

/** Values with the same name are gathered into a list, and numbered ones are appended. */
function mergeDeeply(base: object, other: object, add: Count, depth = 0): PhpArray {
  checkDataDepth(depth);
  const result = new Map(entriesOf(base).map((entry) => (add(entry), entry)));
  const listed = (value: unknown): object => (isArray(value) ? value : [value]);
  let next = nextKey(result.keys());
  for (const [key, value] of entriesOf(other)) {
    add(key);
    if (typeof key === 'number') result.set(next++, value);
    else if (!result.has(key)) result.set(key, value);
    else result.set(key, mergeDeeply(listed(result.get(key)), listed(value), add, depth + 1));
  }
  return fromEntries(result);
}

/** The key that an appended item gets. */
export function nextKey(keys: Iterable<unknown>): number {
  let next = 0;
  for (const key of keys) if (typeof key === 'number' && key >= next) next = key + 1;
  return next;
}

/** Makes the test of whether an entry is among the given ones. */
type Membership = (all: Entry[]) => (entry: Entry) => boolean;

const byValue: Membership = (all) => {
  const texts = new Set(all.map(([, value]) => text(value)));
  return ([, value]) => texts.has(text(value));
};

const byKey: Membership = (all) => {
  const found = new Map(all);
  return ([key]) => found.has(key);
};

const byBoth: Membership = (all) => {
  const found = new Map(all);
  return ([key, value]) => found.has(key) && text(found.get(key)) === text(value);
};

/** The entries of the first array that are in each of the others, or else in none of them. */
const those = (shared: boolean, membership: Membership) =>
  takes([entries, rest(entries)], (all, others) => {
    const tests = others.map(membership);
    return fromEntries(all.filter((entry) => tests.every((isIn) => isIn(entry) === shared)));
  });

/** The first of each run of equal values, once they are sorted. */
function uniqueInOrder(all: Entry[], flags: number): PhpArray {
  const order = ordering(flags);
  const repeats = new Set<Entry>();
  let kept: Entry | undefined;
  for (const entry of all.toSorted((a, b) => order(a[1], b[1]))) {
    if (kept && order(kept[1], entry[1]) === 0) repeats.add(entry);
    else kept = entry;
  }
  return fromEntries(all.filter((entry) => !repeats.has(entry)));
}

export const combiningFunctions: Family = {
  array_merge: takes([rest(array)], function (arrays) {
    return merge(fitting(this, arrays));
  }),
  array_merge_recursive: takes([rest(array)], function (arrays) {
    return arrays.reduce((base, other) => mergeDeeply(base, other, tally(this)), []);
  }),
  array_replace: takes([array, rest(array)], function (first, others) {
    return fromEntries(fitting(this, [first, ...others]).flatMap((items) => entriesOf(items)));
  }),
  array_replace_recursive: takes([array, rest(array)], function (first, others) {
    return others.reduce((base, other) => replaceDeeply(base, other, tally(this)), first);
  }),
  array_unique: takes([array, optional(integer)], (items, flags = SORT_FLAGS.SORT_STRING) =>
    flags === SORT_FLAGS.SORT_STRING ? unique(items) : uniqueInOrder(entriesOf(items), flags),
  ),
  array_diff: those(false, byValue),
  array_diff_key: those(false, byKey),
  array_diff_assoc: those(false, byBoth),
  array_intersect: those(true, byValue),
  array_intersect_key: those(true, byKey),
  array_intersect_assoc: those(true, byBoth),
};
