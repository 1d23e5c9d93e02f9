// A plain object has no size, so a loop that asks for one in each round would be quadratic.
import { sizeOf, type Key } from './arrays.js';
import { isPlain } from './objects.js';

/** A smaller hash is counted each time. */
const LARGE = 100;

/**
 * Nothing tells us when JavaScript adds to a hash. So its size is taken as known only once it has been as
 * expected while so many keys were counted, and only at a place in the template that has seen that so often.
 */
const PROOF = { keys: 20_000, counts: 3 };

interface Count {
  /** The size, without the keys in `keysSet`. */
  base: number;
  keysCounted: number;
  byPlace: Map<object, number>;
}

/** By render, then by hash. */
const counts = new WeakMap<object, WeakMap<object, Count>>();

/** How many keys `set` has added to each hash that has been counted. */
const keysSet = new WeakMap<object, number>();

/** `set` calls this before it writes to a hash. */
export function noteWrite(hash: object, key: Key): void {
  const added = keysSet.get(hash);
  if (added !== undefined && !Object.hasOwn(hash, key)) keysSet.set(hash, added + 1);
}

/** The number of items. It is remembered no longer than `render`. */
export function countOf(collection: object, render: object, place = render): number {
  if (!isPlain(collection)) return sizeOf(collection);
  const added = keysSet.get(collection);
  const last = added === undefined ? undefined : counts.get(render)?.get(collection);
  if (last && last.keysCounted >= PROOF.keys && (last.byPlace.get(place) ?? 0) >= PROOF.counts)
    return last.base + added!;
  const size = Object.keys(collection).length;
  if (size < LARGE && !last) return size;

  const base = size - (added ?? 0);
  const count: Count = last?.base === base ? last : { base, keysCounted: 0, byPlace: new Map() };
  count.keysCounted += size;
  count.byPlace.set(place, (count.byPlace.get(place) ?? 0) + 1);
  keysSet.set(collection, added ?? 0);
  counts.set(render, (counts.get(render) ?? new WeakMap<object, Count>()).set(collection, count));
  return size;
}

export type Sizes = WeakMap<object, { base: number; keysCounted: number }>;
