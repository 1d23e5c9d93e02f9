import { entriesOf, isArray, isIterable, valuesOf } from '../../../engine/values/arrays.js';
import { hasText, isMissing, text, truthy } from '../../../engine/values/conversions.js';
import { decimalText } from '../../../engine/values/decimals.js';
import { Echo, EchoAndResult, EchoedText, HtmlText, Markup } from '../../../engine/values/markup.js';
import { numericValue } from '../../../engine/values/numbers.js';
import { refuseAsyncIterable } from '../../../engine/values/promises.js';
import { isQuantity, numberOf } from '../../../engine/values/quantities.js';
import { fromBinary, toBytes } from '../text/bytes.js';
import { UNFIT, type Parameter } from './signature.js';

export type Entry = [key: unknown, value: unknown];

/** A parameter that takes what `base` takes, and converts it further. */
function then<A, B>(base: Parameter<A>, convert: (value: A) => B | typeof UNFIT): Parameter<B> {
  return {
    expects: base.expects,
    read(value) {
      const first = base.read(value);
      return first === UNFIT ? UNFIT : convert(first);
    },
  };
}

/** Left out or null, it arrives as undefined, so that the code can state its default. */
export function optional<T>({ expects, read }: Parameter<T>): Parameter<T | undefined> {
  return { expects, optional: true, read: (value) => (isMissing(value) ? undefined : read(value)) };
}

export function rest<T>(each: Parameter<T>): Parameter<T[]> {
  return { ...each, rest: true } as Parameter<T[]>;
}

export const any: Parameter<unknown> = { expects: 'a value', read: (value) => value };

export const boolean = then(any, truthy);

/** A database's driver gives a Buffer where PHP's gives a binary string. */
const bytesIn = (blob: Uint8Array): string => Buffer.from(blob).toString('latin1');

/** Text that may be markup, for a function that keeps it so. */
export const markupOrString: Parameter<string | HtmlText> = {
  expects: 'a string',
  read(value) {
    if (typeof value === 'string' || value instanceof HtmlText) return value;
    if (value instanceof Uint8Array) return fromBinary(bytesIn(value));
    const unfit = typeof value === 'function' || (typeof value === 'object' && value && !hasText(value));
    return unfit ? UNFIT : text(value);
  },
};

export const string = then(markupOrString, text);

const encoded = then(string, toBytes);

/** A string with one character for each byte of its UTF-8. */
export const bytes: Parameter<string> = {
  expects: string.expects,
  read: (value) => (value instanceof Uint8Array ? bytesIn(value) : encoded.read(value)),
};

/** The text of a 64-bit integer, such as an id, that has more digits than a float holds. */
export function longInteger(digits: string): bigint | undefined {
  if (digits.length < 16 || !/^-?\d{16,19}$/.test(digits) || Number.isSafeInteger(Number(digits)))
    return undefined;
  const value = BigInt(digits);
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** A number that stays a BigInt if it is one. */
export const numeric: Parameter<number | bigint> = {
  expects: 'a number',
  read(value) {
    if (typeof value === 'number' || typeof value === 'bigint') return value;
    if (isMissing(value) || typeof value === 'boolean') return value ? 1 : 0;
    if (typeof value !== 'string' && !(value instanceof HtmlText)) return numberOf(value) ?? UNFIT;
    return longInteger(text(value)) ?? numericValue(text(value)) ?? UNFIT;
  },
};

/** The same, but a decimal stays what it is, for code that keeps all of its digits. */
export const precise: Parameter<unknown> = {
  expects: numeric.expects,
  read: (value) => (decimalText(value) === undefined ? numeric.read(value) : value),
};

export const number = then(numeric, Number);

export const integer = then(number, (value) => (Number.isFinite(value) ? Math.trunc(value) || 0 : UNFIT));

/** An integer with all of its 64 bits. */
export const bigInteger = then(numeric, (value) =>
  typeof value === 'bigint' ? value : Number.isFinite(value) ? BigInt(Math.trunc(value)) : UNFIT,
);

const TEXT_CLASSES: unknown[] = [HtmlText, Markup, Echo, EchoedText, EchoAndResult];

/** Markup is a string to PHP, but a form's element, which only prints as markup, is an object. */
export const isInstance = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !(value instanceof HtmlText && TEXT_CLASSES.includes(value.constructor));

export const isCollection = (value: unknown): value is object => isArray(value) || isIterable(value);

/** A collection, or a record, which stands for its fields. Markup, decimals and times are single values. */
export function hasEntries(value: unknown): value is object {
  if (isCollection(value)) return true;
  if (typeof value !== 'object' || value === null || value instanceof HtmlText) return false;
  refuseAsyncIterable(value, "A function of PHP's");
  return !isQuantity(value);
}

/** As everywhere in a template, a missing value is an empty one. */
export const array: Parameter<object> = {
  expects: 'an array',
  read: (value) => (isMissing(value) ? [] : hasEntries(value) ? value : UNFIT),
};

/** An array's values, in a list that the code may change. */
export const values = then(array, valuesOf);

export const entries: Parameter<Entry[]> = then(array, entriesOf);

/** Only UTF-8 is known, since that is what the page is. */
export const utf8 = optional({
  ...then(string, (name) => (/^utf-?8$|^$/i.test(name) ? name : UNFIT)),
  expects: "the encoding 'UTF-8'",
});
