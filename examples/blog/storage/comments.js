/** @import { Db } from './database.js' */

export class Comments {
  #db;

  /** @param {{ db: Db }} services */
  constructor({ db }) {
    this.#db = db;
  }

  /** @param {number} postId */
  on(postId) {
    const query = this.#db.prepare(`
      SELECT comments.id, users.name AS author, body, created
      FROM comments JOIN users ON users.id = authorId WHERE postId = ? ORDER BY comments.id`);
    return /** @type {{ id: number, author: string, body: string, created: number }[]} */ (query.all(postId));
  }

  /**
   * @param {number} postId
   * @param {number} authorId
   * @param {string} body
   */
  add(postId, authorId, body) {
    this.#db
      .prepare('INSERT INTO comments (postId, authorId, body) VALUES (?, ?, ?)')
      .run(postId, authorId, body);
  }
}
