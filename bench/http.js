import { doesNotMatch, strictEqual } from 'node:assert';
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { makeData } from './data.js';
import { feed } from './hand-written.js';
import { median } from './timing.js';

async function requestsPerSecond(url) {
  const { stdout } = await promisify(execFile)('wrk', ['-t1', '-c32', '-d1s', url]);
  doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

const VARIANTS = ['handWritten', 'viewLayer', 'volt'];

/** Requests a second by variant, for each round after the warm-up, from one set of new servers. */
async function measureServers(framework, { rounds, warmUp }) {
  const servers = VARIANTS.map((variant) =>
    fork(join(import.meta.dirname, 'http-server.js'), [framework, variant]),
  );
  try {
    const signal = AbortSignal.timeout(60_000);
    const urls = await Promise.all(
      servers.map(async (server) => (await once(server, 'message', { signal }))[0]),
    );
    const pages = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
    for (const page of pages) strictEqual(page, feed(makeData().feed), `The feed differs on ${framework}`);

    const results = [];
    for (let round = 0; round < warmUp + rounds; round++) {
      const rates = (results[round] = {});
      for (const turn of VARIANTS.keys()) {
        const at = (round + turn) % VARIANTS.length;
        rates[VARIANTS[at]] = await requestsPerSecond(urls[at]);
      }
    }
    return results.slice(warmUp);
  } finally {
    for (const server of servers) if (server.connected) server.disconnect();
  }
}

/** The feed over HTTP. Two processes of the same server differ by a few percent, so several sets are started. */
export async function timeHttp({ http }) {
  const results = {};
  for (const framework of ['express', 'fastify']) {
    const rounds = [];
    for (let set = 0; set < http.sets; set++) rounds.push(...(await measureServers(framework, http)));
    const share = (variant) => median(rounds.map((rates) => rates[variant] / rates.handWritten));
    results[framework] = {
      rate: median(rounds.map(({ volt }) => volt)),
      volt: share('volt'),
      viewLayer: share('viewLayer'),
    };
  }
  return results;
}
