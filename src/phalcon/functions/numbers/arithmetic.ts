import { multiply, operand, power } from '../../../engine/values/arithmetic.js';
import { isArray, valuesOf } from '../../../engine/values/arrays.js';
import { looseNumber } from '../../../engine/values/conversions.js';
import { maximum, minimum, sum } from '../../../helpers/filters/array-functions.js';
import { numberFormat, round, type Rounding } from '../../../helpers/filters/rounding.js';
import {
  any,
  bigInteger,
  integer,
  isCollection,
  number,
  numeric,
  optional,
  precise,
  rest,
  string,
  values,
} from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { checkLength } from '../calling/sizes.js';
import { filter } from '../calling/core.js';

export const NUMBER_CONSTANTS = {
  PHP_ROUND_HALF_UP: 1,
  PHP_ROUND_HALF_DOWN: 2,
  PHP_ROUND_HALF_EVEN: 3,
  PHP_ROUND_HALF_ODD: 4,
  PHP_INT_SIZE: 8,
  PHP_FLOAT_DIG: 15,
  PHP_FLOAT_EPSILON: Number.EPSILON,
  PHP_FLOAT_MAX: Number.MAX_VALUE,
  PHP_FLOAT_MIN: 2 ** -1022,
  M_PI_2: Math.PI / 2,
  M_PI_4: Math.PI / 4,
  M_SQRT2: Math.SQRT2,
  M_LN2: Math.LN2,
  M_LN10: Math.LN10,
  INF: Infinity,
  NAN: NaN,
};

const ROUNDINGS: Rounding[] = ['half-up', 'half-down', 'half-even', 'half-odd'];

const AS_IN_JAVASCRIPT = ['sqrt', 'exp', 'log10', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

/** Adding 0 turns a negative zero into zero, as the operators do. */
const whole = (change: (value: number) => number) =>
  takes([numeric], (value) => (typeof value === 'bigint' ? value : change(value) + 0));

const extreme = (choose: (items: unknown[]) => unknown) =>
  takes([any, rest(any)], (first, others) => {
    if (others.length > 0) return choose([first, ...others]);
    const items = isCollection(first) ? valuesOf(first) : [];
    need(items.length > 0, 'an array that is not empty, or two values or more');
    return choose(items);
  });

/** Unlike `+`, a sum leaves arrays out, and takes any text as a number. */
const addends = (items: unknown[]): (number | bigint)[] =>
  items.filter((item) => !isArray(item)).map((item) => (typeof item === 'bigint' ? item : looseNumber(item)));

function logarithm(value: number, base = Math.E): number {
  need(base > 0, 'a positive base');
  if (base === 2 || base === 10) return base === 2 ? Math.log2(value) : Math.log10(value);
  return base === 1 ? NaN : Math.log(value) / Math.log(base);
}

/** No float has more groups of thousands. */
const MOST_GROUPS = 103;

export const arithmeticFunctions: Family = {
  abs: takes([numeric], filter('abs')),
  floor: whole(Math.floor),
  ceil: whole(Math.ceil),
  round: takes([precise, optional(integer), optional(integer)], (value, places, mode = 1) => {
    need(mode - 1 in ROUNDINGS, 'a mode such as PHP_ROUND_HALF_EVEN');
    return round(value, places, ROUNDINGS[mode - 1]);
  }),
  number_format: takes(
    [precise, optional(integer), optional(string), optional(string)],
    function (value, decimals = 0, point, separator = ',') {
      checkLength(this, Math.max(decimals, separator.length > 1 ? separator.length * MOST_GROUPS : 0));
      return numberFormat(value, decimals, point, separator);
    },
  ),
  intdiv: takes([bigInteger, bigInteger], (a, b) => {
    need(b !== 0n, 'a divisor that is not zero');
    return operand(a / b);
  }),
  fmod: takes([number, number], (a, b) => (a % b) + 0),
  fdiv: takes([number, number], (a, b) => a / b + 0),
  pow: takes([any, any], power),
  log: takes([number, optional(number)], logarithm),
  ...Object.fromEntries(
    AS_IN_JAVASCRIPT.map((name) => [name, takes([number], (value) => Math[name](value))]),
  ),
  atan2: takes([number, number], Math.atan2),
  hypot: takes([number, number], Math.hypot),
  pi: takes([], () => Math.PI),
  deg2rad: takes([number], (degrees) => (degrees / 180) * Math.PI),
  rad2deg: takes([number], (radians) => (radians / Math.PI) * 180),
  is_nan: takes([number], Number.isNaN),
  is_finite: takes([number], Number.isFinite),
  is_infinite: takes([number], (value) => Math.abs(value) === Infinity),
  min: extreme(minimum),
  max: extreme(maximum),
  array_sum: takes([values], (items) => sum(addends(items)), { onlyLooks: true }),
  array_product: takes([values], (items) => addends(items).reduce(multiply, 1), { onlyLooks: true }),
};
