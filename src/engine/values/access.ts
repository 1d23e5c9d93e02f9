import { isProxy } from 'node:util/types';
import { slipOrHint } from '../errors/advice.js';
import { VoltError } from '../errors/volt-error.js';
import { isPlain, stringKey, toKey, type Key, type Plain } from './arrays.js';
import { likeKey } from './map-keys.js';
import { HtmlText, unwrap } from './markup.js';
import { settled } from './promises.js';
import { characterAt } from './characters.js';
import { describe, isMissing } from './conversions.js';

export type Callable = (...args: unknown[]) => unknown;

/** Names that lead from a value to its class, or to `Function`. Only a data key may bear them. */
const LINEAGE = new Set(['constructor', 'prototype', '__proto__']);
const OF_FUNCTIONS = new Set(['apply', 'bind', 'call', 'arguments', 'caller']);

/** Whether reading this name could reach `Object.prototype` or `Function.prototype`. */
export function isGuarded(name: string): boolean {
  return name in Object.prototype || LINEAGE.has(name) || OF_FUNCTIONS.has(name);
}

/** Whether generated code may read `object.name` directly. A Map's entry comes before its own members. */
export function isDirect(name: string): boolean {
  return !isGuarded(name) && !(name in Map.prototype);
}

/** Completes the read `object?.name`, which generated code makes inline and passes as `found`. */
export function attr(found: unknown, object: unknown, name: string): unknown {
  return found !== undefined ? found : entry(object, name);
}

function entry(object: unknown, key: Key): unknown {
  if (!(object instanceof Map)) return void settled(object);
  return object.get(object.has(key) ? key : String(key));
}

/** `object[key]`, and any attribute that cannot be read directly. */
export function item(object: unknown, key: unknown): unknown {
  if (typeof key === 'number' && Array.isArray(object)) return object[Math.trunc(key)];
  if (isMissing(object)) return undefined;
  if (object instanceof Map) {
    if (object.has(key)) return object.get(key);
    const like = likeKey(object, key);
    if (like !== undefined) return object.get(like);
  } else if (typeof key === 'string' && typeof object === 'object' && !(object instanceof HtmlText)) {
    if (!(key in object)) return unlisted(object, key);
    if (Object.hasOwn(object, key)) return (object as Plain)[key];
  }
  const name = toKey(key);
  if (typeof name === 'number' && (typeof object === 'string' || object instanceof HtmlText)) {
    return characterAt(object.toString(), name);
  }
  if (object instanceof Map && (typeof name === 'number' || object.has(name))) return entry(object, name);
  if (typeof name === 'string' && isGuarded(name)) return guarded(unwrap(object), name);
  const found = (object as Plain)[name];
  // An absent key of a Map is empty, also when it is called "values" or "set".
  if (object instanceof Map && typeof found === 'function') return undefined;
  return found !== undefined ? found : void settled(object);
}

/** A Proxy may answer a key that it does not have. */
function unlisted(object: object, name: string): unknown {
  const found = (object as Plain)[name];
  if (found === undefined) return void settled(object);
  return isGuarded(name) ? guarded(object, name) : found;
}

function guarded(object: unknown, name: string): unknown {
  if (typeof object === 'function' && (LINEAGE.has(name) || name === 'arguments' || name === 'caller'))
    return undefined;
  if (Object.hasOwn(object as object, name)) return (object as Plain)[name];
  if (typeof object === 'function') return undefined;
  if (!LINEAGE.has(name) && ancestry(object).some((holder) => Object.hasOwn(holder, name)))
    return (object as Plain)[name];
  // A table of translations may have the word "call". Text leads to no prototype.
  const answer = isProxy(object) ? (object as Plain)[name] : undefined;
  return typeof unwrap(answer) === 'string' || typeof answer === 'number' ? answer : undefined;
}

/** The object and its prototypes, short of the root of any realm. */
function ancestry(object: unknown): object[] {
  const chain = [Object(object) as object];
  if (typeof object === 'function') return chain;
  let next = Object.getPrototypeOf(object) as object | null;
  for (; next && Object.getPrototypeOf(next); next = Object.getPrototypeOf(next) as object) chain.push(next);
  return chain;
}

function memberNames(object: unknown): string[] {
  if (object instanceof Map) return [...object.keys()].filter((key) => typeof key === 'string');
  const indexed = typeof object === 'string' || Array.isArray(object) || ArrayBuffer.isView(object);
  const holders = ancestry(object).slice(indexed ? 1 : 0);
  return holders.flatMap((holder) => Object.getOwnPropertyNames(holder)).filter((name) => !isGuarded(name));
}

/** Under `strict`, what was read must exist. `path` is how the template wrote the object. */
export function required(found: unknown, object: unknown, key: unknown, path: string): unknown {
  if (found !== undefined) return found;
  const name = String(toKey(key));
  if (isMissing(object)) throw new VoltError(`Cannot read "${name}" of ${path}, which is null`);
  const exists =
    object instanceof Map ? object.has(stringKey(name)) : !isGuarded(name) && name in Object(object);
  if (exists) return undefined;
  throw new VoltError(
    `Undefined attribute "${name}" of ${path}${slipOrHint('attribute', name, memberNames(object))}`,
  );
}

/** Helper and method names ignore letter case and underscores. */
export function foldName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

/** The function to call for `object.name(…)`. `found` is the result of reading it. */
export function method(found: unknown, object: unknown, key: unknown, path: string): Callable {
  return typeof found === 'function'
    ? (found as Callable)
    : findMethod(found, object, String(toKey(key)), path);
}

function findMethod(found: unknown, object: unknown, name: string, path: string): Callable {
  if (isMissing(object)) throw new VoltError(`Cannot call "${name}" on ${path}, which is undefined or null`);
  if (object instanceof Map && !isGuarded(name)) found = Reflect.get(object, name) ?? found;
  const names = memberNames(settled(object));
  // PHP's method names ignore letter case, and views rely on it: tag.getDoctype().
  const alike =
    found === undefined && !isPlain(object) && names.find((other) => foldName(other) === foldName(name));
  if (alike) found = item(object, alike);
  if (typeof found === 'function') return found as Callable;
  if (found !== undefined) throw new VoltError(`Cannot call "${name}" of ${path}: it is ${describe(found)}`);
  throw new VoltError(`Unknown method "${name}" of ${path}${slipOrHint('method', name, names)}`);
}

/** The function to call for `(expression)(…)`. */
export function callable(value: unknown): Callable {
  if (typeof value === 'function') return value as Callable;
  throw new VoltError(`Cannot call ${describe(settled(value))}`);
}
