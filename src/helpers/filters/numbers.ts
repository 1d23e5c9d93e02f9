import { pastLimit } from '../../engine/limits.js';
import { operand } from '../../engine/values/arithmetic.js';
import { isMissing, looseInteger, looseNumber } from '../../engine/values/conversions.js';
import { decimalText } from '../../engine/values/decimals.js';
import { unwrap } from '../../engine/values/markup.js';
import { leadingNumber } from '../../engine/values/numbers.js';
import { settled } from '../../engine/values/promises.js';
import { numberOf } from '../../engine/values/quantities.js';
import { choice, textOf, wholeNumber, withUsage, wrong } from './arguments.js';
import { numberFormat, round, type Rounding } from './rounding.js';

/** Twig and Jinja call the first "common". */
const METHODS: Record<string, Rounding> = {
  common: 'half-up',
  ceil: 'ceil',
  floor: 'floor',
  even: 'half-even',
};

/** A value that a cast can read. */
function scalar(value: unknown, filter: string): unknown {
  const plain = unwrap(settled(value));
  const isObject = typeof plain === 'function' || (typeof plain === 'object' && plain !== null);
  if (isObject && numberOf(plain) === undefined) throw wrong(filter, 'a number', value);
  return plain;
}

/** A value that arithmetic can read. */
export function numeric(value: unknown, filter: string): unknown {
  if (typeof value === 'number') return value;
  const plain = scalar(value, filter);
  if (typeof plain === 'string' && leadingNumber(plain) === undefined) throw wrong(filter, 'a number', value);
  return plain;
}

/** A long integer, such as an id, keeps its digits. */
function int(value: unknown): number | bigint {
  const plain = scalar(value, 'int');
  const number = looseInteger(plain);
  if (Number.isSafeInteger(number) && typeof plain !== 'bigint') return number;
  const written = typeof plain === 'string' || typeof plain === 'bigint' ? String(plain) : decimalText(plain);
  const digits = /^\s*([+-]?\d+)(?:\.\d*)?\s*$/.exec(written ?? '')?.[1];
  return digits === undefined ? number : operand(BigInt(digits));
}

export const numberFilters = withUsage({
  /** `'12px'|int` is 12 */
  int: { usage: '', run: int, pure: true },
  float: { usage: '', run: (value: unknown) => looseNumber(scalar(value, 'float')), pure: true },
  /** `1.955|round(2)` is 1.96 */
  round: {
    usage: 'decimals, method',
    run: (value: unknown, decimals?: unknown, method?: unknown) =>
      round(
        numeric(value, 'round'),
        wholeNumber(decimals ?? 0, 'round', 'decimals'),
        isMissing(method) ? 'half-up' : choice(method, 'round', 'method', METHODS),
      ),
    pure: true,
  },
  /** `1234.5|number_format(2)` is `1,234.50` */
  number_format: {
    usage: 'decimals, point, separator',
    needsRender: true,
    run(value: unknown, decimals?: unknown, point?: unknown, separator?: unknown) {
      const { limits } = this.options;
      const places = wholeNumber(decimals ?? 0, 'number_format', 'decimals', 0);
      if (places > limits.formatWidth)
        throw pastLimit(`${places} decimals are too many`, 'formatWidth', limits);
      return numberFormat(
        numeric(value, 'number_format'),
        places,
        textOf(point ?? '.', 'number_format', 'a text as its decimal point'),
        textOf(separator ?? ',', 'number_format', 'a text as its separator'),
      );
    },
  },
});
