import { VoltError } from '../../../errors/volt-error.js';
import { step, type Step } from '../landing.js';
import { printers, upcoming, VALUE, type Point } from '../points.js';

/** Whether the attribute surely ends after this value, surely goes on with text, or may do either. */
function fate(value: Point): 'ends' | 'goesOn' | undefined {
  const next = upcoming(value);
  const ends = (text: string): boolean => /^(?:[\t\n\f\r >]|$)/.test(text);
  if (next.every(ends)) return 'ends';
  return next.every((text) => !ends(text) && text !== VALUE && !/^["']/.test(text)) ? 'goesOn' : undefined;
}

/** The last steps for a value that stands straight after an attribute's `=`. */
export function afterEquals(value: Point): Step[] {
  const next = fate(value);
  if (next) return next === 'ends' ? [step('neverEmpty')] : [];
  throw new VoltError(
    "If this value were empty, its attribute could swallow the next one: put quotes around the attribute's value",
  );
}

/** For text that ends with an attribute's `=`: whether only quotes can keep what follows in one value. */
export function needsQuotes(text: Point): boolean {
  const next = printers(text);
  const mayQuote = (point: Point): boolean =>
    point.kind === 'text'
      ? /^\s*["']/.test(point.text)
      : point.kind === 'value' && (point.encoding === 'raw' || point.role === 'join');
  if (next.some(mayQuote) || !next.some(({ kind }) => kind === 'value')) return false;
  return !next.every((point) => point.kind === 'value' && fate(point));
}
