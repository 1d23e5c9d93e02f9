import { entriesOf, isArray, toRecord, type Plain } from '../../engine/runtime/arrays.js';
import { text } from '../../engine/runtime/values.js';

/** A helper's arguments. Both parts are its own to change. */
export interface Parameters {
  positional: unknown[];
  attributes: Plain;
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
export function parametersOf(args: unknown[], reserved = 1): Parameters {
  const last = args[args.length - 1];
  const named = args.length > reserved && typeof last === 'object' && isArray(last);
  const positional = named ? args.slice(0, -1) : args;
  const attributes = named ? { ...toRecord(last) } : {};
  const first = positional[0];
  if (typeof first !== 'object' || !isArray(first) || isRoute(first)) return { positional, attributes };

  const inner: [string, unknown][] = [];
  positional[0] = undefined;
  for (const [key, value] of entriesOf(first)) {
    if (typeof key !== 'number') inner.push([text(key), value]);
    else if (key >= 0 && key < POSITIONS) positional[key] = value;
  }
  return { positional, attributes: { ...Object.fromEntries(inner), ...attributes } };
}

/** A named argument that steers the helper, and so is no attribute. */
export function take(attributes: Plain, name: string): unknown {
  const value = attributes[name];
  if (value !== undefined) attributes[name] = undefined;
  return value;
}
