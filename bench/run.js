// npm run bench -- [--check | --save] [pages http compiling scaling process]
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chart } from './chart.js';
import { measureProcess, timeCompiling, timeScaling } from './costs.js';
import { timeHttp } from './http.js';
import { timePages } from './pages.js';
import { report } from './report.js';

const PARTS = {
  pages: timePages,
  http: timeHttp,
  compiling: timeCompiling,
  scaling: timeScaling,
  process: measureProcess,
};
const THOROUGH = { turnMs: 15, rounds: 61, processes: 15, http: { sets: 4, warmUp: 3, rounds: 9 } };
/** Enough to show that every part runs and that the outputs agree. */
const BRIEF = { turnMs: 1, rounds: 1, processes: 1, http: { sets: 1, warmUp: 0, rounds: 1 } };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { check: { type: 'boolean' }, save: { type: 'boolean' } },
});
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`Unknown part "${unknown}": choose from ${Object.keys(PARTS).join(', ')}`);
if (flags.save && (flags.check || positionals.length > 0)) throw new Error('--save needs a whole run');

const peers = join(import.meta.dirname, 'peers');
if (!existsSync(join(peers, 'node_modules')))
  execSync('npm ci --loglevel=error', { cwd: peers, stdio: ['ignore', 2, 2] });
process.env.NODE_ENV = 'production';

const results = {};
for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (name === 'http' && !flags.check && !flags.save && spawnSync('wrk').error) {
    console.error('Skipping http, which needs wrk');
    continue;
  }
  console.error(`Measuring ${name}…`);
  results[name] = await PARTS[name](flags.check ? BRIEF : THOROUGH);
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
