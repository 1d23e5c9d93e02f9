import { toKey, type Key } from './arrays.js';
import { storedText } from './hidden-state.js';
import { instantOf } from './times.js';

interface Index {
  keys: unknown[];
  byName: Map<Key, unknown>;
}

const indexes = new WeakMap<object, Index>();

function nameOf(key: unknown): Key | undefined {
  if (typeof key !== 'object' || key === null) return undefined;
  const instant = instantOf(key);
  return (instant === undefined ? storedText(key) : !Number.isNaN(instant)) ? toKey(key) : undefined;
}

function isCurrent({ keys }: Index, map: Map<unknown, unknown>): boolean {
  let at = 0;
  for (const key of map.keys()) if (key !== keys[at++]) return false;
  return at === keys.length;
}

/**
 * A Map finds an object by its reference, but each query gives new objects for the same ids and times.
 * This is the key under which it holds one like `key`, if its keys are objects and it does.
 */
export function likeKey(map: Map<unknown, unknown>, key: unknown): unknown {
  if (typeof key !== 'object' || key === null) return undefined;
  if (map.has(key)) return key;
  const name = typeof map.keys().next().value === 'object' ? nameOf(key) : undefined;
  if (name === undefined) return undefined;
  let index = indexes.get(map);
  const known = index?.byName.get(name);
  if (known !== undefined && map.has(known)) return known;
  if (!index || !isCurrent(index, map)) {
    const keys = [...map.keys()];
    index = { keys, byName: new Map() };
    for (const each of keys) index.byName.set(nameOf(each) ?? NaN, each);
    indexes.set(map, index);
  }
  return index.byName.get(name);
}
