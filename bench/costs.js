import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { compilers, sourceOf } from './compiling.js';
import { makeData } from './data.js';
import { table } from './hand-written.js';
import { contender, median, race } from './timing.js';
import { newVolt } from './volt.js';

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

/** A comment makes each source a new one, to the engine and to V8. */
function compiling(render, size) {
  const source = sourceOf(size);
  let n = 0;
  return () => render(`${source}<!-- ${n++} -->`);
}

export async function timeCompiling(effort) {
  const field = {};
  for (const engine in compilers)
    field[engine] = await contender(compiling(await compilers[engine](), 20_000), effort);
  strictEqual(field['volt-view'].output, field.nunjucks.output, 'The compiled pages differ');
  return { first: probes('firstCompile', Object.keys(compilers), effort), later: await race(field, effort) };
}

/** What ten times the input costs, as a multiple. */
export async function timeScaling(effort) {
  const longer = { turnMs: effort.turnMs * 10, rounds: Math.ceil(effort.rounds / 4) };
  const tenfold = async (work, size) =>
    (
      await race(
        { small: await contender(work(size), longer), large: await contender(work(size * 10), longer) },
        longer,
      )
    ).large.ratio;
  const rows = (render) => (count) => {
    const data = makeData(count).table;
    return () => render(data);
  };
  const [volt, render] = [newVolt(), await compilers['volt-view']()];
  const overRows = rows((data) => volt.render('table', data));
  const source = {
    time: await tenfold((size) => compiling(render, size), 20_000),
    memory: probe('templateMemory', 200_000) / probe('templateMemory', 20_000),
  };
  const times = [];
  for (const from of [100, 1000, 10_000]) {
    times.push({ from, volt: await tenfold(overRows, from), handWritten: await tenfold(rows(table), from) });
  }
  return {
    rows: { times, memory: probe('pageMemory', 10_000) / probe('pageMemory', 1000) },
    source,
  };
}

export function measureProcess(effort) {
  return { import: probes('import', ['volt-view', 'volt-view/runtime'], effort), heap: probe('heap') };
}
