import { cpus } from 'node:os';
import { PEERS } from './pages.js';

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const times = (ratio) => `${ratio < 10 ? ratio.toFixed(2) : figure(ratio)}×`;
const verdict = (met) => (met ? 'met' : '**missed**');
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

function pageTable(pages) {
  const cell = (result) => (result ? `${times(result.ratio)} (${figure(result.microseconds)} µs)` : '');
  const label = (engine) =>
    ({ 'volt-view': '**volt-view**', renderAsync: '… `renderAsync`', 'stat: true': '… `stat: true`' })[
      engine
    ] ?? engine;
  const rows = Object.keys(pages.feed).map((engine) => [
    label(engine),
    ...Object.values(pages).map((page) => cell(page[engine])),
  ]);
  return table(['', ...Object.keys(pages)], rows);
}

function pageTargets(pages) {
  const ours = (page) => pages[page]['volt-view'].ratio;
  const leads = Object.keys(pages)
    .filter((page) => pages[page].pug)
    .map((page) => {
      const [peer] = PEERS.toSorted((a, b) => pages[page][a].ratio - pages[page][b].ratio);
      return { page, peer, lead: pages[page][peer].ratio / ours(page) };
    });
  const onBoth = (target, limit, ratio) => [
    `${target} at most ${limit}×`,
    `feed ${times(ratio('feed'))}, table ${times(ratio('table'))}`,
    verdict(Math.max(ratio('feed'), ratio('table')) <= limit),
  ];
  return [
    [
      'Faster than every peer',
      `The nearest takes ${leads.map(({ page, peer, lead }) => `${times(lead)} as long on the ${page} (${peer})`).join(', ')}`,
      verdict(leads.every(({ lead }) => lead > 1)),
    ],
    onBoth('`render` against hand-written:', 1.25, ours),
    onBoth('`renderAsync` against `render`:', 1.5, (page) => pages[page].renderAsync.ratio / ours(page)),
  ];
}

function httpTargets(http) {
  const percent = (share) => `${(share * 100).toFixed(1)}%`;
  return Object.entries(http).map(([framework, { rate, volt, viewLayer }]) => [
    `The feed over ${framework}: 90% of hand-written`,
    `${percent(volt)}, at ${figure(rate)} requests a second. The view layer alone: ${percent(viewLayer)}`,
    verdict(volt >= 0.9),
  ]);
}

function compilingTargets({ first, later }) {
  const row = (when, ours, theirs) => [
    `Compiling 20 KB ${when}: faster than nunjucks`,
    `${figure(ours)} ms against ${figure(theirs)} ms`,
    verdict(ours < theirs),
  ];
  return [
    row('in a new process', first['volt-view'], first.nunjucks),
    row('in a warm one', later['volt-view'].microseconds / 1000, later.nunjucks.microseconds / 1000),
  ];
}

function scalingTargets({ rows, source }) {
  const row = (what, ratio, note = '') => [`${what}: at most 12×`, times(ratio) + note, verdict(ratio <= 12)];
  return [
    ...rows.times.map(({ from, volt, handWritten }) =>
      row(
        `Time, ${figure(from)} to ${figure(from * 10)} rows`,
        volt,
        ` (hand-written ${times(handWritten)})`,
      ),
    ),
    row('Memory, 1,000 to 10,000 rows', rows.memory),
    row('Time, 20 KB to 200 KB of source', source.time),
    row('Memory, 20 KB to 200 KB of source', source.memory),
  ];
}

function processCosts({ import: imports, heap }) {
  const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`;
  return [
    ...Object.entries(imports).map(([name, ms]) => [`Importing \`${name}\``, `${figure(ms)} ms`, '']),
    ['The heap over 100,000 renders', `${megabytes(heap[0])} before, ${megabytes(heap[1])} after`, ''],
  ];
}

/** Whichever parts were measured, as Markdown. */
export function report(results) {
  const parts = {
    pages: pageTargets,
    http: httpTargets,
    compiling: compilingTargets,
    scaling: scalingTargets,
    process: processCosts,
  };
  const rows = Object.entries(parts).flatMap(([name, toRows]) =>
    results[name] ? toRows(results[name]) : [],
  );
  const machine = `Node ${process.versions.node} on ${cpus().length} cores (${cpus()[0].model.trim()}).`;
  return [
    machine,
    ...(results.pages ? [pageTable(results.pages)] : []),
    table(['Target', 'Measured', ''], rows),
  ].join('\n\n');
}
