import { pastLimit, type Limits } from '../limits.js';
import { concat } from '../values/conversions.js';
import { HtmlText } from '../values/markup.js';

/** A loop sets its text aside after this many rounds, which must be a power of two, or this many characters. */
export const CHUNK = { rounds: 512, characters: 2 ** 18 };

/** Calls that are nested deeper than this may be a recursion, whose text can grow without any loop. */
export const SHALLOW_CALLS = 8;

/** The text of a variable is flattened and checked each time that it has grown by this many characters. */
const STRIDE = 2 ** 20;

const ANYWHERE = /^/;

export function checkLength(length: number, limits: Limits): void {
  if (length > limits.outputSize) throw pastLimit('The output is too large', 'outputSize', limits);
}

export function checkSize(text: string, limits: Limits): string {
  checkLength(text.length, limits);
  return text;
}

/**
 * V8 keeps a joined string as a tree of its pieces, which takes many times the memory of its text, and
 * which the collector copies again and again. Searching the string flattens it.
 */
export function compacted(text: string, limits: Limits): string {
  if (text.length > 1024) ANYWHERE.test(checkSize(text, limits));
  return text;
}

/** A long loop flattens its text chunk by chunk, and goes on with the empty string that this gives. */
export function setAside(loop: { printed: string }, text: string, limits: Limits): string {
  // The first chunk holds all that came before the loop, and is left as it is.
  loop.printed = checkSize(loop.printed === '' ? text : loop.printed + compacted(text, limits), limits);
  return '';
}

/** `a ~ b` on its way into a variable. */
export function accumulate(parts: unknown[], limits: Limits): string | HtmlText {
  return grown(concat(parts), parts, limits);
}

/** Passes on a variable's new text, which was made from `sources`. A loop may add to it without ever printing it. */
export function grown<T extends string | HtmlText>(value: T, sources: unknown[], limits: Limits): T {
  if (value.length < STRIDE || sources.map(stridesIn).includes(stridesIn(value))) return value;
  compacted(value.toString(), limits);
  if (value instanceof HtmlText) compacted(HtmlText.html(value), limits);
  return value;
}

function stridesIn(value: unknown): number {
  return typeof value === 'string' || value instanceof HtmlText ? Math.floor(value.length / STRIDE) : 0;
}
