import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'libsql';
import { seed } from './seed.js';

/** @typedef {Database.Database} Db */

/** The schema's version is the number of these that have run. Add to the list, and change none. */
const MIGRATIONS = [
  `CREATE TABLE users (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     email TEXT NOT NULL UNIQUE,
     passwordHash TEXT NOT NULL
   );
   CREATE TABLE posts (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     authorId INTEGER NOT NULL REFERENCES users,
     title TEXT NOT NULL,
     body TEXT NOT NULL,
     searchText TEXT NOT NULL,
     created INTEGER NOT NULL DEFAULT (unixepoch())
   );
   CREATE TABLE tags (
     postId INTEGER NOT NULL REFERENCES posts ON DELETE CASCADE,
     name TEXT NOT NULL,
     PRIMARY KEY (postId, name)
   );
   CREATE INDEX tagsByName ON tags (name);
   CREATE TABLE comments (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     postId INTEGER NOT NULL REFERENCES posts ON DELETE CASCADE,
     authorId INTEGER NOT NULL REFERENCES users,
     body TEXT NOT NULL,
     created INTEGER NOT NULL DEFAULT (unixepoch())
   );
   CREATE INDEX commentsByPost ON comments (postId);
   CREATE TABLE sessions (id TEXT PRIMARY KEY, data TEXT NOT NULL, expires INTEGER NOT NULL);
   CREATE INDEX sessionsByExpiry ON sessions (expires);
   CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);`,
];

/** @param {string} file */
export function openDatabase(file) {
  mkdirSync(dirname(file), { recursive: true });
  const db = new Database(file);
  db.exec('PRAGMA busy_timeout = 5000; PRAGMA foreign_keys = ON');
  // The lock is taken at once, so that only one of several copies that start together migrates.
  db.transaction(() => {
    const [version] = /** @type {[number]} */ (db.prepare('PRAGMA user_version').raw().get());
    if (version > MIGRATIONS.length) {
      throw new Error(`${file} has schema version ${version}, and this blog knows only ${MIGRATIONS.length}`);
    }
    for (const migration of MIGRATIONS.slice(version)) db.exec(migration);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    if (version === 0) seed(db);
  }).immediate();
  return db;
}

/**
 * A secret for signing cookies, made once, so that it outlasts a restart and every copy has the same.
 * @param {Db} db
 */
export function storedSecret(db) {
  db.prepare("INSERT OR IGNORE INTO settings VALUES ('secret', ?)").run(randomBytes(32).toString('hex'));
  return /** @type {[string]} */ (
    db.prepare("SELECT value FROM settings WHERE name = 'secret'").raw().get()
  )[0];
}
