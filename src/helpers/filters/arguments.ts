// What filters ask of their input and their arguments. Each error names the filter.
import { didYouMean } from '../../engine/errors/suggest.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import { pastLimit, type Limits } from '../../engine/limits.js';
import type { Definition, Definitions } from '../../engine/runtime/definition.js';
import { isArray, isIterable } from '../../engine/values/arrays.js';
import { describe, hasText, isMissing, text } from '../../engine/values/conversions.js';
import { unwrap } from '../../engine/values/markup.js';
import { numberText, numericValue } from '../../engine/values/numbers.js';
import { refuseAsyncIterable, settled } from '../../engine/values/promises.js';
import { isQuantity, numberOf } from '../../engine/values/quantities.js';

export function wrong(filter: string, need: string, value: unknown): VoltError {
  const given = typeof value === 'number' ? numberText(value) : describe(value);
  return new VoltError(`The "${filter}" filter needs ${need}, not ${given}`);
}

/** A missing value is an empty list. */
export function collection(value: unknown, filter: string): object {
  if (Array.isArray(value)) return value as unknown[];
  const plain = unwrap(settled(value)) ?? [];
  if (typeof plain !== 'object' || isQuantity(plain))
    throw new VoltError(`The "${filter}" filter needs a list or a hash, not ${describe(plain)}`);
  refuseAsyncIterable(plain, `The "${filter}" filter`);
  return plain;
}

/** Refuses a list, which would be read as the word "Array". */
export function textOf(value: unknown, filter: string, need = 'a text'): string {
  if (typeof value === 'string') return value;
  if ((isArray(value) || isIterable(value)) && !hasText(value)) throw wrong(filter, need, value);
  return text(value);
}

export function wholeNumber(value: unknown, filter: string, what: string, least = -Infinity): number {
  if (Number.isInteger(value) && (value as number) >= least) return value as number;
  const plain = unwrap(value);
  const number =
    typeof plain === 'string'
      ? numericValue(plain)
      : typeof plain === 'bigint'
        ? Number(plain)
        : (numberOf(plain) ?? plain);
  if (Number.isInteger(number) && (number as number) >= least) return number as number;
  throw wrong(
    filter,
    `a whole number${least > -Infinity ? ` of at least ${least}` : ''} as its ${what}`,
    value,
  );
}

/** What `choices` has under the given word. With none, the first. */
export function choice<T>(value: unknown, filter: string, what: string, choices: Record<string, T>): T {
  const words = Object.keys(choices);
  const word = isMissing(value) ? words[0] : unwrap(value);
  if (typeof word === 'string' && Object.hasOwn(choices, word)) return choices[word]!;
  const advice = (typeof word === 'string' && didYouMean(word, words)) || `: use one of ${words.join(', ')}`;
  throw new VoltError(`Unknown ${what} of the "${filter}" filter, ${describe(value)}${advice}`);
}

/** For a list that a filter is about to make longer than any that it was given. */
export function checkCount(count: number, what: string, limits: Limits): void {
  if (count > limits.rangeLength) throw pastLimit(`${what} gives too many items`, 'rangeLength', limits);
}

/**
 * Filters that refuse more arguments than their `usage` shows. Those of other engines often take more,
 * and ignoring one would print something else than was meant.
 */
export function withUsage(filters: Record<string, Definition & { usage: string }>): Definitions {
  const checked = (name: string, { usage, ...definition }: Definition & { usage: string }): Definition => {
    const most = usage.includes('…') ? Infinity : (usage.match(/\w+/g)?.length ?? 0);
    const run = definition.run as (...args: unknown[]) => unknown;
    return {
      ...definition,
      run(this: unknown, ...args: unknown[]) {
        if (args.length - 1 <= most) return run.apply(this, args);
        throw new VoltError(`Too many arguments: the filter is written ${name}${usage && `(${usage})`}`);
      },
    };
  };
  return Object.fromEntries(Object.entries(filters).map(([name, filter]) => [name, checked(name, filter)]));
}
