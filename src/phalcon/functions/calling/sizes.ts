import { DEFAULT_LIMITS, pastLimit } from '../../../engine/limits.js';
import type { RenderContext } from '../../../engine/runtime/definition.js';
import { isArray, valuesOf } from '../../../engine/values/arrays.js';
import { HtmlText } from '../../../engine/values/markup.js';

/** Called before a string of that length is made. */
export function checkLength({ options: { limits } }: RenderContext, length: number): void {
  if (length > limits.outputSize)
    throw pastLimit(`A string of ${length} characters is too long`, 'outputSize', limits);
}

/** Called before an array of that many items is made. */
export function checkCount({ options: { limits } }: RenderContext, count: number): void {
  if (count > limits.rangeLength)
    throw pastLimit(`An array of ${count} items is too large`, 'rangeLength', limits);
}

export const lengthOf = (value: unknown): number =>
  typeof value === 'string' || value instanceof HtmlText ? value.length : 0;

/**
 * For a result that is made piece by piece: the function passes each piece on, until together they are past a
 * limit. One array can hold another many times over at no cost, so the size of the input proves nothing.
 */
export function tally(context: RenderContext): <T>(piece: T) => T {
  let [length, count] = [0, 0];
  return (piece) => {
    // The application's own data passes here too, and lowering the limit is not meant to refuse that.
    if (++count > DEFAULT_LIMITS.rangeLength) checkCount(context, count);
    checkLength(context, (length += lengthOf(piece)));
    return piece;
  };
}

/** No function walks deeper than this without an error of its own. */
const MOST_LEVELS = 512;

/** Counts a value and all that it holds. An array that holds itself is left to the code that walks it. */
export function weigh<T>(value: T, add: (piece: unknown) => unknown, ancestors = new Set<unknown>()): T {
  add(value);
  if (!isArray(value) || ancestors.has(value) || ancestors.size > MOST_LEVELS) return value;
  ancestors.add(value);
  for (const item of valuesOf(value)) weigh(item, add, ancestors);
  ancestors.delete(value);
  return value;
}
