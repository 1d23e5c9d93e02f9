import { VoltError } from '../engine/errors/volt-error.js';
import { isGuarded } from '../engine/values/access.js';
import type { Plain } from '../engine/values/arrays.js';
import { unwrap } from '../engine/values/markup.js';
import { text } from '../engine/values/conversions.js';
import { exchangeOf, outsideRequest } from './container/exchange.js';
import { privately } from './container/visitor.js';

const LIBRARIES = 'express-session, cookie-session, @fastify/session or @fastify/secure-session';
/** Members that the session libraries keep beside the data. */
const THEIRS = [
  'cookie',
  'id',
  'sessionId',
  'encryptedSessionId',
  'req',
  'changed',
  'deleted',
  'isNew',
  'isChanged',
  'isPopulated',
];

/**
 * The visitor's session, over any of four libraries. Assigning a whole top-level property is the one
 * write that all of them notice, so change a nested value by setting it again.
 */
export class Session {
  readonly #dependencies: object;

  constructor(dependencies: object = {}) {
    this.#dependencies = dependencies;
  }

  /** Without a session, as on an error page or after logging out, there is nothing to find. */
  get<T = unknown>(name: string, fallback?: T): T {
    const key = text(name);
    const data = this.#data();
    const value = data && !isDeleted(data) && !isReserved(data, key) ? data[key] : undefined;
    return (privately(this.#dependencies, value) ?? fallback) as T;
  }

  set(name: string, value: unknown): void {
    const key = text(name);
    const exchange = exchangeOf(this.#dependencies);
    if (!exchange) throw outsideRequest('The session', `, and install ${LIBRARIES}`);
    const data = this.#data();
    if (!data)
      throw new VoltError(
        `This request has no session: install ${LIBRARIES}. There is none before that has run, or once it is destroyed`,
      );
    if (isReserved(data, key))
      throw new VoltError(`The session library uses the name "${key}" itself: choose another`);
    const before = data[key];
    exchange.pages.onFailure(() => (data[key] = before));
    data[key] = privately(this.#dependencies, unwrap(value));
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  remove(name: string): void {
    if (this.has(name)) this.set(name, undefined);
  }

  /** Read each time, because renewing a session replaces the object. */
  #data(): Plain | undefined {
    const session = exchangeOf(this.#dependencies)?.request.session;
    return typeof session === 'object' && session !== null ? (session as Plain) : undefined;
  }
}

/** @fastify/secure-session keeps the data of a session that it has deleted. */
function isDeleted(data: Plain): boolean {
  return data.deleted === true && typeof data.delete === 'function';
}

function isReserved(data: Plain, key: string): boolean {
  return THEIRS.includes(key) || isGuarded(key) || typeof data[key] === 'function';
}
