import { isProxy } from 'node:util/types';
import { ask, hasMethod, standsForText } from './objects.js';

/**
 * JavaScript has no way to ask an object for its private state, so we look at its class's code for a
 * `#name`, for native code, and for `this` as an argument, which is how a WeakMap keeps fields.
 */
const HIDES =
  /(?:\.|[\n;{}][ \t]*)#(?!\$\{)[\p{ID_Start}_$]|\[native code\]|(?<!Object\.\w+|\.(?:bind|call|apply))\(this\s*[,)]/u;

const verdicts = new WeakMap<object, boolean>();

function classHides(prototype: object | null): boolean {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  if (!prototype || !parent) return false;
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    const members = Object.values(Object.getOwnPropertyDescriptors(prototype));
    const code = members.flatMap((member) => Object.values(member) as unknown[]);
    verdict = code.some((each) => typeof each === 'function' && HIDES.test(sourceOf(each)));
    verdicts.set(prototype, (verdict ||= classHides(parent)));
  }
  return verdict;
}

const sourceOf = (code: unknown): string => Function.prototype.toString.call(code);

/** Whether an instance may hold more than its enumerable fields show. */
export function hidesState(value: object): boolean {
  if (value instanceof Set || ArrayBuffer.isView(value)) return false;
  return (
    classHides(Object.getPrototypeOf(value) as object | null) ||
    isProxy(value) ||
    Reflect.ownKeys(value).length > Object.keys(value).length
  );
}

/** The text that an id or a URL stands for, which is both how it prints and how it is stored. */
export function storedText(value: object): string | undefined {
  const json = standsForText(value) ? ask(value, 'toJSON') : undefined;
  return typeof json === 'string' && json === ask(value, 'toString') ? json : undefined;
}

/** Whether two instances of one class say themselves that they are the same. */
export function claimsToEqual(a: object, b: object): boolean {
  if (hasMethod(a, 'equals')) return (a as { equals(other: object): unknown }).equals(b) === true;
  const text = storedText(a);
  return text !== undefined && text === storedText(b);
}
