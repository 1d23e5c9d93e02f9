// A plain object has no size. Listing its keys takes as long as it is large, even to find only the first.
import { sizeOf } from './arrays.js';
import { isPlain, type Plain } from './objects.js';

/** The sizes of the hashes that a template is filling, which nothing else can reach. */
export const ownedSizes = new WeakMap<object, number>();

/** A smaller hash is counted each time. */
const LARGE = 100;

/**
 * Nothing tells us when JavaScript adds to a hash. So its size is taken as known only once it has stayed the
 * same while so many keys were counted, and only at a place in the template that has seen it that often.
 */
const PROOF = { keys: 20_000, counts: 3 };

interface Count {
  size: number;
  keysCounted: number;
  byPlace: Map<object, number>;
}

const counts = new WeakMap<object, WeakMap<object, Count>>();

/** The number of items, at a cost that lets a loop ask in each round. It is remembered no longer than `render`. */
export function countOf(collection: object, render: object, place = render): number {
  if (!isPlain(collection)) return sizeOf(collection);
  const owned = ownedSizes.get(collection);
  if (owned !== undefined) return owned;
  const last = counts.get(render)?.get(collection);
  if (last && last.keysCounted >= PROOF.keys && (last.byPlace.get(place) ?? 0) >= PROOF.counts)
    return last.size;
  const size = Object.keys(collection).length;
  if (size < LARGE && !last) return size;
  const count: Count = last?.size === size ? last : { size, keysCounted: 0, byPlace: new Map() };
  count.keysCounted += size;
  count.byPlace.set(place, (count.byPlace.get(place) ?? 0) + 1);
  counts.set(render, (counts.get(render) ?? new WeakMap<object, Count>()).set(collection, count));
  return size;
}
