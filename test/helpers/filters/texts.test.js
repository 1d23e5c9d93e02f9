import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { gives, prints, refuses, volt } from './examples.js';

// prettier-ignore
prints([
  ["'tea and cake'|truncate(8)", 'tea and…'],
  ["'tea and cake'|truncate(12) ~ ghost|truncate(3)", 'tea and cake'],
  ["'tea and cake'|truncate(6, '...') ~ '|' ~ 'tea'|truncate(2, '') ~ '|' ~ 'cake'|truncate(2, '...')", 'tea...|te|ca'],
  ["'tea'|truncate(1) ~ '|' ~ 'tea'|truncate(0)", '…|'],
  ["'🇳🇴🇸🇪'|truncate(2) ~ 'e\u0301e\u0301e\u0301'|truncate(2)", '🇳🇴🇸🇪e\u0301…'],
  ['html|truncate(99) ~ html|truncate(5)', '<i title="a">a &amp; b</i>&lt;i t…'],
  ["(b ~ b ~ b)|truncate(8, '<br>'|raw)", '&lt;b&gt;&lt;<br>'],
  ["'a.a'|replace('.', '$&') ~ 'a'|replace('', 'x') ~ 101|replace(1, null)", 'a$&amp;aa0'],
  ["'abc ab'|replace(['a': 'b', 'ab': 'c', 'c': 'a', '(': ''])", 'ca c'],
  ["'abc'|replace(['a', 'b'], '-') ~ 'abc'|replace(['a', 'b'], ['x'])", '--cxc'],
  ["(b ~ '\\n')|replace('\\n', '<br>'|raw)", '&lt;b&gt;<br>'],
  ["html|replace(' b', b)", '<i title="a">a &amp;&lt;b&gt;</i>'],
  // In a tag, escaping would not make data safe.
  ["html|replace('title', 'onclick')", '&lt;i onclick=&quot;a&quot;&gt;a &amp;amp; b&lt;/i&gt;'],
  ["'<script>x</script>'|raw|replace('x', 'y')", '&lt;script&gt;y&lt;/script&gt;'],
]);

// prettier-ignore
gives([
  ["['a,,b'|split(','), 'a--b'|split('--'), ''|split(','), ghost|split(',')]", [['a', '', 'b'], ['a', 'b'], [''], []]],
  ["['a,b,c'|split(',', 2), 'a,b,c'|split(',', 0), 'a,b,c'|split(',', -1), 'a,b'|split(',', 9)]", [['a', 'b,c'], ['a,b,c'], ['a', 'b'], ['a', 'b']]],
  ["[' a  b\\n'|split, 'a b c'|split(null, 2), 'a👩‍👩‍👧'|split(''), ''|split('')]", [['a', 'b'], ['a', 'b c'], ['a', '👩‍👩‍👧'], []]],
]);

// prettier-ignore
refuses([
  ['b|truncate', 'The "truncate" filter needs a whole number of at least 0 as its length'],
  ['b|truncate(-1)', 'not -1'],
  ['b|truncate(9, true)', 'needs a text as its ending, not a boolean'],
  ['n|truncate(9)', 'The "truncate" filter needs a text, not a list'],
  ["h|split(',')", 'The "split" filter needs a text, not a hash'],
  ["b|split(',', 'all')", 'as its limit, not "all"'],
  ["b|replace('a')", 'needs a text and its replacement, or a hash of them'],
  ["b|replace('a', n)", 'cannot put a list in place of one text'],
  ["n|replace('a', 'b')", 'The "replace" filter needs a text, not a list'],
  ["b|replace('a', 'b', 1)", 'the filter is written replace(search, replacement)'],
]);

test.each([
  ["s|replace('aa', s ~ s)|length", 'outputSize'],
  ["s|replace('a', 'b')", 'rangeLength'],
  ["s|replace(['a': 'b', 'c': 'd'])", 'rangeLength'],
  ["s|split('')|length", 'rangeLength'],
  ["s|split('a')|length", 'rangeLength'],
])('%s obeys limits.%s', (expression, limit) => {
  const small = new Volt({ limits: { outputSize: 99, rangeLength: 9 } });
  expect(() => small.renderString(`{{ ${expression} }}`, { s: 'a'.repeat(10) })).toThrow(`limits.${limit}`);
});

test('long texts are cut where the platform finds their graphemes', () => {
  const units = [
    'a',
    'я',
    '世',
    '\r',
    '\n',
    '\u0301',
    '\u200d',
    '👩',
    '🏽',
    '🇳',
    'ᄒ',
    'ᅡ',
    '한',
    'क्',
    '\u0600',
    '\ud83d',
  ];
  const runs = fc.array(fc.tuple(fc.constantFrom(...units), fc.constantFrom(1, 1, 2, 63, 150)), {
    maxLength: 8,
  });
  const source = '{% do keep(s|split(""), s|reverse, s|first, s|last, s|truncate(n, "")) %}';
  fc.assert(
    fc.property(runs, fc.nat(200), (parts, n) => {
      const s = parts.map(([unit, count]) => unit.repeat(count)).join('');
      const all = Array.from(new Intl.Segmenter('en').segment(s), ({ segment }) => segment);
      let results;
      volt.renderString(source, { s, n, keep: (...values) => void (results = values) });
      expect(results).toEqual([
        all,
        all.toReversed().join(''),
        all[0] ?? '',
        all.at(-1) ?? '',
        all.slice(0, n).join(''),
      ]);
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 150), seed: Number(process.env.FUZZ_SEED ?? 1) },
  );
});

test('a long text gets the slashes and breaks of its parts, with no pair cut in two', () => {
  const [part, times] = ["\r\n\\'\n\r\\\\0\0<", 20_000];
  for (const filter of ['slashes', 'stripslashes', 'nl2br']) {
    const render = (s) => new Volt({ autoescape: true }).renderString(`{{ s|${filter} }}`, { s });
    expect(render(part.repeat(times)) === render(part).repeat(times), filter).toBe(true);
  }
});
