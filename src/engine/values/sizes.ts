// A plain object has no size, so a loop that asks for one in each round would be quadratic.
import { sizeOf, type Key } from './arrays.js';
import { isPlain } from './objects.js';

/** A smaller hash is counted each time. */
const LARGE = 100;

/** A getter could add to a hash unnoticed, so a size is trusted only after it has held while so many keys were counted. */
const PROOF = 20_000;

/**
 * What a render has counted since it last called the application's code or waited, either of which may
 * change any hash. `base` is the size without the keys in `keysSet`.
 */
export type Sizes = WeakMap<object, { base: number; keysCounted: number }>;

/** How many keys `set` has added to each hash that has been counted. */
const keysSet = new WeakMap<object, number>();

/** `set` calls this before it writes to a hash. */
export function noteWrite(hash: object, key: Key): void {
  const added = keysSet.get(hash);
  if (added !== undefined && !Object.hasOwn(hash, key)) keysSet.set(hash, added + 1);
}

/** The number of items. */
export function countOf(collection: object, render: { sizes: Sizes | undefined }): number {
  if (!isPlain(collection)) return sizeOf(collection);
  const last = render.sizes?.get(collection);
  if (last && last.keysCounted >= PROOF) return last.base + keysSet.get(collection)!;
  const size = Object.keys(collection).length;
  if (size < LARGE) return size;

  const added = keysSet.get(collection) ?? 0;
  const base = size - added;
  const keysCounted = size + (last?.base === base ? last.keysCounted : 0);
  keysSet.set(collection, added);
  (render.sizes ??= new WeakMap()).set(collection, { base, keysCounted });
  return size;
}
