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
  readonly read: Reader<T>;
  /** The place of a value that, if it is a string or a number, is this gap's value too. It is -1 if there is none. */
  readonly source: number;
  /** The hole that it stands for, or the array that a compiled call has as a literal. */
  readonly argument: object | undefined;

  constructor(read: Reader<T>, source = -1, argument?: object) {
    this.read = read;
    this.source = source;
    this.argument = argument;
  }
}

/** An argument of a compiled call as a helper takes it. Each use of an array gets a copy, with its holes filled. */
export function withGap(argument: unknown): unknown {
  if (argument instanceof Hole)
    return new Gap(
      (_, values) => argument.valueIn(values),
      argument.before === '' ? argument.index : -1,
      argument,
    );
  return isArray(argument) ? new Gap((_, values) => copyOf(argument, values), -1, argument) : argument;
}

function copyOf(value: unknown, values: Values): unknown {
  if (value instanceof Hole) return value.valueIn(values);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, values));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, copyOf(item, values)]));
  const copy: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], values);
  return copy;
}

/** For a value that is neither changed nor passed on: a literal array with no holes needs no copy. */
export function uncopied(value: unknown): unknown {
  const hasHoles = (part: unknown): boolean =>
    part instanceof Hole || (isArray(part) && valuesOf(part).some(hasHoles));
  return isGap(value) && value.argument && !hasHoles(value.argument) ? new Gap(() => value.argument) : value;
}

export function isGap(value: unknown): value is Gap {
  return typeof value === 'object' && value instanceof Gap;
}

/** Any argument's value, inside a gap. */
export function read<T>(value: T | Gap<T>, page: HelperPage, values: Values): T {
  return isGap(value) ? value.read(page, values) : value;
}

/** `change(value)`, at once if the value is known. */
export function derived<T>(value: unknown, change: (value: unknown) => T): T | Gap<T> {
  return isGap(value) ? new Gap((page, values) => change(value.read(page, values))) : change(value);
}

/** `value ?? otherwise` */
export function either(value: unknown, otherwise: unknown): unknown {
  if (!isGap(value)) return value ?? otherwise;
  if (isMissing(otherwise) || isArray(value.argument)) return value;
  const reader: Reader = (page, values) => value.read(page, values) ?? read(otherwise, page, values);
  // Joined text is never missing.
  return value.argument instanceof Hole && value.argument.before !== ''
    ? value
    : new Gap(reader, value.source);
}
