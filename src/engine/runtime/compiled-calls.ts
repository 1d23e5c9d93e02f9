import { concat, text } from '../values/conversions.js';
import { HtmlText } from '../values/markup.js';
import type { Compile, CompiledCall } from './definition.js';

/** Stands for an argument, or an item of one, that is known only when the call runs. */
export class Hole {
  /**
   * `index` is its place among the values that the compiled call is given. For a function's
   * `'posts/' ~ id ~ '/edit'` it has the texts around `id`, and its value is that of `id`.
   */
  constructor(
    readonly index: number,
    readonly before = '',
    readonly after = '',
  ) {}

  valueIn(values: readonly unknown[]): unknown {
    const value = values[this.index];
    return this.before === '' ? value : between(this.before, value, this.after);
  }
}

/** The value of a hole with text around it. What cannot be joined fails here, as it would have. */
export function middle(value: unknown): string | number | HtmlText {
  return typeof value === 'string' || typeof value === 'number' || value instanceof HtmlText
    ? value
    : text(value);
}

/** `before ~ value ~ after` */
export function between(before: string, value: unknown, after: string): unknown {
  if (typeof value !== 'object') return before + text(value) + after;
  return value instanceof Hole ? new Hole(value.index, before, after) : concat([before, value, after]);
}

/** `join` gives one flat string, where `+` would give a tree for every page to walk again. */
export const flat = (...parts: string[]): string => parts.join('');

export const NO_VALUES: readonly unknown[] = [];

const leftToRun: CompiledCall = () => undefined;

/** Runs when a template is loaded. `argumentsWith` puts `count` values among the call's literals. */
export function compileCall(
  compile: Compile | undefined,
  argumentsWith: (values: readonly unknown[]) => unknown[],
  count: number,
  before = '',
  escape: (text: string) => string = text,
): CompiledCall {
  const holes = Array.from({ length: count }, (_, index) => new Hole(index));
  try {
    return compile?.(argumentsWith(holes), before, escape) ?? leftToRun;
  } catch {
    // A wrong call is an error only if it is reached, and `run` then reports it.
    return leftToRun;
  }
}

/** An argument of a compiled call, which may be a hole. */
export function filled(argument: unknown, values: readonly unknown[]): unknown {
  return argument instanceof Hole ? argument.valueIn(values) : argument;
}

/** Whether the argument is the same in every call, and no array, which could hold a hole. */
export function isScalar(argument: unknown): boolean {
  return typeof argument !== 'object' || argument === null;
}
