// Times and decimals: objects that stand for one number, whatever fields their library gives them.
import { compareDecimals, decimalText, isBareDecimal } from './decimals.js';
import { numericValue } from './numbers.js';
import { instantOf, parseTime } from './times.js';

/** Whether that number is all there is to it, so that it has no fields to show or to compare. */
export function isQuantity(value: object): boolean {
  return instantOf(value) !== undefined || isBareDecimal(value);
}

/** The number that an object stands for: a decimal's value, or a time's seconds since 1970. */
export function numberOf(value: unknown): number | undefined {
  const instant = instantOf(value);
  if (instant !== undefined) return Number.isNaN(instant) ? undefined : instant / 1000;
  const digits = decimalText(value);
  return digits === undefined ? undefined : Number(digits);
}

/** The digits of anything numeric. */
function digitsOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value === 'string') return numericValue(value) === undefined ? undefined : value;
  return decimalText(value);
}

/** What a time is compared with, in milliseconds. A comparison knows no zone, so a text without one is in UTC. */
function asInstant(value: unknown): number | undefined {
  const written =
    typeof value === 'string' ? parseTime(value.replace(/^\d{4}(?:-\d\d)?$/, firstDay)) : undefined;
  if (written) return written.clock - (written.offset ?? 0) * 1000;
  const seconds = digitsOf(value);
  return seconds === undefined ? undefined : Number(seconds) * 1000;
}

const firstDay = (yearOrMonth: string): string => `${yearOrMonth}-01-01`.slice(0, 10);

/** NaN is neither less than anything nor equal to it. */
const order = (a: number, b: number): number => (a < b ? -1 : a === b ? 0 : 1);

/** Most instances are records that say nothing of themselves, which is quick to see. */
const isMute = (value: unknown): boolean =>
  typeof value === 'object' &&
  value?.valueOf === Object.prototype.valueOf &&
  value.toString === Object.prototype.toString;

/** The order of a time or a decimal and another value, unless that is nothing of the kind. */
export function compareQuantities(a: unknown, b: unknown): number | undefined {
  if (a instanceof Date && b instanceof Date) return order(a.getTime(), b.getTime());
  if (isMute(a) || isMute(b)) return undefined;
  const [ours, theirs] = [instantOf(a), instantOf(b)];
  if (ours !== undefined || theirs !== undefined) {
    const [x, y] = [ours ?? asInstant(a), theirs ?? asInstant(b)];
    return x === undefined || y === undefined ? undefined : order(x, y);
  }
  const x = digitsOf(a);
  const y = x && digitsOf(b);
  if (!x || !y) return undefined;
  const isFinite = [a, b].every((value) => typeof value !== 'number' || Number.isFinite(value));
  return isFinite ? compareDecimals(x, y) : order(Number(x), Number(y));
}
