import { integer, optional, string } from '../calling/parameters.js';
import { need, takes, UNFIT, type Family, type Parameter } from '../calling/signature.js';

/** BigInt's time grows faster than its digits, and a page holds the process. */
const MOST_DIGITS = 10_000;

/** A number with nothing lost. */
type Fraction = [above: bigint, below: bigint];

const decimal: Parameter<Fraction> = {
  expects: `a decimal number of at most ${MOST_DIGITS} digits`,
  read(value) {
    const written = string.read(value);
    const parts =
      written !== UNFIT && written.length <= MOST_DIGITS && /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(written);
    if (!parts) return UNFIT;
    const [, sign, whole, places = ''] = parts;
    return [BigInt(`${sign}0${whole}${places}`), 10n ** BigInt(places.length)];
  },
};

/** The number in units of its last place. What lies beyond that is cut off, never rounded. */
function units([above, below]: Fraction, scale: number): bigint {
  need(scale >= 0 && scale <= MOST_DIGITS, `a scale from 0 to ${MOST_DIGITS}`);
  need(below !== 0n, 'a divisor that is not zero');
  return (above * 10n ** BigInt(scale)) / below;
}

const operation = (work: (left: Fraction, right: Fraction) => Fraction) =>
  takes([decimal, decimal, optional(integer)], (left, right, scale = 0) => {
    const result = units(work(left, right), scale);
    const digits = String(result < 0n ? -result : result).padStart(scale + 1, '0');
    const point = digits.length - scale;
    return `${result < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
  });

/** PHP's BCMath. */
export const decimalFunctions: Family = {
  bcadd: operation(([a, b], [c, d]) => [a * d + c * b, b * d]),
  bcsub: operation(([a, b], [c, d]) => [a * d - c * b, b * d]),
  bcmul: operation(([a, b], [c, d]) => [a * c, b * d]),
  bcdiv: operation(([a, b], [c, d]) => [a * d, b * c]),
  bcmod: operation(([a, b], [c, d]) => (c === 0n ? [0n, 0n] : [(a * d) % (c * b), b * d])),
  bccomp: takes([decimal, decimal, optional(integer)], (left, right, scale = 0) =>
    Math.sign(Number(units(left, scale) - units(right, scale))),
  ),
};
