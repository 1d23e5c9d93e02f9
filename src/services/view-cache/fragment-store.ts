import { lruCache } from '#libraries';
import { messageOf } from '../../engine/errors/volt-error.js';
import { defuse, isPromise, needsAsync, type Eventually } from '../../engine/values/promises.js';

/** The part of Keyv that the cache uses. A lifetime is in milliseconds. */
export interface FragmentStore {
  get(key: string): unknown;
  set(key: string, html: string, lifetime?: number): unknown;
  delete(key: string): unknown;
  clear(): unknown;
  on?(event: 'error', listener: (error: unknown) => void): unknown;
}

/** The part of lru-cache that the cache uses. */
export interface LruStore extends Omit<FragmentStore, 'set'> {
  set(key: string, html: string, options: { ttl?: number | undefined }): unknown;
  getRemainingTTL(key: string): number;
}

export function memoryStore(maxBytes: number): FragmentStore {
  // A string takes up to two bytes a character, and an entry has some bookkeeping.
  const sizeCalculation = (html: string, key: string): number => (html.length + key.length) * 2 + 100;
  return storeOver(new (lruCache().LRUCache)<string, string>({ maxSize: maxBytes, sizeCalculation }));
}

/** lru-cache takes a lifetime among its options. The application's copy is often not ours, so no class tells. */
export function storeOver(store: FragmentStore | LruStore): FragmentStore {
  if (!('getRemainingTTL' in store)) return store;
  return {
    get: (key) => store.get(key),
    set: (key, html, ttl) => store.set(key, html, { ttl }),
    delete: (key) => store.delete(key),
    clear: () => store.clear(),
  };
}

/** After a failure the store is left alone for this long, so a page waits for it once and not once a fragment. */
const REST_MS = 1000;

/** Keeps a store's failures and delays away from the page. */
export class GuardedStore {
  readonly #store: FragmentStore;
  readonly #timeout: number;
  readonly #onError: (error: Error) => void;
  #restingUntil = 0;

  constructor(store: FragmentStore, timeout: number, onError: (error: Error) => void) {
    this.#store = store;
    this.#timeout = timeout;
    this.#onError = onError;
    // Keyv reports a failure as an event, and resolves as if the key were absent.
    store.on?.('error', (error) => this.#failed(error));
  }

  /** For a render: a failure is reported, and reads as a miss. */
  attempt(operation: (store: FragmentStore) => unknown, async: boolean): Eventually<unknown> {
    if (async && Date.now() < this.#restingUntil) return undefined;
    let result: unknown;
    try {
      result = operation(this.#store);
    } catch (error) {
      return this.#failed(error);
    }
    if (!isPromise(result)) return result;
    if (async) return this.#inTime(result).catch((error: unknown) => this.#failed(error));
    defuse(result);
    throw needsAsync('The store of the fragment cache answers with a promise, which');
  }

  /** For the application: a failure is reported too, and the answer says whether the store did it. */
  change(operation: (store: FragmentStore) => unknown): Promise<boolean> {
    const before = this.#restingUntil;
    return this.#inTime(new Promise((resolve) => resolve(operation(this.#store)))).then(
      () => this.#restingUntil === before && Date.now() >= before,
      (error: unknown) => this.#failed(error) ?? false,
    );
  }

  #inTime(answer: PromiseLike<unknown>): Promise<unknown> {
    return within(this.#timeout, answer, () => {
      throw new Error(`no answer within ${this.#timeout} ms`);
    });
  }

  #failed(cause: unknown): undefined {
    if (Date.now() < this.#restingUntil) return;
    this.#restingUntil = Date.now() + REST_MS;
    const error = new Error(`The store of the fragment cache failed: ${messageOf(cause)}`, { cause });
    try {
      this.#onError(error);
    } catch {
      process.emitWarning(error);
    }
  }
}

/** The promise's result, or that of `late` once `ms` have passed. */
export async function within<T>(ms: number, promise: PromiseLike<T>, late: () => T): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise((resolve) => (timer = setTimeout(resolve, ms)));
  try {
    return await Promise.race([promise, expiry.then(late)]);
  } finally {
    clearTimeout(timer);
  }
}
