// npm run bench -- [--quick | --check | --save] [PART | PAGE | FEATURE]...
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { measureLoading, measureMemory, timeCompiling } from './costs.js';
import { FEATURES, timeFeatures } from './features.js';
import { timeGrowth } from './growth.js';
import { timeHttp } from './http.js';
import { PAGES, PEERS, timePages } from './pages.js';
import { report } from './report.js';

/** A part with `items` can be run for some of them. */
const PARTS = {
  pages: { measure: timePages, items: PAGES },
  features: { measure: timeFeatures, items: Object.keys(FEATURES) },
  http: { measure: timeHttp },
  compiling: { measure: timeCompiling },
  growth: { measure: timeGrowth },
  loading: { measure: measureLoading },
  memory: { measure: measureMemory },
};
const EFFORTS = {
  thorough: { peers: PEERS, turnMs: 10, rounds: 51, processes: 11, http: { sets: 3, warmUp: 2, rounds: 4 } },
  quick: {
    peers: ['pug', 'ghtml', 'marko'],
    turnMs: 5,
    rounds: 21,
    processes: 3,
    http: { sets: 1, warmUp: 1, rounds: 3 },
  },
  // Enough to show that every part runs and that the outputs agree.
  check: { peers: PEERS, turnMs: 0.1, rounds: 1, processes: 1, http: { sets: 1, warmUp: 0, rounds: 1 } },
};

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: 'boolean' }, check: { type: 'boolean' }, save: { type: 'boolean' } },
});
const names = Object.entries(PARTS).flatMap(([name, { items = [] }]) => [name, ...items]);
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) throw new Error(`Unknown name "${unknown}": choose from ${names.join(', ')}`);
if (flags.save && (flags.check || flags.quick || chosen.length > 0))
  throw new Error('--save needs a whole run');
const effort = EFFORTS[flags.check ? 'check' : flags.quick ? 'quick' : 'thorough'];

const peers = join(import.meta.dirname, 'peers');
const { dependencies } = JSON.parse(readFileSync(join(peers, 'package.json'), 'utf8'));
if (Object.keys(dependencies).some((name) => !existsSync(join(peers, 'node_modules', name))))
  execSync('npm ci --loglevel=error', { cwd: peers, stdio: ['ignore', 2, 2] });
process.env.NODE_ENV = 'production';

const results = {};
for (const [name, { measure, items = [] }] of Object.entries(PARTS)) {
  const whole = chosen.length === 0 || chosen.includes(name);
  const wanted = items.filter((item) => whole || chosen.includes(item));
  if (!whole && wanted.length === 0) continue;
  if (name === 'http' && !flags.check && !flags.save && spawnSync('wrk').error) {
    console.error('Skipping http, which needs wrk');
    continue;
  }
  console.error(`Measuring ${name}…`);
  results[name] = await measure(effort, wanted);
}

const markdown = report(results);
console.log(flags.check ? 'Every part ran, and the outputs agree.' : markdown);

if (flags.save) {
  const docs = join(import.meta.dirname, '../docs');
  const page = readFileSync(join(docs, 'performance.md'), 'utf8');
  writeFileSync(
    join(docs, 'performance.md'),
    page.replace(/(?<=<!-- results -->\n).*(?=<!-- end -->)/s, () => `\n${markdown}\n\n`),
  );
  writeFileSync(join(docs, 'images/performance.svg'), chart(results.pages));
}
