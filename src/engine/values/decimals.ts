import { HtmlText } from './markup.js';
import { ask, hasMethod, hasText, isPlain } from './objects.js';
import { instantOf } from './times.js';

/** A number as libraries write one. An id in hex, such as `007` or `12e3`, is not. */
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?$/i;
const PARTS = /^\s*([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?\s*$/i;

const digitsIn = (answer: unknown): string | undefined =>
  typeof answer === 'string' && DECIMAL.test(answer) ? answer : undefined;

/** A model, whose text is a costly dump of its fields, is not asked for it. */
export function writtenDigits(value: object): string | undefined {
  return hasText(value) && !hasMethod(value, 'toObject') ? digitsIn(ask(value, 'toString')) : undefined;
}

/** All the digits of a decimal: an instance whose `valueOf` or else whose text is a number, and that is no time. */
export function decimalText(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || value instanceof HtmlText) return undefined;
  if (isPlain(value) || Symbol.iterator in value) return undefined;
  const primitive = ask(value, 'valueOf');
  if (typeof primitive !== 'number' && typeof primitive !== 'bigint')
    return digitsIn(primitive) ?? writtenDigits(value);
  return instantOf(value) === undefined ? digitsIn(String(primitive)) : undefined;
}

/** Only an instance with `toJSON` is asked for its text, so that `if widget` does not render the widget. */
export function isZeroDecimal(value: object): boolean {
  if (!hasMethod(value, 'toJSON') || Symbol.iterator in value || instantOf(value) !== undefined) return false;
  const digits = writtenDigits(value);
  return digits !== undefined && partsOf(digits).sign === 0;
}

/** The value is `sign` × 0.`digits` × 10 to the `exponent`. */
export function partsOf(number: string): { sign: number; digits: string; exponent: number } {
  const [, minus, whole = '', fraction = '', power = 0] = PARTS.exec(number) ?? [];
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: '', exponent: 0 };
  return {
    sign: minus === '-' ? -1 : 1,
    digits: all.slice(first),
    exponent: whole.length - first + Number(power),
  };
}

/** The order of two numeric texts by every digit, which a float would drop. */
export function compareDecimals(a: string, b: string): number {
  const [x, y] = [partsOf(a), partsOf(b)];
  if (x.sign !== y.sign) return x.sign - y.sign;
  if (x.exponent !== y.exponent) return x.sign * (x.exponent - y.exponent);
  const [ours, theirs] = [x.digits.padEnd(y.digits.length, '0'), y.digits.padEnd(x.digits.length, '0')];
  return ours === theirs ? 0 : ours < theirs ? -x.sign : x.sign;
}
