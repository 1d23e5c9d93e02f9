import { operand } from '../../../engine/values/arithmetic.js';
import { bigInteger, integer, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';

export const PREFIXES: Record<number, RegExp> = { 2: /^0b/i, 8: /^0o/i, 16: /^0x/i };

export const LARGEST_INTEGER = 2n ** 63n - 1n;

/** Characters that are no digit of the base are skipped. Past 64 bits, the result is a float. */
export function fromBase(digits: string, base: number): number | bigint {
  let value: number | bigint = 0n;
  for (const char of digits.trim().replace(PREFIXES[base] ?? '', '')) {
    const digit = parseInt(char, base);
    if (Number.isNaN(digit)) continue;
    const exact: bigint | undefined =
      typeof value === 'bigint' ? value * BigInt(base) + BigInt(digit) : undefined;
    value = exact !== undefined && exact <= LARGEST_INTEGER ? exact : Number(value) * base + digit;
  }
  return operand(value);
}

const reading = (base: number) => takes([string], (digits) => fromBase(digits, base));
const writing = (base: number) => takes([bigInteger], (value) => BigInt.asUintN(64, value).toString(base));

const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

export const baseFunctions: Family = {
  bindec: reading(2),
  octdec: reading(8),
  hexdec: reading(16),
  decbin: writing(2),
  decoct: writing(8),
  dechex: writing(16),
  base_convert: takes([string, integer, integer], (digits, from, to) => {
    need(Math.min(from, to) >= 2 && Math.max(from, to) <= 36, 'bases from 2 to 36');
    const value = fromBase(digits, from);
    need(value !== Infinity, 'a number that a float can hold');
    return BigInt(value).toString(to);
  }),
  ip2long: takes([string], (address) => {
    const octets = address.split('.', 5);
    const fits = octets.length === 4 && octets.every((octet) => OCTET.test(octet));
    return fits && octets.reduce((value, octet) => value * 256 + Number(octet), 0);
  }),
  long2ip: takes([bigInteger], (value) =>
    [24n, 16n, 8n, 0n].map((shift) => (value >> shift) & 255n).join('.'),
  ),
};
