import { strictEqual } from 'node:assert';
import { escapeHtml as e } from '../dist/engine/values/escape.js';
import { makeData } from './data.js';
import { dateTime } from './date-time.js';
import { contender, race } from './timing.js';
import { newVolt } from './volt.js';

const SHARED = {
  cell: '<b>{{ t.title }}</b>',
  macros: `{% macro bold(text) %}<b>{{ text }}</b>{% endmacro %}
    {% macro box(kind) %}<span class="{{ kind }}">{{ caller() }}</span>{% endmacro %}`,
};
const BOLD = `'<b>' + e(t.title) + '</b>'`;

/** For each row `t`: the feature in Volt, the same HTML as a JavaScript expression, and what comes before the loop. */
export const FEATURES = {
  link_to: [
    `{{ link_to('topics/' ~ t.id, t.title, 'class': 'c') }}`,
    `'<a href="/topics/' + t.id + '" class="c">' + e(t.title) + '</a>'`,
  ],
  'link_to-route': [
    `{{ link_to(['for': 'topic', 'id': t.id], t.title) }}`,
    `'<a href="/topics/' + t.id + '">' + e(t.title) + '</a>'`,
  ],
  url: [
    `<a href="{{ url('topics/' ~ t.id) }}">{{ t.title }}</a>`,
    `'<a href="/topics/' + t.id + '">' + e(t.title) + '</a>'`,
  ],
  text_field: [
    `{{ text_field('title', 'value': t.title, 'class': 'c') }}`,
    `'<input type="text" id="title" name="title" value="' + e(t.title) + '" class="c" />'`,
  ],
  date: [`{{ date('Y-m-d H:i', t.at) }}`, 'dateTime(t.at)'],
  format: [`{{ '%.2f'|format(t.score) }}`, 't.score.toFixed(2)'],
  'filter-chain': ['{{ t.title|trim|lower|default("none") }}', `e(t.title.trim().toLowerCase() || 'none')`],
  macro: ['{{ bold(t.title) }}', BOLD, SHARED.macros],
  'included-macro': ['{{ bold(t.title) }}', BOLD, `{% include 'macros.volt' %}`],
  call: [
    `{% call box('c') %}{{ t.title }}{% endcall %}`,
    `'<span class="c">' + e(t.title) + '</span>'`,
    SHARED.macros,
  ],
  partial: [`{{ partial('cell') }}`, BOLD],
  'partial-parameters': [`{{ partial('cell', ['t': t]) }}`, BOLD],
};

/** Each loop is compiled apart, as if written out: one shared loop would call through a slow, varying site. */
function byHand(expression) {
  const loop = `let out = '';
    for (let i = 0; i < rows.length; i++) { const t = rows[i]; out += '<li>' + ${expression} + '</li>'; }
    return out;`;
  return new Function('e', 'dateTime', `return ({ rows }) => { ${loop} }`)(e, dateTime);
}

/** Each of these features alone in a loop of 50 rows, against the same bytes by hand. */
export async function timeFeatures(effort, names) {
  const views = Object.entries(FEATURES).map(([name, [source, , before = '']]) => [
    name,
    `${before}{% for t in rows %}<li>${source}</li>{% endfor %}`,
  ]);
  const volt = newVolt({}, { ...SHARED, ...Object.fromEntries(views) });
  const data = makeData().features;

  const fields = {};
  for (const name of names) {
    const render = byHand(FEATURES[name][1]);
    const handWritten = await contender(() => render(data), effort);
    const ours = await contender(() => volt.render(name, data), effort);
    strictEqual(ours.output, handWritten.output, `${name} differs`);
    fields[name] = { handWritten, ours };
  }
  const results = {};
  for (const name of names) results[name] = (await race(fields[name], effort)).ours;
  return results;
}
