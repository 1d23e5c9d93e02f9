import { checkDataDepth } from '../../engine/limits.js';
import { entriesOf, isArray, isIterable } from '../../engine/values/arrays.js';
import { isBareDecimal } from '../../engine/values/decimals.js';
import { storedText } from '../../engine/values/hidden-state.js';
import { unwrap } from '../../engine/values/markup.js';
import { floatText } from '../../engine/values/numbers.js';
import { fieldsOf } from '../../engine/values/objects.js';
import { settled } from '../../engine/values/promises.js';
import { instantOf } from '../../engine/values/times.js';
import { className, text } from '../../engine/values/conversions.js';

/** PHP's `var_dump`. `ancestors` are the objects that hold this value. */
export function dump(input: unknown, ancestors: object[] = []): string {
  const value = unwrap(settled(input));
  const indent = '  '.repeat(ancestors.length);
  if (typeof value !== 'object' || value === null) return `${indent}${scalar(value)}\n`;
  if (ancestors.includes(value)) return `${indent}*RECURSION*\n`;
  checkDataDepth(ancestors.length);

  const entries = shownFields(value);
  const inner = [...ancestors, value];
  let result = `${indent}${isArray(value) ? 'array' : `object(${className(value)}) `}(${entries.length}) {\n`;
  for (const [key, item] of entries) {
    result += `${indent}  [${typeof key === 'number' ? key : `"${text(key)}"`}]=>\n${dump(item, inner)}`;
  }
  return `${result}${indent}}\n`;
}

/** A generator is not run: looking at it must not use it up. */
export function shownFields(value: object): [unknown, unknown][] {
  if (isArray(value) || value instanceof Set) return entriesOf(value);
  const instant = instantOf(value);
  if (instant !== undefined) return [['date', new Date(instant).toJSON()]];
  if (isIterable(value)) return Object.entries(value);
  const isOneValue = isBareDecimal(value) || storedText(value) !== undefined;
  return isOneValue ? [['value', text(value)]] : Object.entries(fieldsOf(value));
}

function scalar(value: unknown): string {
  if (typeof value === 'string') return `string(${Buffer.byteLength(value)}) "${value}"`;
  if (typeof value === 'boolean') return `bool(${value})`;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return `int(${text(value)})`;
  if (typeof value === 'number') return `float(${floatText(value)})`;
  return typeof value === 'function' || typeof value === 'symbol' ? typeof value : 'NULL';
}
