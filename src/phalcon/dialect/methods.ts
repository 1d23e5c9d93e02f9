import type { MethodLender } from '../../engine/dialect.js';
import { item, type Callable } from '../../engine/values/access.js';
import { isArray, sizeOf, valuesOf } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';

/** What views ask of a resultset or a configuration, which in Node is a plain list or hash. */
const OF_ARRAYS = new Map<string, (array: object, ...args: unknown[]) => unknown>([
  ['count', (array) => sizeOf(array)],
  ['toArray', (array) => array],
  ['getFirst', (array) => valuesOf(array).at(0) ?? null],
  ['getLast', (array) => valuesOf(array).at(-1) ?? null],
  ['has', (array, key) => entry(array, key) !== undefined],
  ['get', (array, key, fallback = null) => entry(array, key) ?? fallback],
  ['path', (array, path, fallback = null) => text(path).split('.').reduce<unknown>(entry, array) ?? fallback],
]);

/** An item, and never a member that JavaScript gives to every list or string. */
function entry(array: unknown, key: unknown): unknown {
  if (!isArray(array) || (Array.isArray(array) && !/^\d+$/.test(text(key)))) return undefined;
  return item(array, key);
}

/** Before a dot, Phalcon takes a name for the service even where a variable has it too. So that comes first. */
export const lendMethod: MethodLender = (render, object, name, variable) => {
  const service = variable === undefined ? undefined : render.service(variable);
  const ofService = typeof service === 'object' ? item(service, name) : undefined;
  if (typeof ofService === 'function') return (ofService as Callable).bind(service);
  const lent = OF_ARRAYS.get(name);
  return lent && isArray(object) ? (...args) => lent(object, ...args) : undefined;
};
