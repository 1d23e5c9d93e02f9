import { Changed } from '../../../engine/runtime/definition.js';
import { fromEntries } from '../../../engine/values/arrays.js';
import { compare, compareText } from '../../../engine/values/compare.js';
import { looseNumber, text } from '../../../engine/values/conversions.js';
import { callback } from '../calling/callbacks.js';
import { any, entries, integer, optional, type Entry } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { asciiLower, asciiUpper, toBytes } from '../text/bytes.js';
import { compareNaturally } from '../text/comparing.js';

export const SORT_FLAGS = {
  SORT_REGULAR: 0,
  SORT_NUMERIC: 1,
  SORT_STRING: 2,
  SORT_LOCALE_STRING: 5,
  SORT_NATURAL: 6,
  SORT_FLAG_CASE: 8,
};

const { SORT_NUMERIC, SORT_STRING, SORT_LOCALE_STRING, SORT_NATURAL, SORT_FLAG_CASE } = SORT_FLAGS;

type Order = (a: unknown, b: unknown) => number;

export function ordering(flags: number): Order {
  const by =
    <T>(read: (value: unknown) => T, order: (a: T, b: T) => number): Order =>
    (a, b) =>
      order(read(a), read(b));
  const ignoresCase = flags & SORT_FLAG_CASE;
  switch (flags & ~SORT_FLAG_CASE) {
    case SORT_NUMERIC:
      return by(looseNumber, compare);
    case SORT_STRING:
    case SORT_LOCALE_STRING:
      return by(ignoresCase ? (value) => asciiLower(text(value)) : text, compareText);
    case SORT_NATURAL:
      return by((value) => toBytes(ignoresCase ? asciiUpper(text(value)) : text(value)), compareNaturally);
    default:
      return compare;
  }
}

/** What the entries are sorted by, and what is made of them. */
type Sort = (all: Entry[], order: Order) => Changed;

const byValue = (all: Entry[], order: Order): Entry[] => all.sort((a, b) => order(a[1], b[1]));

const intoList: Sort = (all, order) =>
  new Changed(
    true,
    byValue(all, order).map(([, value]) => value),
  );
const withKeys: Sort = (all, order) => new Changed(true, fromEntries(byValue(all, order)));
const byKey: Sort = (all, order) => new Changed(true, fromEntries(all.sort((a, b) => order(a[0], b[0]))));

const IN_PLACE = { changes: 0 };

const rising = (sort: Sort) =>
  takes([entries, optional(integer)], (all, flags = 0) => sort(all, ordering(flags)), IN_PLACE);

const falling = (sort: Sort) =>
  takes(
    [entries, optional(integer)],
    (all, flags = 0) => {
      const order = ordering(flags);
      return sort(all, (a, b) => order(b, a));
    },
    IN_PLACE,
  );

const natural = (flags: number) => takes([entries], (all) => withKeys(all, ordering(flags)), IN_PLACE);

const custom = (sort: Sort) =>
  takes(
    [entries, any],
    function (all, given) {
      const order = callback(this, given);
      return sort(all, (a, b) => {
        const answer = order(a, b);
        // Old code answers only whether the first is the greater.
        return answer === false ? -looseNumber(order(b, a)) : Math.trunc(looseNumber(answer));
      });
    },
    IN_PLACE,
  );

export const sortingFunctions: Family = {
  sort: rising(intoList),
  rsort: falling(intoList),
  usort: custom(intoList),
  asort: rising(withKeys),
  arsort: falling(withKeys),
  uasort: custom(withKeys),
  ksort: rising(byKey),
  krsort: falling(byKey),
  uksort: custom(byKey),
  natsort: natural(SORT_NATURAL),
  natcasesort: natural(SORT_NATURAL | SORT_FLAG_CASE),
};
