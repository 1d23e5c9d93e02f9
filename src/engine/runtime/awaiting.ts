import { types } from 'node:util';
import { defuse } from '../values/promises.js';

/** How many values are looked at from each starting point. */
const MOST_VALUES = 2000;

/** A longer list is searched last. */
const SHORT_LIST = 8;

/** Objects with more keys than that. Listing them is costly, so it is done once. */
const large = new WeakSet<object>();

/** What an async render knows of the promises that it meets. */
export class Awaiting {
  /** Set when the page is done, after which no promise is our concern. */
  finished = false;
  readonly #started = new WeakMap<object, Promise<unknown>>();
  readonly #seen = new WeakSet<object>();
  /** Data that may hold promises which the template has yet to reach. */
  readonly #unswept: unknown[];
  #sweepIsDue = false;

  constructor(vars: object) {
    this.#unswept = [vars];
  }

  /** The promise to await for a value. A lazy query runs at each call of its `then`, so that is called once. */
  settle(value: PromiseLike<unknown>, holder: unknown): Promise<unknown> {
    let promise = this.#started.get(value);
    if (!promise) {
      promise = Promise.resolve(value).then((result) => (this.#note(result), result));
      this.#started.set(value, promise);
    }
    this.#note(holder);
    if (!this.#sweepIsDue) {
      this.#sweepIsDue = true;
      // This is after the promises that are settled already, and before Node looks for unhandled rejections.
      queueMicrotask(() => process.nextTick(() => this.#sweep()));
    }
    return promise;
  }

  #note(data: unknown): void {
    if (typeof data === 'object' && data !== null) this.#unswept.push(data);
  }

  /** One promise may reject while the template waits for another. That is the page's error, when it gets there. */
  #sweep(): void {
    this.#sweepIsDue = false;
    for (const start of this.#unswept.splice(0)) if (!this.finished) this.#defuseNear(start);
  }

  /** Small objects come first, so that a list of rows cannot use up the search before a promise beside it is found. */
  #defuseNear(start: unknown): void {
    const [small, long] = [[start], [] as unknown[]];
    let room = MOST_VALUES;
    for (let [near, far] = [0, 0]; near < small.length || far < long.length;) {
      const isLong = near === small.length;
      const value = isLong ? long[far++] : small[near++];
      if (typeof value !== 'object' || value === null || types.isProxy(value)) continue;
      if (value instanceof Promise) {
        // A subclass may be lazy, and start its work when it is given a handler.
        if (Object.getPrototypeOf(value) === Promise.prototype) defuse(value);
      } else if (!isLong && value !== start && Array.isArray(value) && value.length > SHORT_LIST) {
        long.push(value);
      } else if (room > 0 && !this.#seen.has(value)) {
        // The template is going through a list that holds what it awaits, so it will reach every item.
        const most = value === start && Array.isArray(value) ? Infinity : room;
        const inner = dataOf(value, most);
        if (inner.length < most) this.#seen.add(value);
        room -= inner.length;
        for (const each of inner) small.push(each);
      }
    }
  }
}

/** Up to `most` of an object's own values. No getter is run. */
function dataOf(object: object, most: number): unknown[] {
  const values: unknown[] = [];
  const own = (key: string | number): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;
  if (Array.isArray(object)) {
    for (let index = 0; index < Math.min(object.length, most); index++) values.push(own(index));
  } else if (types.isMap(object) || types.isSet(object)) {
    const all = types.isMap(object) ? Map.prototype.values.call(object) : Set.prototype.values.call(object);
    for (const value of all) if (values.push(value) >= most) break;
  } else if (!ArrayBuffer.isView(object) && !large.has(object)) {
    const keys = Object.keys(object);
    if (keys.length > MOST_VALUES) large.add(object);
    for (const key of keys.slice(0, most)) values.push(own(key));
  }
  return values;
}
