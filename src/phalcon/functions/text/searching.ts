import { asciiLower, fromBytes, toBuffer, toBytes } from './bytes.js';
import { boolean, bytes, integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { span } from '../calling/spans.js';

export type Fold = (text: string) => string;

export const exact: Fold = (text) => text;

export function checkOffset(offset: number, size: number): void {
  need(Math.abs(offset) <= size, 'an offset inside the string');
}

/** Where `needle` first is, or false. */
export function firstIndex(haystack: string, needle: string, offset: number): number | false {
  const at = haystack.indexOf(needle, offset < 0 ? haystack.length + offset : offset);
  return at >= 0 && at;
}

/** Where it last is. A negative offset is the last place at which it may start. */
export function lastIndex(haystack: string, needle: string, offset: number): number | false {
  const at = haystack.lastIndexOf(needle, offset < 0 ? haystack.length + offset : undefined);
  return at >= Math.max(0, offset) && at;
}

/** The text from a place that was found, or else the text before it. */
export function around(haystack: string, at: number | false, before: boolean | undefined): string | false {
  return at !== false && (before ? haystack.slice(0, at) : haystack.slice(at));
}

export function occurrences(haystack: string, needle: string): number {
  need(needle !== '', 'something to look for');
  let count = 0;
  for (let at = 0; (at = haystack.indexOf(needle, at)) >= 0; at += needle.length) count++;
  return count;
}

const position = (find: typeof firstIndex, fold: Fold) =>
  takes([bytes, bytes, optional(integer)], (haystack, needle, offset = 0) => {
    checkOffset(offset, haystack.length);
    return find(fold(haystack), fold(needle), offset);
  });

const part = (fold: Fold) =>
  takes([string, string, optional(boolean)], (haystack, needle, before) =>
    around(haystack, firstIndex(fold(haystack), fold(needle), 0), before),
  );

/** The offset of the first byte that is among the given ones, or that is not. */
function firstByte(all: string, set: string, among: boolean): number {
  const members = new Set(toBuffer(set));
  return toBuffer(all).findIndex((byte) => members.has(byte) === among);
}

/** How many bytes at the start are among the given ones, or are not. */
const leading = (among: boolean) =>
  takes([bytes, bytes, optional(integer), optional(integer)], (whole, set, offset = 0, length) => {
    const text = whole.slice(...span(whole.length, offset, length));
    const end = firstByte(text, set, !among);
    return end < 0 ? text.length : end;
  });

export const searchingFunctions: Family = {
  strpos: position(firstIndex, exact),
  stripos: position(firstIndex, asciiLower),
  strrpos: position(lastIndex, exact),
  strripos: position(lastIndex, asciiLower),
  strstr: part(exact),
  strchr: part(exact),
  stristr: part(asciiLower),
  strrchr: takes([string, bytes], (text, needle) => {
    const haystack = toBytes(text);
    const found = around(haystack, lastIndex(haystack, needle[0] ?? '\0', 0), false);
    return found && fromBytes(found, text);
  }),
  strpbrk: takes([string, bytes], (text, set) => {
    need(set !== '', 'something to look for');
    const haystack = toBytes(text);
    const at = firstByte(haystack, set, true);
    return at >= 0 && fromBytes(haystack.slice(at), text);
  }),
  strspn: leading(true),
  strcspn: leading(false),
  substr_count: takes(
    [bytes, bytes, optional(integer), optional(integer)],
    (haystack, needle, offset = 0, length) => {
      checkOffset(offset, haystack.length);
      const tail = haystack.slice(offset);
      need(Math.abs(length ?? 0) <= tail.length, 'a length inside the string');
      return occurrences(tail.slice(0, length), needle);
    },
  ),
  str_contains: takes([string, string], (haystack, needle) => haystack.includes(needle)),
  str_starts_with: takes([string, string], (haystack, needle) => haystack.startsWith(needle)),
  str_ends_with: takes([string, string], (haystack, needle) => haystack.endsWith(needle)),
};
