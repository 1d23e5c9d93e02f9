import { Changed, type RenderContext } from '../../../engine/runtime/definition.js';
import { fromEntries } from '../../../engine/values/arrays.js';
import { text } from '../../../engine/values/conversions.js';
import { any, entries, integer, optional, string } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { checkCount, tally, weigh } from '../calling/sizes.js';
import { patternOf } from './pattern.js';
import { MATCH_FLAGS, Search } from './search.js';
import { rewrite } from '../../../helpers/filters/builder.js';

export const PREG_FLAGS = {
  ...MATCH_FLAGS,
  PREG_PATTERN_ORDER: 1,
  PREG_SET_ORDER: 2,
  PREG_SPLIT_NO_EMPTY: 1,
  PREG_SPLIT_DELIM_CAPTURE: 2,
  PREG_SPLIT_OFFSET_CAPTURE: 4,
  PREG_GREP_INVERT: 1,
};

type Collect = (this: RenderContext, search: Search, matches: Iterable<number[]>, flags: number) => Changed;

const matching = (collect: Collect) =>
  takes(
    [string, string, optional(any), optional(integer), optional(integer)],
    function (pattern, subject, _, flags = 0, offset = 0) {
      const search = new Search(patternOf(pattern), subject);
      const from = search.isValid ? search.placeOf(offset) : undefined;
      return from === undefined
        ? new Changed(false, [])
        : collect.call(this, search, search.matches(from), flags);
    },
    { pattern: 0, changes: 2 },
  );

function split(this: RenderContext, pattern: string, subject: string, limit = -1, flags = 0): unknown {
  const search = new Search(patternOf(pattern), subject);
  if (!search.isValid) return false;
  const add = tally(this);
  const pieces: unknown[] = [];
  const keep = (start: number, end: number): boolean => {
    if (start === end && flags & PREG_FLAGS.PREG_SPLIT_NO_EMPTY) return false;
    const piece = search.piece(start, end, flags & PREG_FLAGS.PREG_SPLIT_OFFSET_CAPTURE);
    checkCount(this, pieces.push(weigh(piece, add)));
    return true;
  };
  let left = limit === 0 || limit === -1 ? Infinity : limit;
  let done = 0;
  for (const match of search.matches()) {
    if (left <= 1) break;
    if (keep(done, match[0]!)) left--;
    const last = flags & PREG_FLAGS.PREG_SPLIT_DELIM_CAPTURE ? match.findLastIndex((place) => place >= 0) : 0;
    for (let at = 2; at < last; at += 2) keep(match[at]!, match[at + 1]!);
    done = match[1]!;
  }
  keep(done, search.subject.length);
  return pieces;
}

export const matchingFunctions: Family = {
  preg_match: matching((search, [match], flags) =>
    match ? new Changed(1, search.named(search.groups(match, flags))) : new Changed(0, []),
  ),
  preg_match_all: matching(function (search, matches, flags) {
    const bySet = Boolean(flags & PREG_FLAGS.PREG_SET_ORDER);
    const add = tally(this);
    const rows = Array.from(matches, (match) => weigh(search.groups(match, flags, !bySet), add));
    checkCount(this, rows.length);
    if (bySet)
      return new Changed(
        rows.length,
        rows.map((row) => search.named(row)),
      );
    return new Changed(
      rows.length,
      search.named(search.pattern.names.map((_, at) => rows.map((row) => row[at]))),
    );
  }),
  preg_split: takes([string, string, optional(integer), optional(integer)], split, { pattern: 0 }),
  preg_grep: takes(
    [string, entries, optional(integer)],
    (written, all, flags = 0) => {
      const pattern = patternOf(written);
      const wantsNone = Boolean(flags & PREG_FLAGS.PREG_GREP_INVERT);
      return fromEntries(
        all.filter(([, item]) => new Search(pattern, text(item)).matches().next().done === wantsNone),
      );
    },
    { pattern: 0 },
  ),
  preg_quote: takes([string, optional(string)], (literal, delimiter = '') =>
    rewrite(literal, /[\0-\x7f]/g, ([char]) => {
      if (char === '\0') return '\\000';
      return char === delimiter[0] || '.\\+*?[^$(){}=!><|:-#]'.includes(char) ? `\\${char}` : char;
    }),
  ),
};
