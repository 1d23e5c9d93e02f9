import { HtmlText } from './markup.js';
import { ask, hasMethod, isPlain, standsForText } from './objects.js';
import { instantOf } from './times.js';

/** A number as libraries write one. An id in hex, such as `007` or `12e3`, is not. */
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?$/i;
const PARTS = /^\s*([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?\s*$/i;

const digitsIn = (answer: unknown): string | undefined =>
  typeof answer === 'string' && DECIMAL.test(answer) ? answer : undefined;

const writtenDigits = (value: object): string | undefined =>
  standsForText(value) ? digitsIn(ask(value, 'toString')) : undefined;

/** All the digits of a decimal: an instance whose `valueOf` or else whose text is a number, and that is no time. */
export function decimalText(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null || value instanceof HtmlText) return undefined;
  if (isPlain(value) || Symbol.iterator in value) return undefined;
  const primitive = ask(value, 'valueOf');
  if (typeof primitive !== 'number' && typeof primitive !== 'bigint')
    return digitsIn(primitive) ?? writtenDigits(value);
  return instantOf(value) === undefined ? digitsIn(String(primitive)) : undefined;
}

/**
 * Whether an object is nothing but a number: it prints as one, and its `valueOf` or its `toJSON` agrees.
 * An order that prints as its number, or a price that has a currency, counts as a number and keeps its fields.
 */
export function isBareDecimal(value: object): boolean {
  if (isPlain(value) || Symbol.iterator in value) return false;
  const primitive = ask(value, 'valueOf');
  const hasValue = primitive !== undefined && typeof primitive !== 'object';
  const digits = hasValue || hasMethod(value, 'toJSON') ? writtenDigits(value) : undefined;
  if (digits === undefined) return false;
  const answer = hasValue ? primitive : ask(value, 'toJSON');
  // MongoDB writes { "$numberDecimal": "19.9" }.
  const wrapped = isPlain(answer) ? Object.entries(answer).filter(([key]) => key.startsWith('$')) : [];
  return Number(wrapped[0]?.[1] ?? (typeof answer === 'object' ? NaN : answer)) === Number(digits);
}

export function isZeroDecimal(value: object): boolean {
  // The quick questions come first: most objects that are tested are records or times.
  if (value.valueOf === Object.prototype.valueOf && !hasMethod(value, 'toJSON')) return false;
  return instantOf(value) === undefined && isBareDecimal(value) && partsOf(writtenDigits(value)!).sign === 0;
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
