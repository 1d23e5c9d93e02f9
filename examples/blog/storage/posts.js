/** @import { Db } from './database.js' */

/**
 * @typedef {{ title: string, body: string, tags: string[] }} Draft
 * @typedef {Draft & { id: number, authorId: number, author: string, created: number, comments: number }} Post
 * @typedef {{ tag?: string, words?: string }} Criteria
 */

const SELECT = `
  SELECT posts.id, authorId, users.name AS author, title, body, created,
    (SELECT json_group_array(name) FROM tags WHERE postId = posts.id) AS tags,
    (SELECT count(*) FROM comments WHERE postId = posts.id) AS comments
  FROM posts JOIN users ON users.id = authorId`;

const MATCHING = `
  WHERE (:tag IS NULL OR posts.id IN (SELECT postId FROM tags WHERE name = :tag))
    AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(searchText, value) = 0)`;

/**
 * SQLite's own `lower` knows only ASCII, so text is folded for searching here.
 * @param {string} text
 */
const fold = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** @param {Criteria} criteria */
const parameters = ({ tag, words = '' }) => ({
  tag: tag ?? null,
  words: JSON.stringify(fold(words).match(/\S+/g) ?? []),
});

/** @param {unknown} row */
function toPost(row) {
  const post = /** @type {Omit<Post, 'tags'> & { tags: string }} */ (row);
  return /** @type {Post} */ ({ ...post, tags: JSON.parse(post.tags) });
}

export class Posts {
  #db;

  /** @param {{ db: Db }} services */
  constructor({ db }) {
    this.#db = db;
  }

  /** @param {number} id */
  byId(id) {
    return this.#db.prepare(`${SELECT} WHERE posts.id = ?`).all(id).map(toPost)[0];
  }

  /** @param {Criteria} criteria */
  count(criteria) {
    const row = this.#db.prepare(`SELECT count(*) FROM posts ${MATCHING}`).raw().get(parameters(criteria));
    return /** @type {[number]} */ (row)[0];
  }

  /**
   * Newest first.
   * @param {Criteria} criteria
   * @param {number} limit
   */
  find(criteria, limit, offset = 0) {
    const query = this.#db.prepare(
      `${SELECT} ${MATCHING} ORDER BY posts.id DESC LIMIT :limit OFFSET :offset`,
    );
    return query.all({ ...parameters(criteria), limit, offset }).map(toPost);
  }

  /** @param {number} limit */
  latest(limit) {
    return this.find({}, limit);
  }

  /** @param {number} limit */
  popularTags(limit) {
    const query = 'SELECT name, count(*) AS posts FROM tags GROUP BY name ORDER BY posts DESC, name LIMIT ?';
    return /** @type {{ name: string, posts: number }[]} */ (this.#db.prepare(query).all(limit));
  }

  /**
   * @param {number} authorId
   * @param {Draft} draft
   */
  create(authorId, draft) {
    return this.#atomically(() => {
      const insert = this.#db.prepare(
        "INSERT INTO posts (authorId, title, body, searchText) VALUES (?, '', '', '')",
      );
      const id = Number(insert.run(authorId).lastInsertRowid);
      this.update(id, draft);
      return id;
    });
  }

  /**
   * @param {number} id
   * @param {Draft} draft
   */
  update(id, { title, body, tags }) {
    const db = this.#db;
    this.#atomically(() => {
      const searchText = fold([title, body, ...tags].join('\n'));
      db.prepare('UPDATE posts SET title = ?, body = ?, searchText = ? WHERE id = ?').run(
        title,
        body,
        searchText,
        id,
      );
      db.prepare('DELETE FROM tags WHERE postId = ?').run(id);
      for (const tag of tags) db.prepare('INSERT INTO tags VALUES (?, ?)').run(id, tag);
    });
  }

  /** @param {number} id */
  delete(id) {
    this.#db.prepare('DELETE FROM posts WHERE id = ?').run(id);
  }

  /**
   * @template T
   * @param {() => T} work
   * @returns {T}
   */
  #atomically(work) {
    return this.#db.inTransaction ? work() : this.#db.transaction(work).immediate();
  }
}
