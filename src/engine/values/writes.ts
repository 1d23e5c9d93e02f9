import { VoltError } from '../errors/volt-error.js';
import { isGuarded, item } from './access.js';
import { entriesOf, isArray, toKey, valuesOf, type Key, type PhpArray, type Plain } from './arrays.js';
import { likeKey } from './map-keys.js';
import { HtmlText } from './markup.js';
import { settled } from './promises.js';
import { noteWrite } from './sizes.js';
import { describe, isMissing } from './conversions.js';

/**
 * `set a[k] = v` with PHP's value semantics. The first write copies the array. The copy is then
 * owned: only that variable can reach it, so later writes change it in place until it is shared.
 */
export class Writes {
  readonly #owned = new WeakSet<object>();

  /** Returns what the variable holds afterwards. */
  set(container: unknown, path: unknown[], value: unknown, depth = 0): unknown {
    if (depth === path.length) return value;
    const key = toKey(path[depth]);
    const last = depth === path.length - 1;
    if (!isMissing(container) && !isArray(container)) {
      // Anything may hold an instance, so nothing inside one is ever owned.
      const inner = last ? value : new Writes().set(item(container, key), path, value, depth + 1);
      return setProperty(container, key, inner);
    }
    const copy = this.#own(container ?? [], key);
    const place = copy instanceof Map ? (likeKey(copy, path[depth]) ?? key) : key;
    const inner = last ? value : this.set(item(copy, place), path, value, depth + 1);
    if (copy instanceof Map) {
      copy.set(place, inner);
    } else {
      if (!Array.isArray(copy)) noteWrite(copy, key);
      (copy as Plain)[key] = inner;
    }
    return copy;
  }

  /** Notes that something else may now keep the value, unless it `onlyLooks` at it. */
  share<T>(value: T, onlyLooks = false): T {
    if (!onlyLooks && typeof value === 'object' && value !== null && this.#owned.delete(value)) {
      for (const inner of valuesOf(value)) this.share(inner);
    }
    return value;
  }

  /** An owned array with the same entries, in a form that can take `key` and keep its order. */
  #own(array: PhpArray, key: Key): PhpArray {
    const owned = this.#owned.has(array);
    const named = typeof key === 'string' && !(key in Object.prototype);
    let copy: PhpArray;
    if (Array.isArray(array)) {
      if (typeof key === 'number' && key >= 0 && key <= array.length) copy = owned ? array : [...array];
      else copy = named ? { ...(array as object) } : new Map(entriesOf(array));
    } else if (array instanceof Map) {
      copy = owned ? array : new Map(entriesOf(array));
    } else if (named || Object.hasOwn(array, key)) {
      copy = owned ? array : { ...array };
    } else {
      copy = new Map(entriesOf(array));
    }
    if (copy !== array) this.#owned.add(copy);
    return copy;
  }
}

function setProperty(object: unknown, key: Key, value: unknown): object {
  const refused = typeof object !== 'object' || object === null || object instanceof HtmlText;
  if (refused || isGuarded(String(key)) || !Reflect.set(settled(object), key, value)) {
    throw new VoltError(`Cannot set "${key}" on ${describe(object)}`);
  }
  return object;
}
