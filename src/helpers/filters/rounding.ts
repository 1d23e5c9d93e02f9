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

/** As PHP does, it first takes a float to 15 significant digits, which drops the error of arithmetic. */
function roundFloat(float: number, places: number, mode: Rounding): number {
  if (float === 0 || !(Math.abs(float) * 10 ** places < 1e15)) return float;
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
  const [whole = '', fraction = ''] = written.split('.');
  return (
    whole.replace(/\B(?=(?:\d{3})+$)/g, () => separator) +
    (places ? point + fraction.padEnd(places, '0') : '')
  );
}
