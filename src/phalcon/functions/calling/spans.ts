import type { RenderContext } from '../../../engine/runtime/definition.js';
import { need } from './signature.js';
import { checkCount } from './sizes.js';

/** The start and end that PHP's offset and length mean among `size` items. Negative ones count from the end. */
export function span(size: number, offset: number, length = Infinity): [start: number, end: number] {
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return [start, length < 0 ? Math.max(start, size + length) : Math.min(size, start + length)];
}

/** What `cut` makes of each `size` items among so many. The last piece may be shorter. */
export function pieces(
  context: RenderContext,
  length: number,
  size: number,
  cut: (start: number, end: number) => string,
): string[] {
  need(size > 0, 'a positive length');
  checkCount(context, Math.ceil(length / size));
  return Array.from({ length: Math.ceil(length / size) }, (_, at) => cut(at * size, (at + 1) * size));
}
