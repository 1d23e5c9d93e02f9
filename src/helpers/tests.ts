import { modulo } from '../engine/values/arithmetic.js';
import { isArray, isIterable } from '../engine/values/arrays.js';
import { identical } from '../engine/values/compare.js';
import { decimalText } from '../engine/values/decimals.js';
import { unwrap } from '../engine/values/markup.js';
import { numericValue } from '../engine/values/numbers.js';
import { pure, type Definitions } from '../engine/runtime/definition.js';
import { isMissing, text, truthy } from '../engine/values/conversions.js';

/** PHP's `gettype`. */
export function typeOf(input: unknown): string {
  const value = unwrap(input);
  if (isMissing(value)) return 'NULL';
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return 'integer';
  if (typeof value === 'number') return 'double';
  if (typeof value === 'string' || typeof value === 'boolean') return typeof value;
  return isArray(value) ? 'array' : 'object';
}

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || decimalText(value) !== undefined;
}

/** PHP's `is_numeric`. */
export function isNumeric(value: unknown): boolean {
  return typeOf(value) === 'string' ? numericValue(text(value)) !== undefined : isNumber(value);
}

export const tests: Definitions = {
  string: { run: (value: unknown) => typeOf(value) === 'string', yields: true, pure: true },
  /** `'2' is numeric`, but not `'2' is number` */
  number: { run: isNumber, yields: true, pure: true },
  none: { run: isMissing, yields: true, pure: true },
  defined: { run: (value: unknown) => !isMissing(value), asks: true, pure: true },
  empty: { run: (value: unknown) => !truthy(value), asks: true, pure: true },
  ...pure({
    even: (value: unknown) => modulo(value, 2) === 0,
    odd: (value: unknown) => modulo(value, 2) !== 0,
    /** `9 is divisibleby(3)` */
    divisibleby: (value: unknown, divisor: unknown) => modulo(value, divisor) === 0,
    numeric: isNumeric,
    scalar: (value: unknown) => !['NULL', 'array', 'object'].includes(typeOf(value)),
    iterable: (value: unknown) =>
      isArray(value) || isIterable(value) || Symbol.asyncIterator in Object(value),
    /** `1 is sameas(1)`, which is `===` */
    sameas: identical,
    /** `false is type('boolean')` */
    type: (value: unknown, name: unknown) => typeOf(value) === text(name),
  }),
};
