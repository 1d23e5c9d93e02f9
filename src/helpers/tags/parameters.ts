import { entriesOf, isArray, toRecord, type Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import { Attributes } from './attributes.js';

/** A helper's arguments. Both parts are its own to change. */
export interface Parameters {
  positional: unknown[];
  attributes: Attributes;
}

/** The most positional arguments that any helper reads. */
const POSITIONS = 3;

/** `['for': 'post', 'id': 7]` */
export function isRoute(value: unknown): value is Plain | Map<unknown, unknown> {
  if (typeof value !== 'object' || !isArray(value)) return false;
  const record = toRecord(value);
  return Object.hasOwn(record, 'for') && !Object.hasOwn(record, 0);
}

/**
 * Reads either call shape: `helper('a', 'class': 'c')` or `helper(['a', 'class': 'c'])`.
 * A hash among the first `reserved` arguments is an argument, not the attributes.
 */
export function splitArguments(positional: unknown[], reserved: number): [unknown[], Plain | undefined] {
  const last = positional[positional.length - 1];
  const named = positional.length > reserved && typeof last === 'object' && isArray(last);
  const given = named ? toRecord(positional.pop() as object) : undefined;
  const first = positional[0];
  if (typeof first !== 'object' || !isArray(first) || isRoute(first)) return [positional, given];

  const inner: [string, unknown][] = [];
  positional[0] = undefined;
  for (const [key, value] of entriesOf(first)) {
    if (typeof key !== 'number') inner.push([text(key), value]);
    else if (key >= 0 && key < POSITIONS) positional[key] = value;
  }
  return [positional, { ...Object.fromEntries(inner), ...given }];
}

export function parametersOf(args: unknown[], reserved = 1): Parameters {
  const split = splitArguments(args, reserved);
  return { positional: split[0], attributes: attributesOf(split[1]) };
}

export function attributesOf(given: Plain | undefined): Attributes {
  const attributes = new Attributes();
  for (const name in given) {
    if (Object.prototype.hasOwnProperty.call(given, name)) attributes.add(name, given[name]);
  }
  return attributes;
}
