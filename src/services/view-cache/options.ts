import { GuardedStore, memoryStore, storeOver, type FragmentStore, type LruStore } from './fragment-store.js';

export interface ViewCacheOptions {
  /** A Keyv or LRUCache instance, or anything with Keyv's methods. The default is this process's memory. */
  store?: FragmentStore | LruStore;
  /** The size of the default store. */
  maxBytes?: number;
  /** Milliseconds that a page waits for the store. */
  timeout?: number;
  /** Told when the store fails. The default is a process warning. */
  onError?: (error: Error) => void;
}

export function guardedStore(options: ViewCacheOptions): GuardedStore {
  for (const [name, value] of Object.entries<unknown>({ ...options })) {
    const type = { store: 'object', maxBytes: 'number', timeout: 'number', onError: 'function' }[name];
    if (!type) throw new TypeError(`Unknown ViewCache option "${name}"`);
    if (value !== undefined && typeof value !== type)
      throw new TypeError(`The ViewCache option "${name}" must be of type ${type}`);
  }
  const { maxBytes = 32 * 2 ** 20, timeout = 250, onError = (error) => process.emitWarning(error) } = options;
  return new GuardedStore(options.store ? storeOver(options.store) : memoryStore(maxBytes), timeout, onError);
}
