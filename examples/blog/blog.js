import { join } from 'node:path';
import { asClass, asValue } from 'awilix';
import { Volt } from 'volt-view';
import { Auth } from './auth.js';
import { ROUTES } from './routes.js';
import { Comments } from './storage/comments.js';
import { openDatabase, storedSecret } from './storage/database.js';
import { Posts } from './storage/posts.js';
import { connectRedis } from './storage/redis.js';
import { SqliteSessions } from './storage/sessions.js';
import { Users } from './storage/users.js';

/** @typedef {Awaited<ReturnType<typeof createBlog>>} Blog */

/**
 * Everything that the two servers share.
 * @param {{ file: string, redisUrl?: string, secret?: string, errorPages?: boolean }} settings
 */
export async function createBlog({ file, redisUrl, secret, errorPages = false }) {
  if (secret && secret.length < 32) throw new Error('SESSION_SECRET needs at least 32 characters');
  const redis = redisUrl ? await connectRedis(redisUrl) : undefined;
  const db = openDatabase(file);

  const volt = new Volt({
    views: join(import.meta.dirname, 'views'),
    autoescape: 'context',
    // Redis answers with promises.
    async: true,
    stat: process.env.NODE_ENV !== 'production',
    routes: Object.fromEntries(ROUTES.map(({ name, path }) => [name, path])),
  });
  volt.addFilter('paragraphs', (/** @type {string} */ text) => text.split(/\n\s*\n/));
  volt.container.register({
    db: asValue(db),
    posts: asClass(Posts).singleton(),
    comments: asClass(Comments).singleton(),
    users: asClass(Users).singleton(),
    auth: asClass(Auth).scoped(),
  });
  if (redis) volt.container.register({ viewCache: asValue(redis.fragments) });

  return {
    volt,
    errorPages,
    publicFolder: join(import.meta.dirname, 'public'),
    headers: { 'Content-Security-Policy': "default-src 'self'; frame-ancestors 'none'" },
    maxBodyBytes: 256 * 1024,
    session: {
      secret: secret || storedSecret(db),
      store: redis?.sessions ?? new SqliteSessions(db),
      saveUninitialized: false,
      rolling: false,
      cookie: /** @type {const} */ ({ sameSite: 'lax', secure: 'auto', maxAge: 14 * 86_400_000 }),
    },
    async close() {
      await redis?.close();
      db.close();
    },
  };
}
