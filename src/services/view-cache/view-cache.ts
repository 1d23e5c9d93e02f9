import { VoltError } from '../../engine/errors/volt-error.js';
import { storedText } from '../../engine/values/hidden-state.js';
import { unwrap } from '../../engine/values/markup.js';
import { numericValue } from '../../engine/values/numbers.js';
import type { Eventually } from '../../engine/values/promises.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { within, type FragmentStore, type GuardedStore } from './fragment-store.js';
import { guardedStore, type ViewCacheOptions } from './options.js';
import { originalOf } from '../container/originals.js';
import type { Visitor } from '../container/visitor.js';

export type { ViewCacheOptions };

/** One `{% cache %}` tag in one render. */
export interface Fragment {
  render: { async: boolean };
  visitor: Pick<Visitor, 'nonce'>;
  /** Called before the body. What it gives says whether the body's HTML is for everyone. */
  watch(key: string): (html: string) => boolean;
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

/** A helper's tag among these would have the nonce of a request that uses one. */
const MAY_NEED_NONCE = /<(?:script|style|link)\b/i;
const MOST_CHECKED = 10_000;

const adapted = new WeakMap<object, ViewCache>();

/** Keeps the fragments of `{% cache %}`. */
export class ViewCache {
  readonly #store: GuardedStore;
  readonly #flights: Map<string, Flight>;
  readonly #waiting: WeakMap<object, Flight>;
  /** Keys whose body has run under a nonce, and printed script or style tags of its own without it. */
  readonly #needNoNonce: Set<string>;

  constructor(options: ViewCacheOptions = {}) {
    // A subclass that Awilix makes, perhaps for each request, keeps the application's fragments.
    const original = originalOf<ViewCache>(options, 'viewCache');
    this.#store = original ? original.#store : guardedStore(options);
    this.#flights = original ? original.#flights : new Map<string, Flight>();
    this.#waiting = original ? original.#waiting : new WeakMap();
    this.#needNoNonce = original ? original.#needNoNonce : new Set();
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
    if (this.#serves(stored, key, fragment)) return stored;
    const isPublic = this.#watch(key, fragment);
    const html = fragment.body() as string;
    if (isPublic(html)) void this.#store.attempt((store) => store.set(key, html, lifetime), false);
    return html;
  }

  async #renderAsync(key: string, lifetime: number | undefined, fragment: Fragment): Promise<string> {
    const running = this.#flights.get(key);
    if (running) {
      const shared = await this.#join(running, fragment.render);
      return this.#serves(shared, key, fragment) ? shared : fragment.body();
    }

    let share!: (html: string | undefined) => void;
    const flight: Flight = {
      owner: fragment.render,
      result: new Promise((resolve) => (share = resolve)),
      dropped: false,
    };
    this.#flights.set(key, flight);
    try {
      const stored = await this.#store.attempt((store) => store.get(key), true);
      if (this.#serves(stored, key, fragment)) return (share(stored), stored);
      const isPublic = this.#watch(key, fragment);
      const html = await fragment.body();
      if (!isPublic(html)) return html;
      share(html);
      if (!flight.dropped) await this.#store.attempt((store) => store.set(key, html, lifetime), true);
      return html;
    } finally {
      share(undefined);
      if (!flight.dropped) this.#flights.delete(key);
    }
  }

  /** A request without a nonce may have stored tags that this one needs with its own. */
  #serves(stored: unknown, key: string, { visitor }: Fragment): stored is string {
    if (typeof stored !== 'string') return false;
    return visitor.nonce === undefined || this.#needNoNonce.has(key) || !MAY_NEED_NONCE.test(stored);
  }

  #watch(key: string, fragment: Fragment): (html: string) => boolean {
    const hasNonce = fragment.visitor.nonce !== undefined;
    const isPublic = fragment.watch(key);
    return (html) => {
      this.#needNoNonce.delete(key);
      if (!isPublic(html)) return false;
      if (this.#needNoNonce.size >= MOST_CHECKED) this.#needNoNonce.clear();
      if (hasNonce && MAY_NEED_NONCE.test(html)) this.#needNoNonce.add(key);
      return true;
    };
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
  const value = unwrap(given);
  // An id such as MongoDB's is an object.
  const key = typeof value === 'object' && value !== null ? (storedText(value) ?? value) : value;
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
