// A plain object has no size. Listing its keys takes as long as it is large, even to find only the first.
import { sizeOf } from './arrays.js';
import { isPlain, type Plain } from './objects.js';

/** The sizes of the hashes that a template is filling, which nothing else can reach. */
export const ownedSizes = new WeakMap<object, number>();

/** A smaller hash is counted each time. */
const LARGE = 100;

/** So many counts in a row must agree before a hash is taken to be one that JavaScript is not filling. */
const PROOFS = 8;

const counts = new WeakMap<object, WeakMap<object, { size: number; proofs: number }>>();

/** The number of items, at a cost that lets a loop ask in each round. It is remembered no longer than `render`. */
export function countOf(collection: object, render: object): number {
  if (!isPlain(collection)) return sizeOf(collection);
  const owned = ownedSizes.get(collection);
  if (owned !== undefined) return owned;
  const last = counts.get(render)?.get(collection);
  if (last && last.proofs >= PROOFS) return last.size;
  const size = sizeOf(collection);
  if (size >= LARGE) {
    if (!counts.has(render)) counts.set(render, new WeakMap());
    counts.get(render)!.set(collection, { size, proofs: last?.size === size ? last.proofs + 1 : 1 });
  }
  return size;
}
