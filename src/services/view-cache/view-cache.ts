import { LRUCache } from 'lru-cache';
import { VoltError } from '../../engine/errors/volt-error.js';
import { unwrap } from '../../engine/values/markup.js';
import { numericValue } from '../../engine/values/numbers.js';
import type { Eventually } from '../../engine/values/promises.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { GuardedStore, memoryStore, overLru, within, type FragmentStore } from './fragment-store.js';
import type { Visitor } from '../container/visitor.js';

export interface ViewCacheOptions {
  /** A Keyv instance, or anything with its methods. The default is this process's memory. */
  store?: FragmentStore;
  /** The size of the default store. */
  maxBytes?: number;
  /** Milliseconds that a page waits for the store. */
  timeout?: number;
  /** Told when the store fails. The default is a process warning. */
  onError?: (error: Error) => void;
}

/** One `{% cache %}` tag in one render. */
export interface Fragment {
  render: { async: boolean };
  visitor: Visitor;
  key: unknown;
  lifetime: unknown;
  body(): Eventually<string>;
}

/** A fragment that is being fetched or rendered, for others to wait for. */
interface Flight {
  owner: object;
  /** The HTML, or undefined if it is not for sharing. */
  result: Promise<string | undefined>;
  /** Set when the key is deleted meanwhile: what is being rendered may be out of date already. */
  dropped: boolean;
}

/** A body that hangs must not hang every later request for its key. */
const LONGEST_WAIT_MS = 10_000;

const adapted = new WeakMap<object, ViewCache>();

/** Keeps the fragments of `{% cache %}`. */
export class ViewCache {
  readonly #store: GuardedStore;
  readonly #flights = new Map<string, Flight>();
  readonly #waiting = new WeakMap<object, Flight>();

  constructor(options: ViewCacheOptions = {}) {
    for (const [name, value] of Object.entries<unknown>({ ...options })) {
      const type = { store: 'object', maxBytes: 'number', timeout: 'number', onError: 'function' }[name];
      if (!type) throw new TypeError(`Unknown ViewCache option "${name}"`);
      if (value !== undefined && typeof value !== type)
        throw new TypeError(`The ViewCache option "${name}" must be of type ${type}`);
    }
    const {
      maxBytes = 32 * 2 ** 20,
      timeout = 250,
      onError = (error) => process.emitWarning(error),
    } = options;
    const store =
      options.store instanceof LRUCache ? overLru(options.store as LRUCache<string, string>) : options.store;
    this.#store = new GuardedStore(store ?? memoryStore(maxBytes), timeout, onError);
  }

  /** Resolves to false, and never rejects, if the store failed. The default store is changed at once. */
  delete(key: string | number): Promise<boolean> {
    this.#drop(text(key));
    return this.#store.change((store) => store.delete(text(key)));
  }

  clear(): Promise<boolean> {
    for (const key of [...this.#flights.keys()]) this.#drop(key);
    return this.#store.change((store) => store.clear());
  }

  /**
   * Renders a fragment through whatever is registered as `viewCache`: a ViewCache, or a bare store.
   * @internal
   */
  static render(service: unknown, fragment: Fragment): Eventually<string> {
    const cache = service instanceof ViewCache ? service : adapt(service);
    const key = keyOf(fragment.key);
    const lifetime = millisecondsOf(fragment.lifetime);
    if (lifetime === 0) return fragment.body();
    return fragment.render.async
      ? cache.#renderAsync(key, lifetime, fragment)
      : cache.#renderSync(key, lifetime, fragment);
  }

  #renderSync(key: string, lifetime: number | undefined, fragment: Fragment): string {
    const stored = this.#store.attempt((store) => store.get(key), false);
    if (typeof stored === 'string') return stored;
    const { uses } = fragment.visitor;
    const html = fragment.body() as string;
    if (isPublic(html, fragment.visitor, uses))
      void this.#store.attempt((store) => store.set(key, html, lifetime), false);
    return html;
  }

  async #renderAsync(key: string, lifetime: number | undefined, fragment: Fragment): Promise<string> {
    const running = this.#flights.get(key);
    if (running) return (await this.#join(running, fragment.render)) ?? fragment.body();

    let share!: (html: string | undefined) => void;
    const flight: Flight = {
      owner: fragment.render,
      result: new Promise((resolve) => (share = resolve)),
      dropped: false,
    };
    this.#flights.set(key, flight);
    try {
      const stored = await this.#store.attempt((store) => store.get(key), true);
      const { uses } = fragment.visitor;
      const html = typeof stored === 'string' ? stored : await fragment.body();
      if (typeof stored !== 'string' && !isPublic(html, fragment.visitor, uses)) return html;
      share(html);
      if (html !== stored && !flight.dropped)
        await this.#store.attempt((store) => store.set(key, html, lifetime), true);
      return html;
    } finally {
      share(undefined);
      if (!flight.dropped) this.#flights.delete(key);
    }
  }

  /** Waits for another render's result, unless that render is itself waiting for this one. */
  async #join(flight: Flight, render: object): Promise<string | undefined> {
    for (let ahead: Flight | undefined = flight; ahead; ahead = this.#waiting.get(ahead.owner)) {
      if (ahead.owner === render) return undefined;
    }
    this.#waiting.set(render, flight);
    const html = await within(LONGEST_WAIT_MS, flight.result, () => {
      for (const [key, other] of this.#flights) if (other === flight) this.#drop(key);
      return undefined;
    });
    this.#waiting.delete(render);
    return html;
  }

  #drop(key: string): void {
    const flight = this.#flights.get(key);
    if (flight) flight.dropped = true;
    this.#flights.delete(key);
  }
}

function isPublic(html: string, visitor: Visitor, usesBefore: number): boolean {
  return visitor.uses === usesBefore && !visitor.appearsIn(html);
}

function adapt(service: unknown): ViewCache {
  const store = service as FragmentStore | undefined;
  if (typeof store?.get !== 'function' || typeof store.set !== 'function') {
    throw new VoltError(
      `The "viewCache" service must be a ViewCache or a Keyv store, not ${describe(service)}`,
    );
  }
  const cache = adapted.get(store) ?? new ViewCache({ store });
  adapted.set(store, cache);
  return cache;
}

/** A missing key would put unrelated fragments under one name. */
function keyOf(given: unknown): string {
  const key = unwrap(given);
  if ((typeof key === 'string' && key !== '') || typeof key === 'number' || typeof key === 'bigint')
    return text(key);
  throw new VoltError(`The key of a "cache" must be a string or a number, not ${describe(key)}`);
}

function millisecondsOf(lifetime: unknown): number | undefined {
  if (isMissing(lifetime)) return undefined;
  const seconds = numericValue(text(lifetime));
  if (seconds !== undefined && Number.isFinite(seconds)) return Math.max(0, Math.ceil(seconds * 1000));
  throw new VoltError(`The lifetime of a "cache" must be a number of seconds, not ${describe(lifetime)}`);
}
