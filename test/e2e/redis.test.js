import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { start } from '../support/processes.js';
import { startRedis } from '../support/redis.js';

async function server(name, redis) {
  const { match, log } = await start(
    process.execPath,
    [join(import.meta.dirname, 'fragment-server.js'), name, redis.url],
    /http:\S+/,
  );
  return { log, ask: async (method) => (await fetch(match[0], { method })).text() };
}

test('two processes share a fragment, and its deletion', async () => {
  const redis = await startRedis();
  const [a, b] = [await server('a', redis), await server('b', redis)];
  expect([await a.ask(), await b.ask()]).toEqual(['by a', 'by a']);
  expect(await b.ask('DELETE')).toBe('true');
  expect([await b.ask(), await a.ask()]).toEqual(['by b', 'by b']);
});

test.each([
  ['stopped', (redis) => redis.stop(), (redis) => startRedis(redis.port)],
  ['hung', (redis) => redis.child.kill('SIGSTOP'), (redis) => redis.child.kill('SIGCONT')],
])('pages are served while Redis is %s, and shared again once it is back', async (_, interrupt, restore) => {
  const redis = await startRedis();
  const [a, b] = [await server('a', redis), await server('b', redis)];
  expect([await a.ask(), await b.ask()]).toEqual(['by a', 'by a']);
  await interrupt(redis);
  expect([await b.ask(), await b.ask(), await a.ask()]).toEqual(['by b', 'by b', 'by a']);
  await vi.waitFor(() => expect(b.log()).toContain('The store of the fragment cache failed'));
  await restore(redis);
  await vi.waitFor(async () => expect(await a.ask()).toBe(await b.ask()), { timeout: 30_000, interval: 250 });
});
