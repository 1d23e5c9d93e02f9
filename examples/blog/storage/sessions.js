import { Store } from 'express-session';

/** @import { SessionData } from 'express-session' */
/** @import { Db } from './database.js' */

/**
 * @template T
 * @param {() => T} work
 * @param {(error: unknown, result?: T) => void} [done]
 */
function answer(work, done) {
  Promise.resolve()
    .then(work)
    .then(
      (result) => done?.(null, result),
      (error) => done?.(error),
    );
}

/** Keeps visitors logged in over a restart. Both frameworks' session plugins take this kind of store. */
export class SqliteSessions extends Store {
  #db;

  /** @param {Db} db */
  constructor(db) {
    super();
    this.#db = db;
  }

  /** @override @type {Store['get']} */
  get(id, done) {
    answer(() => {
      const query = this.#db.prepare('SELECT data FROM sessions WHERE id = ? AND expires > ?');
      const row = /** @type {[string] | undefined} */ (query.raw().get(id, Date.now()));
      return row ? /** @type {SessionData} */ (JSON.parse(row[0])) : null;
    }, done);
  }

  /** @override @type {Store['set']} */
  set(id, session, done) {
    answer(() => {
      const expires = Number(session.cookie.expires);
      this.#db.prepare('DELETE FROM sessions WHERE expires <= ?').run(Date.now());
      this.#db.prepare('REPLACE INTO sessions VALUES (?, ?, ?)').run(id, JSON.stringify(session), expires);
    }, done);
  }

  /** @override @type {Store['destroy']} */
  destroy(id, done) {
    answer(() => void this.#db.prepare('DELETE FROM sessions WHERE id = ?').run(id), done);
  }
}
