import type { RenderContext } from '../../../engine/runtime/definition.js';
import { operand } from '../../../engine/values/arithmetic.js';
import { entriesOf, fromEntries, isArray } from '../../../engine/values/arrays.js';
import { item } from '../../../engine/values/access.js';
import { isMissing, looseNumber, text, truthy } from '../../../engine/values/conversions.js';
import { decimalText } from '../../../engine/values/decimals.js';
import { unwrap } from '../../../engine/values/markup.js';
import { constantName } from '../../../helpers/functions/constants.js';
import { typeOf } from '../../../helpers/tests.js';
import { ownCount } from '../arrays/reading.js';
import { callableOf, methodOf } from '../calling/callbacks.js';
import { test } from '../calling/core.js';
import {
  any,
  array,
  hasEntries,
  integer,
  isCollection,
  isInstance,
  longInteger,
  markupOrString,
  optional,
  rest,
  string,
} from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { fromBase, LARGEST_INTEGER, PREFIXES } from '../numbers/bases.js';
import { isRefused } from '../refused.js';

const LOOKS = { onlyLooks: true };
const ASKS = { asks: true, onlyLooks: true };

const asking = (holds: (value: unknown) => unknown) => takes([any], holds, LOOKS);
const getType = (value: unknown): string => (isInstance(value) && !isArray(value) ? 'object' : typeOf(value));
const isOfType = (type: string) => asking((value) => getType(value) === type);

/** Text that is past 64 bits stops at the nearest end, where a float wraps around. */
function clamped(value: bigint): number | bigint {
  return operand(
    value > LARGEST_INTEGER ? LARGEST_INTEGER : value < ~LARGEST_INTEGER ? ~LARGEST_INTEGER : value,
  );
}

function integerInBase(source: string, given: number): number | bigint {
  const [, sign, body = ''] = /^\s*([+-]?)([\da-z]*)/i.exec(source) ?? [];
  const announced = [16, 2, 8].find((base) => PREFIXES[base]?.test(body)) ?? (body.startsWith('0') ? 8 : 10);
  const base = given || announced;
  if (base < 2 || base > 36) return 0;
  const digits = body.replace(PREFIXES[base] ?? '', '');
  const end = Array.from(digits.slice(0, 100)).findIndex((char) => Number.isNaN(parseInt(char, base)));
  const size = BigInt(fromBase(`00${digits.slice(0, end < 0 ? 100 : end)}`, base));
  return clamped(sign === '-' ? -size : size);
}

function intval(given: unknown, base = 10): number | bigint {
  const value = decimalText(given)?.replace(/\.\d+$/, '') ?? unwrap(given);
  if (typeof value === 'bigint') return operand(value);
  if (typeof value === 'string' && base !== 10) return integerInBase(value, base);
  const number = Math.trunc(looseNumber(value)) + 0;
  if (Number.isSafeInteger(number)) return number;
  if (!Number.isFinite(number)) return 0;
  if (typeof value !== 'string') return operand(BigInt.asIntN(64, BigInt(number)));
  return longInteger(/^\s*(-?\d+)(?![\d.e])/i.exec(value)?.[1] ?? '') ?? clamped(BigInt(number));
}

/** Whether it is a string, not empty, of only these characters. As in PHP, a small integer is a character's code. */
const consistsOf = (characters: string) => {
  const other = new RegExp(`[^${characters}]`);
  return asking((given) => {
    const value = unwrap(given);
    if (typeof value === 'string') return value !== '' && !other.test(value);
    if (typeOf(value) !== 'integer') return false;
    const code = Number(value);
    return !other.test(code >= -128 && code <= 255 ? String.fromCharCode(code & 0xff) : text(value));
  });
};

function isCallable(this: RenderContext, given: unknown): boolean {
  const value = unwrap(given);
  return (
    callableOf(this, value) !== undefined && !(typeof value === 'string' && isRefused(this.definition(value)))
  );
}

export const typeFunctions: Family = {
  isset: takes([any, rest(any)], (first, others) => !isMissing(first) && !others.some(isMissing), ASKS),
  empty: takes([any], (value) => !truthy(value), ASKS),
  is_null: takes([any], isMissing, ASKS),
  gettype: asking(getType),
  is_array: isOfType('array'),
  is_bool: isOfType('boolean'),
  is_float: isOfType('double'),
  is_double: isOfType('double'),
  is_int: isOfType('integer'),
  is_integer: isOfType('integer'),
  is_long: isOfType('integer'),
  is_object: isOfType('object'),
  is_string: isOfType('string'),
  is_numeric: asking(test('numeric')),
  is_scalar: asking(test('scalar')),
  is_iterable: asking(test('iterable')),
  is_countable: asking(
    (value) => isCollection(value) || (hasEntries(value) && ownCount(value) !== undefined),
  ),
  is_callable: takes([any], isCallable),
  intval: takes([any, optional(integer)], intval, LOOKS),
  floatval: asking(looseNumber),
  doubleval: asking(looseNumber),
  boolval: asking(truthy),
  strval: takes([markupOrString], (value) => value),
  ctype_alnum: consistsOf('A-Za-z\\d'),
  ctype_alpha: consistsOf('A-Za-z'),
  ctype_digit: consistsOf('\\d'),
  ctype_lower: consistsOf('a-z'),
  ctype_upper: consistsOf('A-Z'),
  ctype_punct: consistsOf('!-/:-@[-`{-~'),
  ctype_space: consistsOf(' \\t-\\r'),
  ctype_xdigit: consistsOf('A-Fa-f\\d'),
  get_object_vars: takes([array], (record) => fromEntries(entriesOf(record))),
  method_exists: takes([any, string], (object, name) => methodOf(object, name) !== undefined, LOOKS),
  property_exists: takes(
    [any, string],
    (object, name) => hasEntries(object) && !['undefined', 'function'].includes(typeof item(object, name)),
    LOOKS,
  ),
  function_exists: takes([string], isCallable),
  defined: takes([string], function (name) {
    return this.constants.has(constantName(name));
  }),
};
