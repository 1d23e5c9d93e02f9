import { VoltError } from '../../engine/errors/volt-error.js';
import { pastLimit, type Limits } from '../../engine/limits.js';
import { filled, Hole, isScalar } from '../../engine/runtime/compiled-calls.js';
import { checkSize } from '../../engine/runtime/output-size.js';
import { isArray } from '../../engine/values/arrays.js';
import { decimalText, partsOf } from '../../engine/values/decimals.js';
import { unwrap } from '../../engine/values/markup.js';
import { exponential, fixed, floatText } from '../../engine/values/numbers.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import { looseInteger, looseNumber, text } from '../../engine/values/conversions.js';
import { remembering } from '../patterns.js';
import { numberFormat } from './rounding.js';

const PLACEHOLDER = /%(?:([1-9]\d*)\$)?((?:[-+ 0]|'.)*)(\*|[1-9]\d*)?(?:\.(\*|\d*))?l?(.?)/gsu;
const RADIX: Record<string, number> = { u: 10, b: 2, o: 8, x: 16, X: 16 };
/** PHP's own cap on the digits of a float. */
const MOST_DECIMALS = 53;

interface Placeholder {
  /** Counted from 1, as in `%2$s`. */
  position: number | undefined;
  letter: string;
  width: number | '*' | undefined;
  precision: number | '*' | undefined;
  left: boolean;
  plus: boolean;
  signed: boolean;
  filler: string;
}

type Pattern = (string | Placeholder)[];

function parse(source: string): Pattern {
  const pattern: Pattern = [];
  const size = (digits: string | undefined) =>
    digits === '*' ? digits : digits ? Number(digits) : undefined;
  let done = 0;
  for (const match of source.matchAll(PLACEHOLDER)) {
    const [whole, position, flagText = '', width, precision, letter = ''] = match;
    if (whole !== '%%' && !/^[bcdeEfFgGosuxX]$/.test(letter)) {
      throw new VoltError(`Unknown format placeholder "${whole.slice(0, 20)}": write %% for a percent sign`);
    }
    const flags: string[] = flagText.match(/'.|./gsu) ?? [];
    const left = flags.includes('-');
    const filler = flags.findLast((flag) => flag !== '-' && flag !== '+')?.replace(/^'(?=.)/su, '') ?? ' ';
    const placeholder: Placeholder = {
      position: position ? Number(position) : undefined,
      letter,
      width: size(width),
      precision: size(precision),
      left,
      plus: flags.includes('+'),
      signed: 'deEfFgG'.includes(letter),
      // Zeros after an integer would change its value.
      filler: left && filler === '0' && 'du'.includes(letter) ? ' ' : filler,
    };
    pattern.push(source.slice(done, match.index), whole === '%%' ? '%' : placeholder);
    done = match.index + whole.length;
  }
  pattern.push(source.slice(done));
  return pattern.filter((part) => part !== '');
}

const patternOf = remembering(parse);

function argumentAt(args: readonly unknown[], index: number): unknown {
  if (index < args.length) return args[index];
  throw new VoltError(
    `The format needs at least ${index + 1} argument${index ? 's' : ''}, and has ${args.length}`,
  );
}

function sizeOf(given: unknown, limits: Limits): number {
  const size = Math.max(0, looseInteger(given));
  if (size <= limits.formatWidth) return size;
  throw pastLimit(`A format width of ${size} is too large`, 'formatWidth', limits);
}

/** PHP's `sprintf`. `values` are for the holes of a compiled call, and `escape` for what each placeholder gives. */
function format(
  pattern: Pattern,
  args: readonly unknown[],
  values: readonly unknown[],
  limits: Limits,
  escape: (text: string) => string = text,
): string {
  let next = 0;
  let result = '';
  for (const part of pattern) {
    if (typeof part === 'string') {
      result += part;
      continue;
    }
    let { width, precision } = part;
    if (width !== undefined)
      width = sizeOf(width === '*' ? filled(argumentAt(args, next++), values) : width, limits);
    if (precision !== undefined)
      precision = sizeOf(precision === '*' ? filled(argumentAt(args, next++), values) : precision, limits);
    const value = filled(argumentAt(args, part.position ? part.position - 1 : next++), values);
    const body = convert(part.letter, value, precision);
    const piece = (width || part.plus) && part.letter !== 'c' ? padded(body, width ?? 0, part) : body;
    result = checkSize(result + escape(piece), limits);
  }
  return result;
}

/** As in PHP, a width counts UTF-8 bytes. */
function padded(digits: string, width: number, { letter, left, plus, filler, signed }: Placeholder): string {
  const body = signed && plus && digits[0] !== '-' ? `+${digits}` : digits;
  const missing = width - (letter === 's' ? Buffer.byteLength(body) : body.length);
  if (missing <= 0) return body;
  const padding = filler.repeat(missing);
  if (left) return body + padding;
  const hasSign = signed && filler === '0' && (body[0] === '-' || body[0] === '+');
  return hasSign ? body[0] + padding + body.slice(1) : padding + body;
}

function convert(letter: string, value: unknown, precision: number | undefined): string {
  if (letter === 's') return precision === undefined ? text(value) : firstBytes(text(value), precision);
  if (letter === 'c') return String.fromCharCode(looseInteger(value) & 0xff);
  if (letter === 'd') return Number.isSafeInteger(value) ? text(value) : wholeNumber(value).toString();
  const isFixed = letter === 'f' || letter === 'F';
  const radix = isFixed ? undefined : RADIX[letter];
  if (radix) {
    const digits = BigInt.asUintN(64, wholeNumber(value)).toString(radix);
    return letter === 'X' ? digits.toUpperCase() : digits;
  }
  const number = looseNumber(value);
  if (!Number.isFinite(number)) return floatText(number);
  const decimals = Math.min(precision ?? 6, MOST_DECIMALS);
  // A decimal has digits that a float would drop.
  if (isFixed)
    return decimalText(value) === undefined
      ? fixed(number, decimals)
      : numberFormat(value, decimals, '.', '');
  const digits = 'eE'.includes(letter) ? exponential(number, decimals) : floatText(number, decimals || 1);
  return 'EG'.includes(letter) ? digits.toUpperCase() : digits.toLowerCase();
}

function wholeNumber(value: unknown): bigint {
  const plain = unwrap(value);
  const decimal = decimalText(plain);
  if (decimal !== undefined && Number.isFinite(Number(decimal))) {
    const { sign, digits, exponent } = partsOf(decimal);
    return exponent > 0 ? BigInt(sign) * BigInt(digits.slice(0, exponent).padEnd(exponent, '0')) : 0n;
  }
  if (typeof plain === 'bigint' || (typeof plain === 'string' && /^-?\d{1,19}$/.test(plain)))
    return BigInt(plain);
  return BigInt(looseInteger(plain));
}

/** As many whole characters as fit in `count` bytes. */
function firstBytes(string: string, count: number): string {
  return string.slice(0, new TextEncoder().encodeInto(string, new Uint8Array(count)).read);
}

export const formatFilters: Definitions = {
  /** `'%s: %.2f'|format('Tea', 3)` is `Tea: 3.00` */
  format: {
    needsRender: true,
    run(pattern: unknown, ...args: unknown[]) {
      return format(patternOf(text(pattern)), args, [], this.options.limits);
    },
    compilesToText: true,
    compile([source, ...args], before, escape) {
      if (!isScalar(source) || args.some(isArray)) return undefined;
      // Escaping piece by piece saves flattening the result.
      const pattern = parse(text(source)).map((part) => (typeof part === 'string' ? escape(part) : part));
      // An amount alone is by far the most common use.
      const decimals = args[0] instanceof Hole ? Number(/^%\.(\d)f$/.exec(text(source))?.[1]) : NaN;
      return (render, values) => {
        if (decimals <= render.options.limits.formatWidth && Number.isFinite(values[0]))
          return before + fixed(values[0] as number, decimals);
        return before + format(pattern, args, values, render.options.limits, escape);
      };
    },
  },
};
