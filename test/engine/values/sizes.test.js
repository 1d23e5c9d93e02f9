import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { voltWith } from '../../support/files.js';
import { output } from '../../support/processes.js';

const volt = new Volt();
const hashOf = (size) => Object.fromEntries(Array.from({ length: size }, (_, at) => [`k${at}`, at]));

describe('the size of a hash', () => {
  test.each([
    ['h|length', '1000'],
    ['h is not empty', '1'],
  ])('%s in a loop does not list its keys in each round', (expression, expected) => {
    let listings = 0;
    const h = new Proxy(hashOf(1000), { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) });
    expect(volt.renderString(`{% for v in h %}{{ ${expression} }}{% endfor %}`, { h })).toBe(
      expected.repeat(1000),
    );
    expect(listings).toBeLessThan(30);
  });

  test('follows what JavaScript adds after a loop has read it, or in a partial', () => {
    const add = (hash) => void (hash[`new${Object.keys(hash).length}`] = 1);
    const files = {
      'a.volt': `{% for i in 1..400 %}{% set h['k' ~ i] = h|length %}{% endfor %}{{ partial('b') }} {{ h|length }}`,
      'b.volt': '{% for v in h %}{% set n = h|length %}{% endfor %}{% do add(h) %}{{ n }} {{ h|length }}',
    };
    expect(voltWith(files).render('a', { add })).toBe('400 401 401');
  });

  test.each([
    ['a function', '{% do add() %}'],
    ['a method', '{% do store.add() %}'],
    ['a function in a list', '{% do ([add][0] ?? 0)() %}'],
    ['a filter', '{% do i|added %}'],
    ['a filter that replaces a built-in', '{% do i|upper %}'],
    ['a test', '{% do i is added %}'],
    ['a macro', '{% do adding(store) %}'],
    ['a generator', '{% for v in lazily %}{% endfor %}'],
    ['a query', '{% do query %}'],
  ])('follows what %s adds late in a long loop', async (_, step) => {
    const h = hashOf(500);
    const add = () => void (h.late = 1);
    const volt = new Volt().addFilter('added', add).addFilter('upper', add).addTest('added', add);
    const lazily = { *[Symbol.iterator]() { yield add(); } }; // prettier-ignore
    const vars = { h, add, store: { add }, lazily, query: { then: (resolve) => resolve(add()) } };
    const source = `{% macro adding(s) %}{% do s.add() %}{% endmacro %}
      {%- for i in 1..300 %}{% if i == 290 %}${step}{% endif %}{{ h|length - 500 }}{% endfor %}`;
    expect(await volt.renderStringAsync(source, vars)).toBe('0'.repeat(289) + '1'.repeat(11));
  });

  test('follows each write, and a copy keeps its own', () => {
    const source = `{% for i in 1..300 %}{% set h['k' ~ i] = h|length, h.again = 1, h.inner['k' ~ i] = 1 %}
      {%- if i == 200 %}{% set copy = h %}{% endif %}{% endfor %}{% set copy[5] = 1 %}
      {{- [h.k300, h|length, h.inner|length, copy|length, copy.inner|length]|join(' ') }}`;
    expect(volt.renderString(source, { h: { first: 1 } })).toBe('302 303 300 204 200');
  });

  test('follows what JavaScript adds in a loop, to a hash that the template has made, or between renders', () => {
    const h = hashOf(500);
    const add = (hash, key) => void (hash[`new${key}`] = 1);
    const growing = '{% for i in 1..30 %}{% do add(h, i) %}{{ h|length - i }}{% endfor %}';
    expect(volt.renderString(growing, { h, add })).toBe('500'.repeat(30));
    expect(volt.renderString('{% set own.a = 1 %}{% do add(own, 1) %}{{ own|length }}', { add })).toBe('2');
    const reading =
      '{% for i in 1..30 %}{% set n = h|length, any = h is not empty %}{% endfor %}{{ n }}:{{ any }}';
    expect(volt.renderString(reading, { h })).toBe('530:1');
    for (const key in h) delete h[key];
    expect(volt.renderString(reading, { h })).toBe('0:');
  });
});

test.each(
  ['я', '𝒜b', 'a\ud800'].flatMap((unit) => [
    [unit, 100],
    [unit, 4200],
  ]),
)('a text of %j × %i is read by character', (unit, count) => {
  const s = `${unit.repeat(count)}!`;
  const characters = [...s];
  const source =
    '{% for i in 0..(s|length - 1) %}{{ s[i] }}{{ other[-1] }}{% endfor %}{{ s[-2] }}{{ s|slice(33, 99) }}{{ s[9999] }}';
  expect(volt.renderString(source, { s, other: `${unit.repeat(count)}?` })).toBe(
    `${characters.join('?')}?${characters.at(-2)}${characters.slice(33, 100).join('')}`,
  );
});

test('ten million non-Latin characters fit in a heap of 256 MB', async () => {
  const script = `import { Volt } from 'volt-view';
    for (const character of ['я', '😀']) {
      const source = "{{ s|slice(0, 1) }} {{ s|length }} {{ s[-1] }} {{ s|truncate(2) }} {{ s|trim('x')|first }}";
      console.log(new Volt().renderString(source, { s: character.repeat(1e7) }));
    }`;
  expect(await output(script, ['--max-old-space-size=256'])).toBe(
    'яя 10000000 я я… я\n😀😀 10000000 😀 😀… 😀',
  );
});
