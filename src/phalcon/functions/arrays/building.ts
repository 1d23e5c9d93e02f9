import type { RenderContext } from '../../../engine/runtime/definition.js';
import { item } from '../../../engine/values/access.js';
import {
  arrayOf,
  entriesOf,
  fromEntries,
  isArray,
  renumbered,
  stringKey,
  toKey,
  type Key,
} from '../../../engine/values/arrays.js';
import { isMissing, looseNumber, text } from '../../../engine/values/conversions.js';
import { unwrap } from '../../../engine/values/markup.js';
import { numericValue } from '../../../engine/values/numbers.js';
import { chunk, reverse } from '../../../helpers/filters/array-functions.js';
import {
  any,
  array,
  boolean,
  entries,
  hasEntries,
  integer,
  number,
  optional,
  values,
} from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { checkCount, tally } from '../calling/sizes.js';
import { span } from '../calling/spans.js';
import { asciiLower, asciiUpper } from '../text/bytes.js';
import { hasKey } from './reading.js';

export const KEY_CASES = { CASE_LOWER: 0, CASE_UPPER: 1 };

/** Where a value becomes a key by its text: 1.5 stays 1.5, and false is the empty key. */
const keyFromText = (value: unknown): Key =>
  typeof unwrap(value) === 'object' ? toKey(value) : stringKey(text(value));

/** PHP skips the other values where it turns values into keys. An object that prints, such as an id, is kept. */
function canBeKey(value: unknown): boolean {
  if (typeof value === 'number') return Number.isSafeInteger(value);
  return !isMissing(value) && typeof value !== 'boolean' && !isArray(value);
}

function repeated(context: RenderContext, count: number, value: unknown): unknown[] {
  checkCount(context, count);
  return Array.from({ length: count }, () => value);
}

/** A row's cell, in a list that is empty if the row has none. A model's cell may be a getter. */
function cell(row: unknown, column: unknown): [] | [unknown] {
  if (!hasEntries(row)) return [];
  if (isArray(row)) return hasKey(row, column) ? [item(row, column)] : [];
  const found = item(row, column);
  return found === undefined || typeof found === 'function' ? [] : [found];
}

function letterOf(value: unknown): number | undefined {
  const plain = unwrap(value);
  return typeof plain === 'string' && numericValue(plain) === undefined ? plain.codePointAt(0) : undefined;
}

function range(this: RenderContext, from: unknown, to: unknown, step = 1): unknown[] {
  const [a, b] = [letterOf(from), letterOf(to)];
  const letters = a !== undefined && b !== undefined && Number.isInteger(step);
  const [first, last] = letters ? [a, b] : [looseNumber(from), looseNumber(to)];
  const [distance, size] = [Math.abs(last - first), Math.abs(step)];
  need(
    size > 0 && (distance === 0 || size <= distance),
    'a step that is not 0, and that fits into the range',
  );
  const steps = Math.round(distance / size);
  checkCount(this, steps + 1);
  const sign = last < first ? -1 : 1;
  const all = Array.from({ length: steps + 1 }, (_, at) => first + sign * at * size).filter(
    (value) => sign * value <= sign * last,
  );
  return letters ? all.map((code) => String.fromCodePoint(code)) : all;
}

export const buildingFunctions: Family = {
  range: takes([any, any, optional(number)], range),
  array_slice: takes(
    [array, integer, optional(integer), optional(boolean)],
    (items, offset, length, keepsKeys) => {
      if (Array.isArray(items) && !keepsKeys)
        return items.slice(...span(items.length, offset, length)) as unknown[];
      const all = entriesOf(items);
      return (keepsKeys ? fromEntries : renumbered)(all.slice(...span(all.length, offset, length)));
    },
  ),
  array_reverse: takes([array, optional(boolean)], reverse),
  array_chunk: takes([array, integer, optional(boolean)], (items, size, keepsKeys) => {
    need(size > 0, 'a positive length');
    return chunk(items, size, keepsKeys);
  }),
  array_flip: takes([entries], (all) =>
    fromEntries(all.flatMap(([key, value]) => (canBeKey(value) ? [[toKey(value), key]] : []))),
  ),
  array_combine: takes([values, values], (keys, items) => {
    need(keys.length === items.length, 'as many keys as values');
    return fromEntries(keys.map((key, at) => [keyFromText(key), items[at]]));
  }),
  array_fill: takes([integer, integer, any], function (start, count, value) {
    need(count >= 0, 'a count that is not negative');
    const items = repeated(this, count, value);
    return start === 0 ? items : fromEntries(items.map((_, at) => [start + at, value]));
  }),
  array_fill_keys: takes([values, any], (keys, value) =>
    fromEntries(keys.map((key) => [keyFromText(key), value])),
  ),
  array_pad: takes([entries, integer, any], function (all, size, value) {
    if (Math.abs(size) <= all.length) return fromEntries(all);
    const added = entriesOf(repeated(this, Math.abs(size) - all.length, value));
    return renumbered(size < 0 ? added.concat(all) : all.concat(added));
  }),
  array_column: takes([values, any, optional(any)], (rows, column, index) =>
    arrayOf(
      rows.flatMap((row) => {
        const found = isMissing(column) ? [row] : cell(row, column);
        return found.map((value) => [...(index === undefined ? [] : cell(row, index)), value]);
      }),
    ),
  ),
  array_count_values: takes([values], (items) => {
    const counts = new Map<Key, number>();
    for (const key of items.filter(canBeKey).map(toKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return fromEntries(counts);
  }),
  array_change_key_case: takes([entries, optional(integer)], function (all, upper) {
    const [change, add] = [upper ? asciiUpper : asciiLower, tally(this)];
    return fromEntries(all.map(([key, value]) => [typeof key === 'string' ? add(change(key)) : key, value]));
  }),
  iterator_to_array: takes([entries, optional(boolean)], (all, keepsKeys = true) =>
    keepsKeys ? fromEntries(all) : all.map(([, value]) => value),
  ),
};
