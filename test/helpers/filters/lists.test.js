import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { gives, prints, refuses, volt } from './examples.js';

// prettier-ignore
gives([
  ['[n|first, h|first, map|first, set|first, upTo(1e99)|first, []|first, ghost|first]', [3, 1, 'nine', 'x', 1, null, null]],
  ['[n|last, h|last, map|last, set|last, upTo(4)|last, []|last, ghost|last]', [2, 3, 'two', 'y', 4, null, null]],
  ["['tea'|first, 'tea'|last, 123|first, ''|first, ''|last, '🇳🇴🇸🇪'|first, '🇳🇴🇸🇪'|last]", ['t', 'a', '1', '', '', '🇳🇴', '🇸🇪']],
  ['[n|reverse, set|reverse, upTo(2)|reverse, ghost|reverse]', [[2, 1, 3], ['y', 'x'], [2, 1], []]],
  ['[h|reverse, map|reverse]', '[{"three":3,"two":2,"one":1},{"2":"two","9":"nine"}]'],
  ["'e\u0301a👩‍👩‍👧'|reverse", '"👩‍👩‍👧ae\u0301"'],
  ["[n|sum, h|sum, upTo(4)|sum, ['1.5', null, true]|sum, []|sum, crew|sum('age')]", [6, 6, 10, 2.5, 0, 84]],
  ["[n|min, h|max, ['10', '9']|max, [null, -1]|max, [4, null]|min, []|min, crew|min('age'), crew|max('ship.name')]", [1, 3, '10', -1, 4, null, 9, 'Tern']],
  ["[1, '1', 2, 2.0, '2.0', 'a', 'A', 'a'|e]|unique", [1, 2, 'a', 'A']],
  ["[[1], [2], ['1'], ['a': 1, 'b': 2], ['b': 2, 'a': 1]]|unique", [[1], [2], { a: 1, b: 2 }]],
  ["[0, null, '', false, '0', true, 'a']|unique", [0, null, true, 'a']],
  ["['a': 1, 'b': 1, 'c': 2]|unique", { a: 1, c: 2 }],
  ["crew|unique('post')|map('name')", ['Ivo', 'Ada']],
  ["[n|batch(2), n|batch('2', 0), h|batch(3, 0), []|batch(2, 0)]", [[[3, 1], [2]], [[3, 1], [2, 0]], [[1, 2, 3]], []]],
  ['n|merge([[7]], set, upTo(1), ghost)', [3, 1, 2, [7], 'x', 'y', 1]],
  ["[h|merge(['one': 9, 'four': 4]), ghost|merge(['a': 1]), h|merge('two': 0)|join]", [{ one: 9, two: 2, three: 3, four: 4 }, { a: 1 }, '103']],
  ["h|merge(['__proto__': ['x': 1]])|keys|last", '"__proto__"'],
]);

// prettier-ignore
prints([
  ["[b]|first ~ [html]|last", '&lt;b&gt;<i title="a">a &amp; b</i>'],
  ["html|first ~ '>a<'|raw|reverse", '&lt;&lt;a&gt;'],
]);

// prettier-ignore
refuses([
  ['n|first(2)', 'Too many arguments: the filter is written first'],
  ['n|batch(1, 2, 3)', 'the filter is written batch(size, filler)'],
  ['n|batch', 'needs a whole number of at least 1 as its size, not a missing value'],
  ['n|batch(0)', 'as its size, not 0'],
  ['n|batch(1.5)', 'as its size, not 1.5'],
  ['n|batch(1e9, 0)', 'limits.rangeLength'],
  ['(1..600000)|merge(1..600000)', 'limits.rangeLength'],
  ["n|merge('a')", 'The "merge" filter needs a list or a hash, not "a"'],
  ['n|merge', 'The "merge" filter needs a list or a hash to add'],
  ['3|min(5)', 'The "min" filter needs a list or a hash'],
  ["['tea']|sum", 'The "sum" filter needs a number, not "tea"'],
  ['crew|sum', 'The "sum" filter needs a number, not a hash'],
  ["crew|sum('attribute': 'age')", 'needs the name of an attribute, not a hash'],
]);

test('an item of a list that is being filled is a value of its own', () => {
  const source =
    '{% set a[0][0] = 1 %}{% set first = a|first, last = a|last, most = a|max %}{% set a[0][0] = 2 %}{{ first[0] ~ last[0] ~ most[0] ~ a[0][0] }}';
  expect(volt.renderString(source)).toBe('1112');
});

test('a registered filter, a macro and a variable keep their names', () => {
  const own = new Volt().addFilter('first', (value, more) => `${value}${more}`);
  const source = '{% macro sum(a) %}<{{ a }}>{% endmacro %}{{ 1|first(2) }}{{ sum(last) }}{{ max(1) }}';
  expect(own.renderString(source, { last: 3, max: (n) => n + 3 })).toBe('12<3>4');
});
