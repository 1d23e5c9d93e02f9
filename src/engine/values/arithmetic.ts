import { VoltError } from '../errors/volt-error.js';
import { entriesOf, fromEntries, isArray, type PhpArray } from './arrays.js';
import { unwrap } from './markup.js';
import { leadingNumber } from './numbers.js';
import { settled } from './promises.js';
import { numberOf } from './quantities.js';
import { describe, isMissing } from './conversions.js';

type Numeric = number | bigint;

/** An operand as PHP reads it. A BigInt stays one only where a number would lose digits. */
export function operand(value: unknown): Numeric {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (isMissing(value) || typeof value === 'boolean') return value ? 1 : 0;
  const plain = unwrap(settled(value));
  const number = typeof plain === 'string' ? leadingNumber(plain) : numberOf(plain);
  if (number === undefined)
    throw new VoltError(`Arithmetic needs a number, and ${describe(value)} is not numeric`);
  return number;
}

const isWhole = (value: Numeric): boolean => typeof value === 'bigint' || Number.isInteger(value);

/** The slow path of every operator: strings, null, booleans and BigInts. */
function mixed(
  a: unknown,
  b: unknown,
  onNumbers: (a: number, b: number) => Numeric,
  onBigInts?: (a: bigint, b: bigint) => bigint,
): Numeric {
  const [x, y] = [operand(a), operand(b)];
  const big = (typeof a === 'bigint' || typeof b === 'bigint') && isWhole(x) && isWhole(y);
  return big && onBigInts ? operand(onBigInts(BigInt(x), BigInt(y))) : onNumbers(Number(x), Number(y));
}

function divisor<T extends Numeric>(value: T): T {
  if (value === 0 || value === 0n) throw new VoltError('Division by zero');
  return value;
}

// Adding 0 turns a negative zero into zero.

export function add(a: unknown, b: unknown): Numeric | PhpArray {
  return typeof a === 'number' && typeof b === 'number' ? a + b : addOthers(a, b);
}

/** Two arrays add up to their union, in which the left one's keys win. */
function addOthers(a: unknown, b: unknown): Numeric | PhpArray {
  if (!isArray(a) || !isArray(b))
    return mixed(
      a,
      b,
      (x, y) => x + y,
      (x, y) => x + y,
    );
  const union = new Map(entriesOf(a));
  for (const [key, value] of entriesOf(b)) if (!union.has(key)) union.set(key, value);
  return fromEntries(union);
}

export function subtract(a: unknown, b: unknown): Numeric {
  return typeof a === 'number' && typeof b === 'number' ? a - b : mixed(a, b, subtract, (x, y) => x - y);
}

export function multiply(a: unknown, b: unknown): Numeric {
  return typeof a === 'number' && typeof b === 'number' ? a * b + 0 : mixed(a, b, multiply, (x, y) => x * y);
}

export function divide(a: unknown, b: unknown): Numeric {
  return typeof a === 'number' && typeof b === 'number' ? a / divisor(b) + 0 : mixed(a, b, divide);
}

export function floorDivide(a: unknown, b: unknown): Numeric {
  return Math.floor(Number(divide(a, b)));
}

export function modulo(a: unknown, b: unknown): Numeric {
  if (typeof a !== 'number' || typeof b !== 'number') return mixed(a, b, modulo, (x, y) => x % divisor(y));
  return (Math.trunc(a) % divisor(Math.trunc(b))) + 0;
}

export function power(a: unknown, b: unknown): Numeric {
  return typeof a === 'number' && typeof b === 'number' ? a ** b + 0 : mixed(a, b, power);
}
