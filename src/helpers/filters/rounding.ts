import { operand } from '../../engine/values/arithmetic.js';
import { decimalText, partsOf } from '../../engine/values/decimals.js';
import { fixed, floatText } from '../../engine/values/numbers.js';

export type Rounding = 'half-up' | 'half-down' | 'half-even' | 'half-odd' | 'ceil' | 'floor';

/** Whether the size grows. `dropped` are the digits that go, of which at least one is not zero. */
function roundsAway(mode: Rounding, sign: number, kept: bigint, dropped: string): boolean {
  if (mode === 'ceil' || mode === 'floor') return sign > 0 === (mode === 'ceil');
  if (mode === 'half-up' || !/^50*$/.test(dropped)) return dropped >= '5';
  return mode !== 'half-down' && (kept % 2n === 1n) === (mode === 'half-even');
}

/** A numeric text, rounded on its digits, where 1.955 is not a little less than that. */
function roundDigits(number: string, places: number, mode: Rounding): string {
  const { sign, digits, exponent } = partsOf(number);
  const count = exponent + places;
  const dropped = count < 0 ? `0${digits}` : digits.slice(count);
  if (!/[1-9]/.test(dropped)) return number;
  const kept = BigInt(digits.slice(0, Math.max(count, 0)));
  return `${sign < 0 ? '-' : ''}${roundsAway(mode, sign, kept, dropped) ? kept + 1n : kept}e${-places}`;
}

const exactDigits = (value: unknown): string | undefined =>
  typeof value === 'bigint' ? String(value) : decimalText(value);

/** Further than this, no float has a digit. */
const MOST_PLACES = 400;

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

/** As PHP does, it first takes a float to 15 significant digits, which drops the error of arithmetic. */
function roundFloat(float: number, places: number, mode: Rounding): number {
  if (float === 0 || !(Math.abs(float) * (POWERS[places] ?? 10 ** places) < 1e15)) return float;
  // Most numbers are far from a half, and need no look at their digits.
  const scale = POWERS[places] ?? NaN;
  const units = Math.abs(float) * scale;
  if (units < 1e9 && Math.abs((units % 1) - 0.5) > 1e-4 && mode !== 'ceil' && mode !== 'floor')
    return (Math.sign(float) * Math.round(units)) / scale;
  const precise = Math.max(places, 14 - Math.floor(Math.log10(Math.abs(float))));
  const scaled = precise < 0 ? float / 10 ** -precise : float * 10 ** precise;
  if (!Number.isFinite(scaled)) return Number(roundDigits(String(float), places, mode));
  const significant = Number(roundDigits(String(scaled), 0, mode.startsWith('half') ? mode : 'half-up'));
  return Number(roundDigits(`${significant}e${-precise}`, places, mode));
}

/** PHP's `round`. */
export function round(value: unknown, places = 0, mode: Rounding = 'half-up'): number | bigint {
  const number = operand(value);
  const digits = exactDigits(value);
  const within = Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES));
  if (digits === undefined)
    return places >= 0 && Number.isInteger(number) ? number : roundFloat(Number(number), within, mode) + 0;
  const rounded = roundDigits(digits, within, mode);
  return typeof number === 'bigint' ? operand(BigInt(writtenOut(rounded, 0))) : Number(rounded) + 0;
}

/** With no exponent, and exactly so many decimals. */
function writtenOut(number: string, decimals: number): string {
  const { sign, digits, exponent } = partsOf(number);
  const whole = exponent > 0 ? digits.slice(0, exponent).padEnd(exponent, '0') : '0';
  const fraction = exponent < 0 ? '0'.repeat(-exponent) + digits : digits.slice(exponent);
  return (
    (sign < 0 ? '-' : '') + whole + (decimals ? `.${fraction.slice(0, decimals).padEnd(decimals, '0')}` : '')
  );
}

function grouped(whole: string, separator: string): string {
  const sign = whole.startsWith('-') ? 1 : 0;
  let at = sign + ((whole.length - sign) % 3 || 3);
  let result = whole.slice(0, at);
  for (; at < whole.length; at += 3) result += separator + whole.slice(at, at + 3);
  return result;
}

/** PHP's `number_format`. A decimal or a BigInt keeps every digit. The caller bounds `decimals`. */
export function numberFormat(value: unknown, decimals = 0, point = '.', separator = ','): string {
  const places = Math.max(decimals, 0);
  const number = Number(operand(value));
  if (!Number.isFinite(number)) return floatText(number).toLowerCase();
  const digits = exactDigits(value);
  const written =
    digits === undefined
      ? fixed(Number(round(number, places)), Math.min(places, 100))
      : writtenOut(roundDigits(digits, places, 'half-up'), places);
  const dot = places ? written.indexOf('.') : written.length;
  const whole = grouped(written.slice(0, dot), separator);
  return places ? whole + point + written.slice(dot + 1).padEnd(places, '0') : whole;
}
