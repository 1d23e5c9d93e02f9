import { cpus } from 'node:os';
import { PEERS, VARIANTS } from './pages.js';

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : figure(ratio)}×`;
const duration = ({ microseconds }) =>
  microseconds < 1000 ? `${figure(microseconds)} µs` : `${figure(microseconds / 1000)} ms`;
const relative = (result) => (result ? `${times(result.ratio)} (${duration(result)})` : '');
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function pages(results) {
  const columns = Object.values(results);
  const engines = [...new Set(columns.flatMap(Object.keys))];
  const label = (engine) =>
    engine === 'volt-view' ? '**volt-view**' : engine in VARIANTS ? `… \`${engine}\`` : engine;
  const lead = (page) => {
    const [peer] = PEERS.filter((name) => page[name]).sort((a, b) => page[a].ratio - page[b].ratio);
    return `${times(page[peer].ratio / page['volt-view'].ratio)} (${peer})`;
  };
  return table(
    ['', ...Object.keys(results)],
    [
      ...engines.map((engine) => [label(engine), ...columns.map((page) => relative(page[engine]))]),
      ['**Fastest peer against volt-view**', ...columns.map(lead)],
    ],
  );
}

const features = (results) =>
  table(
    ['Feature, in 50 rows', 'Against hand-written'],
    Object.entries(results).map(([name, result]) => [name, relative(result)]),
  );

function http(results) {
  const percent = (share) => `${(share * 100).toFixed(1)}%`;
  return table(
    ['The feed over HTTP', 'Requests a second', "Share of hand-written's", 'The view layer alone'],
    Object.entries(results).map(([name, { rate, volt, viewLayer }]) => [
      name,
      figure(rate),
      percent(volt),
      percent(viewLayer),
    ]),
  );
}

function compiling({ first, later }) {
  const engines = Object.keys(first);
  return table(
    ['Compiling 20 KB', ...engines],
    [
      ['In a new process', ...engines.map((name) => `${figure(first[name])} ms`)],
      ['In a warm one', ...engines.map((name) => duration(later[name]))],
    ],
  );
}

const growth = (results) =>
  table(
    ['Growth', 'n', 'Time for n', 'For 10 n'],
    results.map(({ name, size, small, large }) => [name, figure(size), duration(small), relative(large)]),
  );

const loading = ({ imports, bundle }) =>
  table(
    ['Loading', 'Measured'],
    [
      ...Object.entries(imports).map(([name, ms]) => [
        `Importing \`${name}\``,
        `${times(ms / imports.nunjucks)} (${figure(ms)} ms)`,
      ]),
      ['`volt-view/runtime`, bundled and minified', `${figure(bundle / 1000)} KB`],
    ],
  );

function memory({ heap, page, template }) {
  const [before, after] = heap.map((bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`);
  return table(
    ['Memory', 'Measured'],
    [
      ['The heap over 100,000 renders', `${before} before, ${after} after`],
      ['A page of 10,000 rows against 1,000', times(page)],
      ['A template of 200 KB against 20 KB', times(template)],
    ],
  );
}

const TABLES = { pages, features, http, compiling, growth, loading, memory };

/** Whichever parts were measured, as Markdown. */
export function report(results) {
  const machine = `Node ${process.versions.node} on ${cpus().length} cores (${cpus()[0].model.trim()}).`;
  return [machine, ...Object.entries(results).map(([part, result]) => TABLES[part](result))].join('\n\n');
}
