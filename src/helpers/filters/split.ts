import type { Limits } from '../../engine/limits.js';
import { isMissing } from '../../engine/values/conversions.js';
import { checkCount, textOf, wholeNumber } from './arguments.js';
import { graphemes } from './graphemes.js';

/** With a positive `limit` the last piece holds the rest. A negative one leaves out so many from the end. */
function limited(
  subject: string,
  spans: Iterable<[number, number]>,
  limit: number,
  limits: Limits,
): string[] {
  const pieces: string[] = [];
  for (const [start, end] of spans) {
    const isLast = pieces.length + 1 === Math.max(limit, 1) && limit >= 0;
    checkCount(pieces.push(subject.slice(start, isLast ? undefined : end)), 'Splitting this text', limits);
    if (isLast) break;
  }
  return limit < 0 ? pieces.slice(0, limit) : pieces;
}

function* between(subject: string, separator: string): Generator<[number, number]> {
  let start = 0;
  for (let end; (end = subject.indexOf(separator, start)) >= 0; start = end + separator.length)
    yield [start, end];
  yield [start, subject.length];
}

function* characters(subject: string): Generator<[number, number]> {
  let start = 0;
  for (const batch of graphemes(subject)) for (const { length } of batch) yield [start, (start += length)];
}

function* words(subject: string): Generator<[number, number]> {
  for (const match of subject.matchAll(/\S+/g)) yield [match.index, match.index + match[0].length];
}

/** PHP's `explode`, for a separator that is not empty. */
export function explode(subject: string, separator: string, limit: number, limits: Limits): string[] {
  return limited(subject, between(subject, separator), limit, limits);
}

/** With no separator it gives the words, and with an empty one the characters. */
export function split(value: unknown, separator: unknown, limit: unknown, limits: Limits): string[] {
  const subject = textOf(value, 'split');
  const most = isMissing(limit) ? Infinity : wholeNumber(limit, 'split', 'limit');
  if (isMissing(value) || isMissing(separator)) return limited(subject, words(subject), most, limits);
  const mark = textOf(separator, 'split', 'a text as its separator');
  return mark ? explode(subject, mark, most, limits) : limited(subject, characters(subject), most, limits);
}
