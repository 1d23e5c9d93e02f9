import { isPlain, type Plain } from '../../engine/values/arrays.js';
import type { NativeRequest } from '../container/exchange.js';
import { fieldPath, fieldValue, nestFields } from './form-data.js';
import { FORM, hasType, isKept, postedNames, type Names } from './posted-names.js';

/** The fields of the body, nested: all of them, or those that make up the field `name`. */
export function postedFields(request: NativeRequest | undefined, name?: string): Plain {
  const body = request?.body;
  if (!request || !isPlain(body)) return nestFields(undefined);
  const isMultipart = hasType(request, 'multipart/');
  const names = isKept(request) && hasType(request, FORM) ? postedNames(request) : undefined;
  const entries = (name === undefined ? Object.keys(body) : keysFor(body, name))
    .map((key) => [key, isMultipart ? partValue(body[key]) : asPosted(body[key], names?.get(key))])
    .filter(([, value]) => value !== undefined);
  return nestFields(Object.fromEntries(entries));
}

/** One of those fields, unless the parser may have moved another field's value to its place. */
export function postedValue(request: NativeRequest | undefined, fields: Plain, name: string): unknown {
  const path = fieldPath(name);
  const parserNests = request && isPlain(request.body) && Object.hasOwn(request.body, path[0]!);
  if (parserNests && hasType(request, FORM) && !hasTrueIndexes(request, fields, path)) return undefined;
  return fieldValue(fields, name);
}

/** The keys of the body that make up one field, whether or not the parser has nested them. */
function keysFor(body: Plain, name: string): string[] {
  if (Object.hasOwn(body, name)) return [name];
  const [root] = fieldPath(name);
  return Object.keys(body).filter((key) => key === root || key.startsWith(`${root}[`));
}

/** @fastify/multipart attaches each part as an object that describes it. As in PHP, a file is no field. */
function partValue(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(partValue).filter((value) => value !== undefined);
  if (typeof part !== 'object' || part === null || !('fieldname' in part && 'fields' in part)) return part;
  return (part as Plain).value;
}

/** The index under which each item of a parsed list was posted, if that is certain. */
function indexesOf(list: unknown[], names: Names | undefined): string[] | undefined {
  const keys = [...(names?.keys() ?? [])];
  if (keys.length !== list.length || !keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return undefined;
  return keys.sort((a, b) => Number(a) - Number(b));
}

/** The parsed value, with the gaps in its indexes opened again. */
function asPosted(value: unknown, names: Names | undefined): unknown {
  if (!names?.size) return value;
  if (isPlain(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, asPosted(inner, names.get(key))]),
    );
  const indexes = Array.isArray(value) ? indexesOf(value, names) : undefined;
  if (!indexes) return value;
  const items = indexes.map((index, place) => asPosted((value as unknown[])[place], names.get(index)));
  if (indexes.at(-1) === String(items.length - 1)) return items;
  return Object.fromEntries(indexes.map((index, place) => [index, items[place]]));
}

/** In a list that a form parser has made, the item at an index may have been posted under another. */
function hasTrueIndexes(request: object, fields: Plain, path: string[]): boolean {
  let holder: unknown = fields;
  return path.every((key, depth) => {
    const isItem = Array.isArray(holder) && key !== '';
    holder = (holder as Plain | null | undefined)?.[key];
    if (!isItem) return true;
    const names = path.slice(0, depth).reduce((outer, step) => outer?.get(step), postedNames(request));
    return holder !== undefined && names !== undefined && hasNoGapUpTo(Number(key), names);
  });
}

function hasNoGapUpTo(index: number, names: Names): boolean {
  let posted = 0;
  while (posted <= index && names.has(String(posted))) posted++;
  // An item that was posted without an index may have taken any place.
  return posted > index && !names.has('');
}
