import { describe, expect, test } from 'vitest';
import { Compiler, Volt } from 'volt-view';
import { VoltRuntime } from 'volt-view/runtime';
import { load, voltWith } from '../support/files.js';

// Each of these has a quicker path, which must give what the plain one would.

const volt = new Volt({ autoescape: true });
const upTo = (last, each = (n) => `${n},`) => Array.from({ length: last }, (_, n) => each(n + 1)).join('');

describe.each(['renderString', 'renderStringAsync'])(
  'a long loop in %s keeps its text in order',
  (method) => {
    test.each([
      [
        'with a break',
        '({% for n in 1..3000 %}{{ n }},{% if n == 2000 %}{% break %}{% endif %}{% endfor %})',
        `(${upTo(2000)})`,
      ],
      [
        'with a condition',
        '({% for n in 1..3000 if n <= 2000 %}{{ n }},{% if loop.last %}.{% endif %}{% endfor %})',
        `(${upTo(2000)}.)`,
      ],
      [
        'inside another',
        '{% for a in 1..3 %}({% for n in 1..1500 %}{{ n }},{% endfor %}){% endfor %}',
        `(${upTo(1500)})`.repeat(3),
      ],
      [
        'with a return',
        '{% macro m() %}({% for n in 1..3000 %}{{ n }},{% if n == 2000 %}{% return ")" %}{% endif %}{% endfor %}{% endmacro %}{{ m() }}',
        `(${upTo(2000)})`,
      ],
    ])('%s', async (_, source, expected) => {
      expect(await volt[method](source)).toBe(expected);
    });
  },
);

test('amounts of money print as other numbers do', () => {
  const amounts = [
    ...Array.from({ length: 3000 }, (_, n) => (n - 500) / 100),
    21474836.47,
    21474836.48,
    42949672.97,
    0.005,
    1.005,
  ];
  expect(volt.renderString("{{ amounts|join(' ') }}", { amounts })).toBe(amounts.join(' '));
});

test('date() is right on either side of a change of the clocks', () => {
  const source = "{% for t in times %}{{ date('d H:i:sP ', t) }}{% endfor %}";
  const times = [-90_000, -1, 0, 90_000].map((seconds) => 1711846800 + seconds);
  expect(new Volt({ timezone: 'Europe/Oslo' }).renderString(source, { times })).toBe(
    '30 01:00:00+01:00 31 01:59:59+01:00 31 03:00:00+02:00 01 04:00:00+02:00 ',
  );
});

test('a replaced "e" filter is used by code that was compiled without it', async () => {
  const code = new Compiler({ autoescape: true }).compileString('{{ v|e }}', 'a');
  const runtime = new VoltRuntime({ precompiled: [load(code)] });
  expect(runtime.render('a', { v: '<' })).toBe('&lt;');
  expect(await runtime.addFilter('e', async (text) => `${text}>`).renderAsync('a', { v: '<' })).toBe(
    '&lt;&gt;',
  );
});

test('one relative name means a different partial in each folder', () => {
  const page = "{{ partial('./p') }}{{ partial(name) }}{{ partial(name) }}";
  const engine = voltWith(
    { 'a/page.volt': page, 'b/page.volt': page, 'a/p.volt': 'A', 'b/p.volt': 'B' },
    { stat: false },
  );
  expect(['a', 'b', 'a'].map((name) => engine.render(`${name}/page`, { name: './p' }))).toEqual([
    'AAA',
    'BBB',
    'AAA',
  ]);
});
