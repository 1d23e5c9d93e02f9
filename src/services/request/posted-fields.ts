import { isPlain, type Plain } from '../../engine/values/arrays.js';
import type { NativeRequest } from '../container/exchange.js';
import { fieldPath, fieldValue, nestFields } from './form-data.js';

/** The keys that were posted under one name, each with those under it. */
type Names = Map<string, Names>;

const FORM = 'application/x-www-form-urlencoded';

const keptForms = new WeakMap<object, Buffer | Names>();

/** Keeps a form as it was posted, because qs closes the gaps in indexes such as `qty[1]` and `qty[5]`. */
export function keepPosted(request: object, body: Buffer): void {
  keptForms.set(request, body);
}

/** The fields of the body, nested: all of them, or those that make up the field `name`. */
export function postedFields(request: NativeRequest | undefined, name?: string): Plain {
  const body = request?.body;
  if (!request || !isPlain(body)) return nestFields(undefined);
  const isMultipart = hasType(request, 'multipart/');
  const names = hasType(request, FORM) ? postedNames(request) : undefined;
  const entries = (name === undefined ? Object.keys(body) : keysFor(body, name))
    .map((key) => [key, isMultipart ? partValue(body[key]) : asPosted(body[key], names?.get(key))])
    .filter(([, value]) => value !== undefined);
  return nestFields(Object.fromEntries(entries));
}

/** One of those fields, unless the parser may have moved another field's value to its place. */
export function postedValue(request: NativeRequest | undefined, fields: Plain, name: string): unknown {
  const path = fieldPath(name);
  const parserNests = request && isPlain(request.body) && Object.hasOwn(request.body, path[0]!);
  if (parserNests && hasType(request, FORM) && !hasTrueIndexes(fields, path)) return undefined;
  return fieldValue(fields, name);
}

function hasType(request: NativeRequest, type: string): boolean {
  return String(request.headers['content-type']).toLowerCase().startsWith(type);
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

function postedNames(request: object): Names | undefined {
  const kept = keptForms.get(request);
  if (!Buffer.isBuffer(kept)) return kept;
  const root: Names = new Map();
  for (const name of new URLSearchParams(kept.toString()).keys()) {
    let names = root;
    for (const key of fieldPath(name)) {
      if (!names.has(key)) names.set(key, new Map());
      names = names.get(key)!;
    }
  }
  keptForms.set(request, root);
  return root;
}

/** The index under which each item of a parsed list was posted, if that is certain. */
function indexesOf(list: unknown[], names: Names | undefined): string[] | undefined {
  const keys = [...(names?.keys() ?? [])];
  if (keys.length !== list.length || !keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return undefined;
  return keys.sort((a, b) => Number(a) - Number(b));
}

/** Lists that have their posted indexes. */
const checked = new WeakSet<unknown[]>();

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
  if (indexes.at(-1) !== String(items.length - 1))
    return Object.fromEntries(indexes.map((index, place) => [index, items[place]]));
  checked.add(items);
  return items;
}

/** In a list that a form parser has made, the item at an index may have been posted under another. */
function hasTrueIndexes(fields: Plain, path: string[]): boolean {
  let holder: unknown = fields;
  for (const key of path) {
    if (Array.isArray(holder) && key !== '' && !checked.has(holder)) return false;
    holder = (holder as Plain | null | undefined)?.[key];
  }
  return true;
}
