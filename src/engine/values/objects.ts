import { isProxy } from 'node:util/types';

export type Plain = Record<string, unknown>;

export function isPlain(value: unknown): value is Plain {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || prototype === null) return true;
  // Objects of another realm, and the bare ones that query parsers make.
  return Object.getPrototypeOf(prototype) === null && (prototype.constructor?.name ?? 'Object') === 'Object';
}

/** Whether it is an object with a `toString` that means something. */
export function hasText(value: unknown): value is { toString(): string } {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  if (isPlain(value) && !Object.hasOwn(value, 'toString')) return false;
  return typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
}

/** The same, except for a model with `toObject`, whose text is a costly dump of its fields. */
export function standsForText(value: unknown): value is { toString(): string } {
  return hasText(value) && !hasMethod(value, 'toObject');
}

export function hasMethod(value: object, name: string): boolean {
  return typeof (value as Plain)[name] === 'function';
}

/** What an object says of itself. Some refuse by throwing, as `valueOf` does in Temporal and a strict big.js. */
export function ask(value: object, method: 'valueOf' | 'toJSON' | 'toString'): unknown {
  try {
    return hasMethod(value, method) ? (value as Record<typeof method, () => unknown>)[method]() : undefined;
  } catch {
    return undefined;
  }
}

/** A key of each large hash that has been asked whether it has any. */
const witnesses = new WeakMap<object, string>();

/** Whether a hash is not empty. V8 lists all the keys of a large one before it gives the first. */
export function hasFields(hash: object): boolean {
  const witness = witnesses.get(hash);
  if (witness !== undefined && Object.hasOwn(hash, witness)) return true;
  let count = 0;
  for (const key in hash) {
    if (!Object.prototype.hasOwnProperty.call(hash, key) || ++count < 100) continue;
    witnesses.set(hash, key);
    break;
  }
  return count > 0;
}

/** Whether it is a Proxy with a text for any key, as a table of translations has. It lists none, and is not empty. */
export function answersAnyKey(hash: object): boolean {
  try {
    return isProxy(hash) && typeof (hash as Plain)[''] === 'string';
  } catch {
    return false;
  }
}

function hasSetter(value: object | null, name: string): boolean {
  if (value === null) return false;
  const member = Object.getOwnPropertyDescriptor(value, name);
  return member ? member.set !== undefined : hasSetter(Object.getPrototypeOf(value) as object | null, name);
}

/**
 * The object that holds an instance's fields. A model keeps them out of sight, behind accessors, and names
 * them in `toJSON`. One whose `toJSON` only leaves out or adds to its own fields still has just those.
 */
export function fieldsOf(value: object): Plain {
  const own = value as Plain;
  if (isPlain(value) || !hasMethod(value, 'toJSON')) return own;
  const json = ask(value, 'toJSON');
  if (!isPlain(json)) return own;
  const names = Object.keys(json);
  const hidden = names.filter((name) => !Object.prototype.propertyIsEnumerable.call(value, name));
  if (hidden.length < names.length && !hidden.some((name) => hasSetter(value, name))) return own;
  // A field is what `post.name` reads, where that can be read: `toJSON` turns nested models into data.
  const read = (name: string): unknown => {
    const found = name in Object.prototype ? undefined : own[name];
    return found === undefined || typeof found === 'function' ? json[name] : found;
  };
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/** Whether it is to be read by the fields that it names, where another instance would be read as its text. */
export function isReadByFields(value: unknown): value is object {
  return !standsForText(value) && isModel(value);
}

export function isModel(value: unknown): value is object {
  return typeof value === 'object' && value !== null && fieldsOf(value) !== value;
}
