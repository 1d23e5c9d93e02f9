import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compilers, compiling } from './compiling.js';
import { contender, median, race } from './timing.js';

function probe(...args) {
  return JSON.parse(
    execFileSync(process.execPath, [
      '--expose-gc',
      join(import.meta.dirname, 'probe.js'),
      ...args.map(String),
    ]),
  );
}

/** The median of each probe, with their processes taking turns. */
function probes(name, subjects, { processes }) {
  const runs = Array.from({ length: processes }, () => subjects.map((subject) => probe(name, subject)));
  return Object.fromEntries(subjects.map((subject, at) => [subject, median(runs.map((run) => run[at]))]));
}

export async function timeCompiling(effort) {
  const field = {};
  for (const engine in compilers)
    field[engine] = await contender(compiling(await compilers[engine](), 20_000), effort);
  strictEqual(field['volt-view'].output, field.nunjucks.output, 'The compiled pages differ');
  return { first: probes('firstCompile', Object.keys(compilers), effort), later: await race(field, effort) };
}

/** Bytes of the runtime as a minified ES module for Node. */
async function bundleSize() {
  const { outputFiles } = await build({
    stdin: { contents: "export { VoltRuntime } from 'volt-view/runtime'", resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return outputFiles[0].contents.length;
}

export async function measureLoading(effort) {
  return {
    imports: probes('import', ['nunjucks', 'volt-view', 'volt-view/runtime'], effort),
    bundle: await bundleSize(),
  };
}

export function measureMemory() {
  return {
    heap: probe('heap'),
    page: probe('pageMemory', 10_000) / probe('pageMemory', 1000),
    template: probe('templateMemory', 200_000) / probe('templateMemory', 20_000),
  };
}
