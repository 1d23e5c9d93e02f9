import { entriesOf, isArray, isIterable } from '../../engine/values/arrays.js';
import { equals } from '../../engine/values/compare.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { decimalText } from '../../engine/values/decimals.js';
import { hidesState, storedText } from '../../engine/values/hidden-state.js';
import { unwrap } from '../../engine/values/markup.js';
import { numericValue } from '../../engine/values/numbers.js';
import { hasMethod } from '../../engine/values/objects.js';
import { settled } from '../../engine/values/promises.js';
import { instantOf } from '../../engine/values/times.js';

/** How far into a row its outline goes. */
const LEVELS = 3;

/** What equal values have in common, so that each is compared with few others. */
function outline(input: unknown, depth: number): string {
  const value = unwrap(settled(input));
  if (typeof value === 'string') return String(numericValue(value) ?? value);
  if (isMissing(value) || typeof value === 'boolean') return text(value);
  if (typeof value !== 'object')
    return typeof value === 'number' || typeof value === 'bigint' ? String(Number(value)) : '?';
  const single = instantOf(value) ?? decimalText(value) ?? storedText(value);
  if (single !== undefined) return outline(single, depth);
  if (depth === LEVELS || (isIterable(value) && !isArray(value))) return '[]';
  const fields = entriesOf(value).map(([key, item]) => `${outline(key, LEVELS)}:${outline(item, depth + 1)}`);
  return `[${fields.sort().join()}]`;
}

/** Whether it can be equal to nothing but itself. */
function isOpaque(value: unknown): value is object {
  if (typeof value === 'function') return true;
  if (typeof value !== 'object' || value === null || isArray(value) || !hidesState(value)) return false;
  return (
    !hasMethod(value, 'equals') && (instantOf(value) ?? decimalText(value) ?? storedText(value)) === undefined
  );
}

/** A test that passes each value unless one before it was `==`. Null and booleans count as what they print. */
export function distinct(): (value: unknown) => boolean {
  const seen = new Map<unknown, unknown[]>();
  return (input) => {
    const value = unwrap(settled(input));
    const key = isOpaque(value) ? value : outline(value, 0);
    const alike = seen.get(key);
    if (alike?.some((other) => equals(other, value))) return false;
    if (!alike?.push(value)) seen.set(key, [value]);
    return true;
  };
}
