const SPACE = '[ \\t\\n\\r\\v\\f]*';
const LEADING = new RegExp(`^${SPACE}([+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?)${SPACE}`);

/** The number that a string starts with: 3 for `'3 apples'`. */
export function leadingNumber(text: string): number | undefined {
  const match = LEADING.exec(text);
  return match ? Number(match[1]) : undefined;
}

/** The value of a string that is a number and nothing more, by PHP's rules. */
export function numericValue(text: string): number | undefined {
  if (text.charCodeAt(0) > 57) return undefined;
  const match = LEADING.exec(text);
  return match?.[0].length === text.length ? Number(match[1]) : undefined;
}

/** `''`, `'.01'` and so on, with no zero at the end. */
const HUNDREDTHS = Array.from({ length: 100 }, (_, count) => String(count / 100).slice(1));

/** Integers print whole, and other numbers with PHP's 14 significant digits. */
export function numberText(value: number): string {
  // Not `${value}`: V8 would merge that with the same conversion below, and run it for every number.
  if ((value | 0) === value) return `${value | 0}`;
  // Most fractions on a page are amounts of money, and JavaScript's general search for digits is slow.
  const hundredths = (value * 100 + 0.5) | 0;
  if (hundredths > 0 && hundredths / 100 === value)
    return ((hundredths / 100) | 0) + HUNDREDTHS[hundredths % 100]!;
  const shortest = `${value}`;
  if (Number.isSafeInteger(value)) return shortest;
  // Up to 14 characters with no exponent need no rounding. PHP takes an exponent below 0.0001.
  if (shortest.length <= 14 && Math.abs(value) >= 1e-4 && Math.abs(value) < 1e14) return shortest;
  return floatText(value, 14);
}

/** PHP's `%G`. With no precision, as many digits as tell the number from its neighbours. */
export function floatText(value: number, precision?: number): string {
  if (Number.isNaN(value)) return 'NAN';
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : '-INF';
  const [mantissa = '', power] = (
    precision ? exponential(value, precision - 1) : value.toExponential()
  ).split('e');
  const exponent = Number(power);
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace(/\D/g, '').replace(/(?<=.)0+$/, '');
  if (exponent < -4 || exponent >= (precision ?? 17))
    return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${power}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  const fraction = digits.slice(exponent + 1);
  return sign + digits.slice(0, exponent + 1).padEnd(exponent + 1, '0') + (fraction && `.${fraction}`);
}

/** `toExponential`, with PHP's rounding. */
export function exponential(value: number, decimals: number): string {
  return roundHalfEven(decimals, (count) => value.toExponential(count));
}

/** `'.00'` to `'.99'` */
const TWO_DECIMALS = Array.from({ length: 100 }, (_, count) => (count / 100).toFixed(2).slice(1));

/** `toFixed`, with PHP's rounding and no exponent for large numbers. */
export function fixed(value: number, decimals: number): string {
  // An amount of money that is nowhere near a half needs no search for digits.
  const hundredths = (value * 100 + 0.5) | 0;
  if (decimals === 2 && value > 0 && Math.abs(value * 100 - hundredths) < 0.49)
    return ((hundredths / 100) | 0) + TWO_DECIMALS[hundredths % 100]!;
  if (Math.abs(value) >= 1e21) return BigInt(value).toString() + (decimals ? '.' : '') + '0'.repeat(decimals);
  if (Number.isInteger(value)) return value.toFixed(decimals);
  // Only a whole number of these halves can lie exactly between two results. A shift is much quicker than `**`.
  if (!Number.isInteger(value * (decimals < 30 ? 2 << decimals : 2 ** (decimals + 1))))
    return value.toFixed(decimals);
  return roundHalfEven(decimals, (count) => value.toFixed(count));
}

/** JavaScript rounds an exact half away from zero, and PHP rounds it to the even digit. */
function roundHalfEven(decimals: number, write: (decimals: number) => string): string {
  const [digits = '', power] = write(100).split('e');
  const cut = digits.indexOf('.') + 1 + decimals;
  if (!/^50*$/.test(digits.slice(cut))) return write(decimals);
  const kept = digits.slice(0, decimals ? cut : cut - 1);
  return Number(kept.at(-1)) % 2 ? write(decimals) : kept + (power ? `e${power}` : '');
}
