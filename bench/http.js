import { doesNotMatch, strictEqual } from 'node:assert';
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { median } from './timing.js';

async function requestsPerSecond(url) {
  const { stdout } = await promisify(execFile)('wrk', ['-t1', '-c32', '-d1s', url]);
  doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

/** The feed over HTTP with the services on, beside the hand-written page on the same framework. */
export async function timeHttp({ httpRounds }) {
  const results = {};
  for (const framework of ['express', 'fastify']) {
    const servers = ['hand-written', 'volt'].map((engine) =>
      fork(join(import.meta.dirname, 'http-server.js'), [framework, engine]),
    );
    try {
      const urls = await Promise.all(
        servers.map(
          async (server) => (await once(server, 'message', { signal: AbortSignal.timeout(60_000) }))[0],
        ),
      );
      const pages = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
      strictEqual(pages[1], pages[0], `The feed differs on ${framework}`);

      const rounds = [];
      for (let round = 0; round < httpRounds + 2; round++) {
        const rates = [];
        for (const side of round % 2 ? [0, 1] : [1, 0]) rates[side] = await requestsPerSecond(urls[side]);
        if (round >= 2) rounds.push(rates);
      }
      results[framework] = {
        handWritten: median(rounds.map(([hand]) => hand)),
        volt: median(rounds.map(([, volt]) => volt)),
        ratio: median(rounds.map(([hand, volt]) => volt / hand)),
      };
    } finally {
      for (const server of servers) if (server.connected) server.disconnect();
    }
  }
  return results;
}
