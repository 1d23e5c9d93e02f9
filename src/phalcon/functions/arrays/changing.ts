import { Changed } from '../../../engine/runtime/definition.js';
import { entriesOf, fromEntries, renumbered, valuesOf } from '../../../engine/values/arrays.js';
import {
  any,
  array,
  entries,
  integer,
  isCollection,
  optional,
  rest,
  type Entry,
} from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { checkCount } from '../calling/sizes.js';
import { span } from '../calling/spans.js';
import { nextKey } from './combining.js';

const IN_PLACE = { changes: 0 };

const numberedFrom = (first: number, items: unknown[]): Entry[] =>
  items.map((item, at) => [first + at, item]);

/** Takes one entry off an end. A list, which is the usual case in a loop, is only copied. */
const taking = (at: 0 | -1, rebuild: (all: Entry[]) => unknown) =>
  takes(
    [array],
    (items) => {
      if (Array.isArray(items)) return new Changed(items.at(at) ?? null, items.toSpliced(at, 1));
      const all = entriesOf(items);
      return new Changed(all.at(at)?.[1] ?? null, rebuild(all.toSpliced(at, 1)));
    },
    IN_PLACE,
  );

/** Each gives the variable a new array, and leaves the old one, which may be the application's, as it was. */
export const changingFunctions: Family = {
  array_pop: taking(-1, fromEntries),
  array_shift: taking(0, renumbered),
  array_push: takes(
    [array, rest(any)],
    function (items, added) {
      const all = Array.isArray(items) ? undefined : entriesOf(items);
      const count = (all ?? (items as unknown[])).length + added.length;
      checkCount(this, count);
      if (!all) return new Changed(count, (items as unknown[]).concat(added));
      return new Changed(
        count,
        fromEntries(all.concat(numberedFrom(nextKey(all.map(([key]) => key)), added))),
      );
    },
    IN_PLACE,
  ),
  array_unshift: takes(
    [entries, rest(any)],
    function (all, added) {
      checkCount(this, all.length + added.length);
      return new Changed(all.length + added.length, renumbered(numberedFrom(0, added).concat(all)));
    },
    IN_PLACE,
  ),
  array_splice: takes(
    [entries, integer, optional(integer), optional(any)],
    function (all, offset, length, replacement = []) {
      const [start, end] = span(all.length, offset, length);
      const added = numberedFrom(0, isCollection(replacement) ? valuesOf(replacement) : [replacement]);
      checkCount(this, all.length + added.length - (end - start));
      const kept = all.slice(0, start).concat(added, all.slice(end));
      return new Changed(renumbered(all.slice(start, end)), renumbered(kept));
    },
    IN_PLACE,
  ),
};
