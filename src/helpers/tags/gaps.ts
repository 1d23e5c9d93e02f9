// A helper is written once, for two uses. It prints a call whose arguments are all known, and it is
// compiled for one that has holes. So whatever depends on a hole or on the page is left as a gap.
import { Hole } from '../../engine/runtime/compiled-calls.js';
import { isArray, valuesOf } from '../../engine/values/arrays.js';
import { isMissing } from '../../engine/values/conversions.js';
import type { HelperPage } from './page.js';

/** What fills the holes of a compiled call. */
export type Values = readonly unknown[];

export type Reader<T = unknown> = (page: HelperPage, values: Values) => T;

/** A value that is worked out each time that the element is printed. */
export class Gap<T = unknown> {
  constructor(readonly read: Reader<T>) {}
}

/** An array that a compiled call has as a literal. Each use gets a copy, with its holes filled. */
export class ArrayGap extends Gap {
  readonly hasHoles: boolean;

  constructor(readonly literal: object) {
    super((_, values) => copyOf(literal, values));
    this.hasHoles = hasHoles(literal);
  }
}

function hasHoles(value: unknown): boolean {
  return value instanceof Hole || (isArray(value) && valuesOf(value).some(hasHoles));
}

function copyOf(value: unknown, values: Values): unknown {
  if (value instanceof Hole) return values[value.index];
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, values));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, copyOf(item, values)]));
  const copy: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], values);
  return copy;
}

export function isOpen(value: unknown): value is Hole | Gap {
  return typeof value === 'object' && (value instanceof Hole || value instanceof Gap);
}

/** Any argument's value, inside a gap. */
export function read<T>(value: T | Hole | Gap<T>, page: HelperPage, values: Values): T {
  if (typeof value !== 'object') return value;
  if (value instanceof Hole) return values[value.index] as T;
  return value instanceof Gap ? (value as Gap<T>).read(page, values) : value;
}

/** The same for a value that is neither changed nor passed on, and so need be no copy. */
export function look(value: unknown, page: HelperPage, values: Values): unknown {
  return value instanceof ArrayGap && !value.hasHoles ? value.literal : read(value, page, values);
}

/** `change(value)`, at once if the value is known. */
export function derived<T>(value: unknown, change: (value: unknown) => T): T | Gap<T> {
  return isOpen(value) ? new Gap((page, values) => change(read(value, page, values))) : change(value);
}

/** `value ?? otherwise` */
export function either(value: unknown, otherwise: unknown): unknown {
  if (!isOpen(value)) return value ?? otherwise;
  if (isMissing(otherwise)) return value;
  return new Gap((page, values) => read(value, page, values) ?? read(otherwise, page, values));
}
