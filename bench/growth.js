import { strictEqual } from 'node:assert';
import { compilers, compiling } from './compiling.js';
import { makeData } from './data.js';
import { table } from './hand-written.js';
import { contender, race } from './timing.js';
import { newVolt } from './volt.js';

const upTo = (n) => Array.from({ length: n }, (_, index) => index + 1);
const hashOf = (n) => ({ h: Object.fromEntries(upTo(n).map((i) => [`k${i}`, i])) });
const cyrillic = (n) => 'гавань'.repeat(n).slice(0, n);

/** Templates that are quadratic if the engine counts or searches again in each round of the loop. */
const LOOPS = {
  'Filling a hash while reading its length': {
    source: "{% set h = [] %}{% for i in 1..n %}{% set h['k' ~ i] = h|length %}{% endfor %}{{ h['k' ~ n] }}",
    vars: (n) => ({ n }),
    prints: (n) => String(n - 1),
  },
  "A hash's length in a loop over it": {
    source: '{% for v in h %}{{ h|length }}{% endfor %}',
    vars: hashOf,
    prints: (n) => String(n).repeat(n),
  },
  'Whether a hash is empty, in a loop over it': {
    source: '{% for v in h %}{% if h %}.{% endif %}{% endfor %}',
    vars: hashOf,
    prints: (n) => '.'.repeat(n),
  },
  'Check boxes against as many defaults': {
    source:
      "{% do set_default('ids[]', ids) %}{% for id in ids %}{{ check_field('ids[]', 'value': id) }}{% endfor %}",
    vars: (n) => ({ ids: upTo(n) }),
    prints: (n) =>
      upTo(n)
        .map((id) => `<input type="checkbox" name="ids[]" value="${id}" checked="checked" />`)
        .join(''),
  },
  'Each character of a Cyrillic text by index': {
    source: '{% for i in 0..last %}{{ s[i] }}{% endfor %}',
    vars: (n) => ({ s: cyrillic(n), last: n - 1 }),
    prints: cyrillic,
  },
};

function loopWork({ source, vars, prints }) {
  const volt = newVolt({}, { loop: source });
  return (n) => {
    const data = vars(n);
    strictEqual(volt.render('loop', data), prints(n), `${source} prints something else`);
    return () => volt.render('loop', data);
  };
}

const tableWork = (render) => (rows) => {
  const data = makeData(rows).table;
  return () => render(data);
};

/** The time at one size, and at ten times that size. */
export async function timeGrowth({ turnMs, rounds }) {
  const [volt, render] = [newVolt(), await compilers['volt-view']()];
  const cases = [
    // V8 keeps an object of under about a thousand keys in a quicker form, so both sizes are above that.
    ...Object.entries(LOOPS).map(([name, loop]) => [name, 2000, loopWork(loop)]),
    ...[100, 1000, 10_000].flatMap((rows) => [
      ['Rows of the table', rows, tableWork((data) => volt.render('table', data))],
      ['… hand-written', rows, tableWork(table)],
    ]),
    ['Bytes of source to compile', 20_000, (size) => compiling(render, size)],
  ];
  // Turns are long enough to hold their share of garbage collections.
  const effort = { turnMs: turnMs * 10, rounds: Math.ceil(rounds / 6) };
  const results = [];
  for (const [name, size, work] of cases) {
    const field = {
      small: await contender(work(size), effort),
      large: await contender(work(size * 10), effort),
    };
    results.push({ name, size, ...(await race(field, effort)) });
  }
  return results;
}
