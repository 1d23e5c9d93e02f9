/** @import { Db } from './database.js' */

/** @typedef {{ id: number, name: string }} User */

export class Users {
  #db;

  /** @param {{ db: Db }} services */
  constructor({ db }) {
    this.#db = db;
  }

  /** @param {number} id */
  byId(id) {
    return /** @type {User[]} */ (this.#db.prepare('SELECT id, name FROM users WHERE id = ?').all(id))[0];
  }

  /** @param {string} email */
  byEmail(email) {
    const query = this.#db.prepare('SELECT id, name, passwordHash FROM users WHERE email = ?');
    return /** @type {(User & { passwordHash: string })[]} */ (query.all(email.toLowerCase()))[0];
  }

  /**
   * Gives undefined if the address is taken.
   * @param {string} name
   * @param {string} email
   * @param {string} passwordHash
   */
  create(name, email, passwordHash) {
    const insert = this.#db.prepare(
      'INSERT OR IGNORE INTO users (name, email, passwordHash) VALUES (?, ?, ?)',
    );
    const { changes, lastInsertRowid } = insert.run(name, email.toLowerCase(), passwordHash);
    return changes > 0 ? { id: Number(lastInsertRowid), name } : undefined;
  }
}
