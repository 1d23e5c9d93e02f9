import { VoltError } from '../errors/volt-error.js';
import { isArray } from './arrays.js';
import { isZeroDecimal } from './decimals.js';
import { escapeHtml } from './escape.js';
import { HtmlText, htmlText, Markup, unwrap } from './markup.js';
import { leadingNumber, numberText } from './numbers.js';
import { answersAnyKey, hasFields, hasText, isPlain } from './objects.js';
import { settled } from './promises.js';
import { numberOf } from './quantities.js';
import { instantOf } from './times.js';

export { hasText };

export function isMissing(value: unknown): value is undefined | null {
  return value === undefined || value === null;
}

/** A value as PHP prints it. */
export function text(value: unknown): string {
  return typeof value === 'string' ? value : nonStringText(value);
}

/** A value as autoescape prints it. */
export function html(value: unknown): string {
  return typeof value === 'string' ? escapeHtml(value) : nonStringHtml(value);
}

function nonStringHtml(value: unknown): string {
  if (typeof value === 'number') return numberText(value);
  return value instanceof HtmlText ? HtmlText.html(value) : escapeHtml(nonStringText(value));
}

function nonStringText(value: unknown): string {
  if (typeof value === 'number') return numberText(value);
  if (isMissing(value) || value === false) return '';
  if (value === true) return '1';
  if (value instanceof HtmlText || typeof value === 'bigint') return value.toString();
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw new VoltError('An invalid Date cannot be printed');
    return value.toISOString();
  }
  settled(value);
  if (hasText(value)) return String((value.toString as () => unknown)());
  if (isCollection(value)) return 'Array';
  const advice = typeof value === 'function' ? 'call it with ()' : 'it has no toString method';
  throw new VoltError(`Cannot print ${describe(value)}: ${advice}`);
}

function isCollection(value: unknown): boolean {
  return isArray(value) || value instanceof Set;
}

/** Under `strict`, a list is an error where PHP would print "Array". */
export function printable(value: unknown): unknown {
  if (typeof value !== 'object' || !isCollection(value) || hasText(value)) return value;
  throw new VoltError('Cannot print a list or hash (an array): loop over it, or use "join" or "json_encode"');
}

export function truthy(value: unknown): boolean {
  return typeof value === 'boolean' ? value : nonBooleanTruthy(value);
}

function nonBooleanTruthy(value: unknown): boolean {
  if (typeof value === 'string') return value !== '' && value !== '0';
  if (typeof value === 'number') return value !== 0;
  if (typeof value !== 'object' || value === null) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof HtmlText) return nonBooleanTruthy(value.toString());
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  return isPlain(settled(value)) ? hasFields(value) || answersAnyKey(value) : !isZeroDecimal(value);
}

/** PHP's `(float)` cast, which never fails on a string. */
export function looseNumber(value: unknown): number {
  const plain = unwrap(value);
  if (typeof plain === 'number' || typeof plain === 'bigint') return Number(plain);
  return typeof plain === 'string' ? (leadingNumber(plain) ?? 0) : (numberOf(plain) ?? Number(truthy(plain)));
}

/** PHP's `(int)` cast. */
export function looseInteger(value: unknown): number {
  const number = looseNumber(value);
  return Number.isFinite(number) ? Math.trunc(number) || 0 : 0;
}

/** `a ~ b`. Markup among the parts stays markup, and the other parts stay data. */
export function concat(parts: unknown[]): string | HtmlText {
  let joined = '';
  let safe: string | undefined;
  // Noted piece by piece: comparing the whole would copy it each time that a loop adds to it.
  let isAllMarkup = true;
  for (const part of parts) {
    const piece = text(part);
    if (safe !== undefined || part instanceof HtmlText) {
      const safePiece = part instanceof HtmlText ? HtmlText.html(part) : escapeHtml(piece);
      if (safe === undefined) isAllMarkup = (safe = escapeHtml(joined)) === joined;
      isAllMarkup &&= safePiece === piece;
      safe += safePiece;
    }
    joined += piece;
  }
  if (safe === undefined) return joined;
  return isAllMarkup ? new Markup(joined) : htmlText(joined, safe);
}

/** Changes a value's text in a way that adds no HTML, so markup stays markup. */
export function mapText(value: unknown, change: (text: string) => string): string | HtmlText {
  if (typeof value === 'string') return change(value);
  if (!(value instanceof HtmlText)) return change(text(value));
  return htmlText(change(value.toString()), change(HtmlText.html(value)));
}

export function className(value: object): string {
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'Object';
}

/** Names a value in an error. */
export function describe(value: unknown): string {
  const plain = unwrap(value);
  if (isMissing(plain)) return 'a missing value';
  if (typeof plain === 'string') return JSON.stringify(plain.length > 40 ? `${plain.slice(0, 40)}…` : plain);
  if (Array.isArray(plain)) return 'a list';
  if (isArray(plain)) return 'a hash';
  if (Number.isNaN(instantOf(plain))) return 'an invalid time';
  return typeof plain === 'object' ? `an object of class ${className(plain)}` : `a ${typeof plain}`;
}
