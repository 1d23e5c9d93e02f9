// PHP's functions of arrays, on which the filters of like names are built.
import { add } from '../../engine/values/arithmetic.js';
import { entriesOf, fromEntries, renumbered, valuesOf, type PhpArray } from '../../engine/values/arrays.js';
import { compare } from '../../engine/values/compare.js';
import { text } from '../../engine/values/conversions.js';

type Entries = [unknown, unknown][];

/** An array with its entries changed, dropped or reordered. A hash keeps its keys, and a list is numbered afresh. */
export function rearranged(array: object, change: (entries: Entries) => Entries): PhpArray {
  const entries = entriesOf(array);
  const wasList = entries.every(([key], at) => key === at);
  return wasList ? change(entries).map(([, value]) => value) : fromEntries(change(entries));
}

/** `array_reverse` */
export function reverse(array: object, keepsKeys = false): PhpArray {
  if (Array.isArray(array) && !keepsKeys) return Array.from(array as unknown[]).reverse();
  return (keepsKeys ? fromEntries : renumbered)(entriesOf(array).reverse());
}

/** `array_merge`: a later name wins, and numbered items are appended. */
export function merge(arrays: object[]): PhpArray {
  if (arrays.every((array) => Array.isArray(array)))
    return ([] as unknown[]).concat(...(arrays as unknown[][]));
  return renumbered(arrays.flatMap((array) => entriesOf(array)));
}

/** `array_chunk`, for a whole `size` of at least 1. */
export function chunk(array: object, size: number, keepsKeys = false): PhpArray[] {
  const cut = <T>(items: T[]): T[][] =>
    Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
      items.slice(at * size, (at + 1) * size),
    );
  return keepsKeys ? cut(entriesOf(array)).map(fromEntries) : cut(valuesOf(array));
}

/** `array_unique`: the first entry with each text, under its old key. */
export function unique(array: object): PhpArray {
  const seen = new Set<string>();
  return fromEntries(entriesOf(array).filter(([, value]) => seen.size < seen.add(text(value)).size));
}

/** `array_sum`, except that what `+` refuses is an error. */
export function sum(values: unknown[]): number | bigint {
  return values.reduce<number | bigint>((total, value) => add(total, value) as number | bigint, 0);
}

/** `min`: the first of the least, or null if there is none. */
export function minimum(values: unknown[]): unknown {
  return values.length > 0
    ? values.reduce((least, value) => (compare(least, value) > 0 ? value : least))
    : null;
}

/** `max` */
export function maximum(values: unknown[]): unknown {
  return values.length > 0 ? values.reduce((most, value) => (compare(most, value) < 0 ? value : most)) : null;
}
