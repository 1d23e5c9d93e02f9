import { once } from 'node:events';
import { createServer } from 'node:net';
import { folder } from './files.js';
import { start } from './processes.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real redis-server on loopback, for the current test. */
export async function startRedis(port) {
  port ??= await freePort();
  const args = ['--port', String(port), '--bind', '127.0.0.1', '--save', '', '--dir', folder()];
  return {
    ...(await start('redis-server', args, /Ready to accept connections/)),
    port,
    url: `redis://127.0.0.1:${port}`,
  };
}
