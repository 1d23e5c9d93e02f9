import { VoltError } from '../../engine/errors/volt-error.js';
import type { Definition, RenderContext } from '../../engine/runtime/definition.js';
import { isArray, isIterable, sizeOf, valuesOf } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { standsForText } from '../../engine/values/objects.js';
import { settled } from '../../engine/values/promises.js';
import { checkCount, collection, wholeNumber, withUsage } from './arguments.js';
import { chunk, maximum, merge, minimum, rearranged, sum } from './array-functions.js';
import { distinct } from './distinct.js';
import { endOfGraphemes, lastGrapheme, reverseText } from './graphemes.js';
import { numeric } from './numbers.js';
import { optionalReader } from './rows.js';

/** Whether a filter that takes both texts and lists is to read it as a text. */
export function isText(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined;
  return !isArray(value) && !isIterable(value) && standsForText(value);
}

function first(value: unknown): unknown {
  if (isText(value)) {
    const whole = text(value);
    return whole.slice(0, endOfGraphemes(whole, 1));
  }
  const items = collection(value, 'first');
  // A generator may have no end.
  for (const item of items instanceof Map ? items.values() : isIterable(items) ? items : valuesOf(items))
    return item;
  return null;
}

function last(value: unknown): unknown {
  if (isText(value)) return lastGrapheme(text(value));
  return (Array.isArray(value) ? (value as unknown[]) : valuesOf(collection(value, 'last'))).at(-1) ?? null;
}

/** A filter that makes one value of the items, or of an attribute of each. Missing ones are left out. */
function reducing(filter: string, reduce: (values: unknown[]) => unknown): Definition & { usage: string } {
  return {
    usage: 'attribute',
    needsRender: true,
    run(value: unknown, ...args: unknown[]) {
      const read = optionalReader(args, filter, this);
      const values = valuesOf(collection(value, filter)).map((row) => settled(read(row)));
      return reduce(values.filter((each) => !isMissing(each)));
    },
  };
}

function batch(this: RenderContext, value: unknown, size: unknown, filler?: unknown): unknown[] {
  const count = wholeNumber(size, 'batch', 'size', 1);
  const rows = chunk(collection(value, 'batch'), count) as unknown[][];
  const lastRow = rows.at(-1);
  if (lastRow && lastRow.length < count && !isMissing(filler)) {
    checkCount(count, 'Filling this batch', this.options.limits);
    while (lastRow.length < count) lastRow.push(filler);
  }
  return rows;
}

export const listFilters = withUsage({
  /** `[3, 1]|first` is 3, and `'tea'|first` is `t`. */
  first: { usage: '', run: first, chooses: true, onlyLooks: true, pure: true },
  last: { usage: '', run: last, chooses: true, onlyLooks: true, pure: true },
  /** A hash keeps its keys. */
  reverse: {
    usage: '',
    run: (value: unknown) =>
      isText(value)
        ? reverseText(text(value))
        : rearranged(collection(value, 'reverse'), (entries) => entries.reverse()),
    pure: true,
  },
  /** `[1, 2]|sum`, `crew|sum('age')` */
  sum: { ...reducing('sum', (values) => sum(values.map((each) => numeric(each, 'sum')))), onlyLooks: true },
  min: reducing('min', minimum),
  max: reducing('max', maximum),
  /** `[1, '1', 2]|unique` is `[1, 2]`. `crew|unique('post')` has the first item with each post. */
  unique: {
    usage: 'attribute',
    needsRender: true,
    run(value: unknown, ...args: unknown[]) {
      const [read, isNew] = [optionalReader(args, 'unique', this), distinct()];
      return rearranged(collection(value, 'unique'), (entries) =>
        entries.filter(([, row]) => isNew(read(row))),
      );
    },
  },
  /** `[1, 2, 3]|batch(2, 0)` is `[[1, 2], [3, 0]]` */
  batch: { usage: 'size, filler', needsRender: true, run: batch },
  /** `[1]|merge([2])` is `[1, 2]`. Of two entries with one name, the later wins. */
  merge: {
    usage: 'other, …',
    needsRender: true,
    run(value: unknown, ...others: unknown[]) {
      if (others.length === 0) throw new VoltError('The "merge" filter needs a list or a hash to add');
      // A generator can be read only once.
      const arrays = [value, ...others]
        .map((each) => collection(each, 'merge'))
        .map((each) => (isIterable(each) && !isArray(each) ? valuesOf(each) : each));
      const count = arrays.reduce((total, each) => total + sizeOf(each), 0);
      checkCount(count, 'Merging these', this.options.limits);
      return merge(arrays);
    },
  },
});
