import { once } from 'node:events';
import { join } from 'node:path';
import { createBlog } from './blog.js';

const { PORT, HOST, DATABASE, REDIS_URL, SESSION_SECRET } = process.env;
const GRACE_MS = 2000;

/** @param {string | undefined} framework */
async function start(framework) {
  const port = Number(PORT || 3000);
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new Error(`PORT must be from 0 to 65535, not "${PORT}"`);

  const { createServer } = await (framework === 'fastify'
    ? import('./servers/fastify.js')
    : import('./servers/express.js'));
  const blog = await createBlog({
    file: DATABASE || join(import.meta.dirname, 'data/blog.db'),
    redisUrl: REDIS_URL,
    secret: SESSION_SECRET,
    errorPages: process.env.NODE_ENV !== 'production',
  });
  const server = await createServer(blog);
  await once(server.listen(port, HOST || '127.0.0.1'), 'listening');

  // Requests that are under way get a moment to finish.
  const stop = () => {
    if (server.listening) server.close(() => blog.close());
    setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  // npm starts this through a shell, and some shells die of a signal without passing it on.
  const parent = process.ppid;
  if (process.env.npm_lifecycle_event) setInterval(() => process.ppid !== parent && stop(), 200).unref();

  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`The blog is at http://localhost:${address.port}`);
}

start(process.argv[2]).catch((error) => {
  console.error(`The blog cannot start: ${error.message}`);
  process.exit(1);
});
