// Runs the tests that use a framework on the oldest version of each peer: npm run test:peers -- [vitest's arguments]
import { deepStrictEqual } from 'node:assert';
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const ROOT = join(import.meta.dirname, '../..');
const TESTS = ['test/adapters', 'test/services', 'test/examples'];
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** A copy of the project that finds the old peers first, and every other package where it always does. */
function copyProject(outer) {
  const copy = join(outer, 'project');
  for (const name of ['package.json', 'vitest.config.js', 'dist', 'test', 'examples']) {
    const filter = (path) => basename(path) !== 'node_modules';
    cpSync(join(ROOT, name), join(copy, name), { recursive: true, filter });
  }
  symlinkSync(join(import.meta.dirname, 'node_modules'), join(copy, 'node_modules'), 'junction');
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'), 'junction');
  return copy;
}

/** The copy must load exactly the versions that the peer ranges start with. */
function checkVersions(copy) {
  const require = createRequire(join(copy, 'package.json'));
  const loaded = Object.keys(manifestOf(import.meta.dirname).dependencies)
    .map((alias) => require(`${alias}/package.json`))
    .map(({ name, version }) => `${name}@${version}`);
  const oldest = Object.entries(manifestOf(ROOT).peerDependencies).flatMap(([name, range]) =>
    range.match(/[\d.]+/g).map((version) => `${name}@${version}`),
  );
  deepStrictEqual(loaded.sort(), oldest.sort());
  console.log(`Testing with ${loaded.join(', ')}`);
}

if (!existsSync(join(import.meta.dirname, 'node_modules')))
  execSync('npm ci --no-audit --no-fund', { cwd: import.meta.dirname, stdio: 'inherit' });

const outer = mkdtempSync(join(tmpdir(), 'volt-peers-'));
try {
  const cwd = copyProject(outer);
  checkVersions(cwd);
  const given = process.argv.slice(2);
  const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--project', 'unit-*'];
  const args = [...vitest, ...(given.length > 0 ? given : TESTS)];
  process.exitCode = spawnSync(process.execPath, args, { cwd, stdio: 'inherit' }).status ?? 1;
} finally {
  rmSync(outer, { recursive: true });
}
