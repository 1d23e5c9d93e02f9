import { checkDataDepth } from '../limits.js';
import { entriesOf, isArray, isIterable, valuesOf } from './arrays.js';
import { claimsToEqual, hidesState } from './hidden-state.js';
import { unwrap } from './markup.js';
import { numericValue } from './numbers.js';
import { answersAnyKey, isModel, isReadByFields } from './objects.js';
import { settled } from './promises.js';
import { compareQuantities, isQuantity } from './quantities.js';
import { hasText, isMissing, text, truthy } from './conversions.js';

type Numeric = number | bigint;

/** PHP's answer for two values that have no order: each is "greater" than the other. */
const UNORDERED = 1;
const LONG_INTEGER = /^\s*-?\d{16,}\s*$/;

const isNumeric = (value: unknown): value is Numeric =>
  typeof value === 'number' || typeof value === 'bigint';

export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'number' && typeof b === 'number') return false;
  // Two different strings can be equal only as numbers, and no number starts with a letter.
  if (typeof a === 'string' && typeof b === 'string' && (a.charCodeAt(0) > 57 || b.charCodeAt(0) > 57))
    return false;
  return compare(a, b) === 0;
}

export function less(a: unknown, b: unknown): boolean {
  return typeof a === 'number' && typeof b === 'number' ? a < b : compare(a, b) < 0;
}

export function lessOrEqual(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return a <= b;
  // Two prices of one amount need not be equal, and still neither is the greater.
  const tie = typeof a === 'object' && typeof b === 'object' && compareQuantities(a, b) === 0;
  return tie || compare(a, b) <= 0;
}

export function greater(a: unknown, b: unknown): boolean {
  return less(b, a);
}

export function greaterOrEqual(a: unknown, b: unknown): boolean {
  return lessOrEqual(b, a);
}

/** PHP 8's `<=>`. */
export function compare(left: unknown, right: unknown, depth = 0): number {
  if (typeof left === 'number' && typeof right === 'number') return compareNumbers(left, right);
  if (typeof left === 'string' && typeof right === 'string') return compareStrings(left, right);
  const a = unwrap(settled(left));
  const b = unwrap(settled(right));
  if (isMissing(a) && typeof b === 'string') return b === '' ? 0 : -1;
  if (isMissing(b) && typeof a === 'string') return a === '' ? 0 : 1;
  if (isMissing(a) || isMissing(b) || typeof a === 'boolean' || typeof b === 'boolean') {
    return Number(truthy(a)) - Number(truthy(b));
  }
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (isNumeric(a) && typeof b === 'string') return compareWithString(a, b);
  if (isNumeric(b) && typeof a === 'string') return Number.isNaN(b) ? UNORDERED : -compareWithString(b, a);
  if (a === b) return 0;
  if (isArray(a)) return isArray(b) ? compareEntries(a, b, depth) : 1;
  if (isArray(b)) return -1;
  const order = compareQuantities(a, b);
  if (typeof a === 'object' && typeof b === 'object') {
    return order || (order === 0 && isQuantity(a) && isQuantity(b) ? 0 : compareObjects(a, b, depth));
  }
  if (order !== undefined) return order;
  const printable = [a, b].every((value) => typeof value === 'string' || isNumeric(value) || hasText(value));
  return printable ? compareStrings(text(a), text(b)) : UNORDERED;
}

function compareNumbers(a: Numeric, b: Numeric): number {
  return a < b ? -1 : a == b ? 0 : 1;
}

/** Long integers, such as ids, differ in digits that a float drops. */
function exactValue(value: string): Numeric | undefined {
  const number = numericValue(value);
  if (number === undefined || Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  if (!Number.isFinite(number)) return undefined;
  return LONG_INTEGER.test(value) ? BigInt(value) : number;
}

function compareWithString(a: Numeric, b: string): number {
  const number = exactValue(b);
  return number === undefined ? compareText(text(a), b) : compareNumbers(a, number);
}

function compareStrings(a: string, b: string): number {
  const x = exactValue(a);
  const y = x === undefined ? undefined : exactValue(b);
  return x === undefined || y === undefined ? compareText(a, b) : compareNumbers(x, y);
}

/** By code point, which is the order of PHP's UTF-8 bytes. */
export function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Instances of one class compare by their fields or their text. Where those agree, more may be hidden. */
function compareObjects(a: object, b: object, depth: number): number {
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return UNORDERED;
  const showsFields = a instanceof Set || Object.keys(a).length > 0;
  const order = showsFields ? compareEntries(a, b, depth) : hasText(a) ? compareText(text(a), text(b)) : 0;
  if (order !== 0) return order;
  const showsAll = showsFields && !hidesState(a) && !hidesState(b);
  // A model may have more fields than it names.
  if (showsAll && (!isModel(a) || compareEntries({ ...a }, { ...b }, depth) === 0)) return 0;
  return claimsToEqual(a, b) ? 0 : UNORDERED;
}

function compareEntries(a: object, b: object, depth: number): number {
  checkDataDepth(depth);
  const entries = entriesOf(a);
  const others = new Map(entriesOf(b));
  if (entries.length !== others.size) return entries.length - others.size;
  if (entries.length === 0 && (answersAnyKey(a) || answersAnyKey(b))) return UNORDERED;
  for (const [key, value] of entries) {
    const order = others.has(key) ? compare(value, others.get(key), depth + 1) : UNORDERED;
    if (order !== 0) return order;
  }
  return 0;
}

/** PHP's `===`. */
export function identical(a: unknown, b: unknown): boolean {
  return a === b || ((typeof a !== 'string' || typeof b !== 'string') && sameValue(a, b, 0));
}

function sameValue(left: unknown, right: unknown, depth: number): boolean {
  const a = unwrap(settled(left)) ?? null;
  const b = unwrap(settled(right)) ?? null;
  if (a === b) return true;
  if (isNumeric(a) && isNumeric(b)) return a == b;
  if (!isArray(a) || !isArray(b)) return false;
  checkDataDepth(depth);
  const [ours, theirs] = [entriesOf(a), entriesOf(b)];
  if (ours.length === 0 && (answersAnyKey(a) || answersAnyKey(b))) return false;
  return (
    ours.length === theirs.length &&
    ours.every(([key, value], at) => key === theirs[at]?.[0] && sameValue(value, theirs[at]?.[1], depth + 1))
  );
}

/** `needle in haystack`: an item of a list, a value of a hash, or part of a string. */
export function isIn(needle: unknown, haystack: unknown): boolean {
  if (Array.isArray(haystack)) return haystack.some((item) => equals(needle, item));
  if (isArray(haystack) || isIterable(haystack) || isReadByFields(haystack))
    return isIn(needle, valuesOf(haystack));
  return !isMissing(haystack) && text(haystack).includes(text(needle));
}
