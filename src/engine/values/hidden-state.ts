import { isProxy } from 'node:util/types';
import { ask, hasMethod, standsForText } from './objects.js';

const PRIVATE_OR_NATIVE = /(?:\.|[\n;{}][ \t]*)#(?!\$\{)[\p{ID_Start}_$]|\[native code\]/u;

/** Calls that keep nothing about an instance. The last are what compilers make of a class with public fields. */
const HARMLESS =
  /(?:\b(?:Object|Reflect|JSON|console)\.\w+|\.(?:bind|call|apply)|structuredClone|__publicField|_define_?property|_class_?call_?check)\(\s*[\w$]+/gi;

const ALIAS = /(?<![.\w$])([\w$]+)\s*=\s*this\s*[;,\n]/g;
const ARGUMENT = /(?<=[(,]\s*)[\w$]+(?=\s*[,)])/g;

/**
 * JavaScript has no way to ask an object for its private state, so we look at its class's code for a
 * `#name`, for native code, and for `this` as an argument, which is how a WeakMap keeps fields.
 */
function codeHides(code: unknown): boolean {
  const source = typeof code === 'function' ? Function.prototype.toString.call(code) : '';
  if (PRIVATE_OR_NATIVE.test(source)) return true;
  const selves = new Set(['this', ...Array.from(source.matchAll(ALIAS), ([, name]) => name)]);
  return (source.replace(HARMLESS, '(0').match(ARGUMENT) ?? []).some((name) => selves.has(name));
}

const verdicts = new WeakMap<object, boolean>();

function classHides(prototype: object | null): boolean {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  if (!prototype || !parent) return false;
  let verdict = verdicts.get(prototype);
  if (verdict === undefined) {
    const members = Object.values(Object.getOwnPropertyDescriptors(prototype));
    const code = members.flatMap((member) => Object.values(member) as unknown[]);
    verdict = code.some(codeHides);
    verdicts.set(prototype, (verdict ||= classHides(parent)));
  }
  return verdict;
}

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
