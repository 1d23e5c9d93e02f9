import { VoltError } from '../../engine/errors/volt-error.js';
import { pastLimit, type Limits } from '../../engine/limits.js';
import { unwrap } from '../../engine/runtime/markup.js';
import { exponential, fixed, floatText } from '../../engine/runtime/numbers.js';
import type { Definitions } from '../../engine/runtime/registry.js';
import { looseInteger, looseNumber, text } from '../../engine/runtime/values.js';

const PLACEHOLDER = /%(?:([1-9]\d*)\$)?((?:[-+ 0]|'.)*)(\*|[1-9]\d*)?(?:\.(\*|\d*))?l?(.?)/gsu;
const RADIX: Record<string, number> = { u: 10, b: 2, o: 8, x: 16, X: 16 };
/** PHP's own cap on the digits of a float. */
const MOST_DECIMALS = 53;

/** PHP's `sprintf`. As there, widths count UTF-8 bytes. */
function format(pattern: string, args: unknown[], limits: Limits): string {
  let next = 0;
  const argument = (index: number): unknown => {
    if (index < args.length) return args[index];
    throw new VoltError(
      `The format needs at least ${index + 1} argument${index ? 's' : ''}, and has ${args.length}`,
    );
  };
  const size = (digits: string | undefined): number | undefined => {
    const value =
      digits === '*' ? Math.max(0, looseInteger(argument(next++))) : digits ? Number(digits) : undefined;
    if ((value ?? 0) <= limits.formatWidth) return value;
    throw pastLimit(`A format width of ${value} is too large`, 'formatWidth', limits);
  };

  return pattern.replace(PLACEHOLDER, (whole: string, ...groups: (string | undefined)[]) => {
    if (whole === '%%') return '%';
    const [position, flagText = '', widthText, precisionText, letter = ''] = groups;
    if (!/^[bcdeEfFgGosuxX]$/.test(letter)) {
      throw new VoltError(`Unknown format placeholder "${whole.slice(0, 20)}": write %% for a percent sign`);
    }
    const flags: string[] = flagText.match(/'.|./gsu) ?? [];
    const [width = 0, precision] = [size(widthText), size(precisionText)];
    let body = convert(letter, argument(position ? Number(position) - 1 : next++), precision);
    if (letter === 'c') return body;
    const signed = 'deEfFgG'.includes(letter);
    if (signed && flags.includes('+') && !body.startsWith('-')) body = `+${body}`;

    const left = flags.includes('-');
    let filler = flags.findLast((flag) => flag !== '-' && flag !== '+')?.replace(/^'(?=.)/su, '') ?? ' ';
    // Zeros after an integer would change its value.
    if (left && filler === '0' && 'du'.includes(letter)) filler = ' ';
    const padding = width === 0 ? '' : filler.repeat(Math.max(0, width - Buffer.byteLength(body)));
    if (left) return body + padding;
    return signed && filler === '0' ? body.replace(/^[+-]?/, (sign) => sign + padding) : padding + body;
  });
}

function convert(letter: string, value: unknown, precision: number | undefined): string {
  if (letter === 's') return precision === undefined ? text(value) : firstBytes(text(value), precision);
  if (letter === 'c') return String.fromCharCode(looseInteger(value) & 0xff);
  if (letter === 'd') return wholeNumber(value).toString();
  const radix = RADIX[letter];
  if (radix) {
    const digits = BigInt.asUintN(64, wholeNumber(value)).toString(radix);
    return letter === 'X' ? digits.toUpperCase() : digits;
  }
  const number = looseNumber(value);
  if (!Number.isFinite(number)) return floatText(number);
  const decimals = Math.min(precision ?? 6, MOST_DECIMALS);
  if (letter === 'f' || letter === 'F') return fixed(number, decimals);
  const digits = 'eE'.includes(letter) ? exponential(number, decimals) : floatText(number, decimals || 1);
  return 'EG'.includes(letter) ? digits.toUpperCase() : digits.toLowerCase();
}

function wholeNumber(value: unknown): bigint {
  const plain = unwrap(value);
  if (typeof plain === 'bigint' || (typeof plain === 'string' && /^-?\d{1,19}$/.test(plain)))
    return BigInt(plain);
  return BigInt(looseInteger(plain));
}

/** As many whole characters as fit in `count` bytes. */
function firstBytes(string: string, count: number): string {
  return string.slice(0, new TextEncoder().encodeInto(string, new Uint8Array(count)).read);
}

export function formatFilters(limits: () => Limits): Definitions {
  return {
    /** `'%s: %.2f'|format('Tea', 3)` is `Tea: 3.00` */
    format: (pattern: unknown, ...args: unknown[]) => format(text(pattern), args, limits()),
  };
}
