import { isPlain, type Plain } from '../../engine/values/arrays.js';
import type { NativeRequest } from '../container/exchange.js';
import { fieldPath, fieldValue, nestFields } from './form-data.js';

/** The keys that were posted under one name, each with those under it. */
type Names = Map<string, Names>;

const keptForms = new WeakMap<object, Buffer | Names>();

/** Keeps a form as it was posted, because qs closes the gaps in indexes such as `qty[1]` and `qty[5]`. */
export function keepPosted(request: object, body: Buffer): void {
  keptForms.set(request, body);
}

/** A field of the body, or all of them. Nothing is remembered, since the handler may change the body. */
export function postedField(request: NativeRequest | undefined, name: string | undefined): unknown {
  const body = request?.body;
  if (!request || !isPlain(body)) return name === undefined ? nestFields(undefined) : undefined;
  const type = String(request.headers['content-type']).toLowerCase();
  const isForm = type.startsWith('application/x-www-form-urlencoded');
  const names = isForm ? postedNames(request) : undefined;
  const read = (key: string): [string, unknown] => {
    const value = type.startsWith('multipart/') ? partValue(body[key]) : body[key];
    return [key, names ? asPosted(value, names.get(key)) : value];
  };
  if (name === undefined) return nestFields(Object.fromEntries(Object.keys(body).map(read)));

  const path = fieldPath(name);
  const fields = nestFields(Object.fromEntries(keysFor(body, name, path[0]!).map(read)));
  return isForm && !hasTrueIndexes(fields, path) ? undefined : fieldValue(fields, name);
}

/** The keys of the body that make up one field, whether or not the parser has nested them. */
function keysFor(body: Plain, name: string, root: string): string[] {
  if (Object.hasOwn(body, name)) return [name];
  return Object.keys(body).filter((key) => key === root || key.startsWith(`${root}[`));
}

/** @fastify/multipart attaches a text field as an object that describes it. */
function partValue(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(partValue);
  return isPlain(part) && part.type === 'field' && 'fieldname' in part ? part.value : part;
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
