import type { RenderContext } from '../../../engine/runtime/definition.js';
import { entriesOf } from '../../../engine/values/arrays.js';
import { array, type Entry } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';

/** PHP keeps a position in each array. Ours belong to a render, since others may be reading the same data. */
const positions = new WeakMap<RenderContext, WeakMap<object, number>>();

/** Where the position goes from `at`, among `size` items. */
type Move = (at: number, size: number) => number;

function moveTo(context: RenderContext, items: object, move: Move): Entry | undefined {
  const ours = positions.get(context) ?? new WeakMap<object, number>();
  const all = Array.isArray(items) ? undefined : entriesOf(items);
  const size = (all ?? (items as unknown[])).length;
  const at = move(ours.get(items) ?? 0, size);
  positions.set(context, ours.set(items, at));
  if (at < 0 || at >= size) return undefined;
  return all ? all[at] : [at, (items as unknown[])[at]];
}

const valueAfter = (move: Move) =>
  takes([array], function (items) {
    const entry = moveTo(this, items, move);
    return entry ? (entry[1] ?? null) : false;
  });

const stay: Move = (at) => at;

/** Once it has left the array, a step does not bring it back. */
const step =
  (by: number): Move =>
  (at, size) =>
    at >= 0 && at < size ? at + by : at;

export const pointerFunctions: Family = {
  reset: valueAfter(() => 0),
  end: valueAfter((_, size) => size - 1),
  next: valueAfter(step(1)),
  prev: valueAfter(step(-1)),
  current: valueAfter(stay),
  key: takes([array], function (items) {
    return moveTo(this, items, stay)?.[0] ?? null;
  }),
};
