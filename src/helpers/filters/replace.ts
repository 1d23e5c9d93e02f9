import { VoltError } from '../../engine/errors/volt-error.js';
import { pastLimit, type Limits } from '../../engine/limits.js';
import { entriesOf, isArray, valuesOf } from '../../engine/values/arrays.js';
import { concat, describe } from '../../engine/values/conversions.js';
import { HtmlText, Markup } from '../../engine/values/markup.js';
import { textOf } from './arguments.js';

/** The subject cut at each match, the longest first. The matches stand at the odd places. It stops after `most` pieces. */
export function cutAt(subject: string, searches: Iterable<string>, most?: number): string[] {
  const choices = [...searches]
    .filter((search) => search !== '' && search.length <= subject.length)
    .sort((a, b) => b.length - a.length);
  const [only] = choices;
  if (only === undefined) return [subject];
  if (choices.length === 1)
    return subject.split(only, most).flatMap((piece, at) => (at ? [only, piece] : [piece]));
  const pattern = choices.map((search) => search.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  return subject.split(new RegExp(`(${pattern})`), most);
}

/** What is not ordinary text in HTML: code, comments, tags and character references. */
const STRUCTURE =
  /<(script|style)\b[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)|<(?:=\s*"[^"]*"?|=\s*'[^']*'?|[^>])*>?|&#?\w+;?/gi;

/** Escaping makes data safe between tags, and nowhere else in someone's markup. */
function cutsOnlyText(markup: string, pieces: string[]): boolean {
  const mask = markup.replace(STRUCTURE, (structure) => '<'.repeat(structure.length));
  let end = 0;
  return pieces.every((piece, at) => {
    end += piece.length;
    return at % 2 === 0 || !mask.slice(end - piece.length, end).includes('<');
  });
}

function pairsOf(args: unknown[]): [unknown, unknown][] {
  const [search, replacement] = args;
  if (args.length < 2) {
    if (isArray(search)) return entriesOf(search);
    throw new VoltError(
      `The "replace" filter needs a text and its replacement, or a hash of them, not only ${describe(search)}`,
    );
  }
  if (!isArray(search)) {
    if (!isArray(replacement)) return [[search, replacement]];
    throw new VoltError(`The "replace" filter cannot put ${describe(replacement)} in place of one text`);
  }
  const each = isArray(replacement) ? valuesOf(replacement) : undefined;
  return valuesOf(search).map((one, at) => [one, each ? each[at] : replacement]);
}

const asText = (value: unknown): string | HtmlText =>
  value instanceof HtmlText ? value : textOf(value, 'replace');

/** As with `~`, markup among the parts stays markup, and the other parts stay data. */
export function replace(value: unknown, args: unknown[], limits: Limits): string | HtmlText {
  const [search, put] = args;
  if (typeof value === 'string' && typeof search === 'string' && typeof put === 'string' && search !== '') {
    // The common call, where no text of this length could pass a limit.
    const isSmall =
      value.length <= limits.rangeLength && value.length * (put.length + 1) <= limits.outputSize;
    if (isSmall) return value.split(search).join(put);
  }
  const subject = textOf(value, 'replace');
  const pairs = new Map(pairsOf(args).map(([from, to]) => [textOf(from, 'replace'), asText(to)]));
  const pieces = cutAt(subject, pairs.keys(), Math.min(2 * limits.rangeLength + 2, 2 ** 32 - 1));
  if (pieces.length > 2 * limits.rangeLength + 1)
    throw pastLimit('"replace" finds too many matches', 'rangeLength', limits);
  if (pieces.length === 1) return value instanceof HtmlText ? value : subject;
  const size = pieces.reduce((total, piece, at) => total + (at % 2 ? pairs.get(piece)! : piece).length, 0);
  if (size > limits.outputSize) throw pastLimit('The result of "replace" is too large', 'outputSize', limits);
  const staysMarkup = value instanceof Markup && cutsOnlyText(subject, pieces);
  return concat(
    pieces.map((piece, at) => (at % 2 ? pairs.get(piece) : staysMarkup ? new Markup(piece) : piece)),
  );
}
