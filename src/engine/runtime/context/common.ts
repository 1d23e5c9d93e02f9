// The chains of escapers that nearly all outputs need, each as one call that costs what `html` costs.
import { html } from '../../values/conversions.js';
import { escapeHtml } from '../../values/escape.js';
import { percentEncoded, safeAddress, safeImage } from './addresses.js';
import { inAttribute, plainText } from './html.js';

export function attributeValue(value: unknown): string {
  return typeof value === 'string' ? escapeHtml(value) : html(inAttribute(value));
}

export function addressStart(value: unknown): string {
  return escapeHtml(safeAddress(typeof value === 'string' ? value : plainText(value)));
}

export function imageStart(value: unknown): string {
  return escapeHtml(safeImage(typeof value === 'string' ? value : plainText(value)));
}

export function addressPath(value: unknown): string {
  if (typeof value === 'string') return escapeHtml(value);
  return typeof value === 'number' ? html(value) : escapeHtml(plainText(value));
}

export function addressQuery(value: unknown): string {
  return Number.isSafeInteger(value) ? html(value) : percentEncoded(plainText(value));
}
