import { describe, expect, test } from 'vitest';
import { Compiler, Volt } from 'volt-view';
import { folder, thrown, voltWith } from '../support/files.js';
import { output } from '../support/processes.js';

const numbered = (count, source) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n || 'page'}.volt`, source(n + 1)]));
const page = (source) => ({ 'page.volt': source });

describe('in a process with a 128 MB heap', () => {
  test.each([
    ['a huge file', () => page('x'.repeat(30_000_000)), 'limits.sourceSize'],
    ['a long source', () => page('{{ a }}'.repeat(800_000)), 'limits.sourceSize'],
    [
      'includes that double at each level',
      () => ({ ...numbered(40, (n) => `{% include '${n}' %}`.repeat(2)), '40.volt': 'x' }),
      'limits.sourceSize',
    ],
    [
      'parents that double at each level',
      () => ({
        ...numbered(40, (n) => `{% extends '${n}' %}{% block a %}{{ super() }}{{ super() }}{% endblock %}`),
        '40.volt': '{% block a %}x{% endblock %}',
      }),
      'limits.sourceSize',
    ],
    ['nested tags', () => page('{% if a %}'.repeat(100_000)), 'limits.nesting'],
    ['nested brackets', () => page(`{{ ${'(['.repeat(100_000)}`), 'limits.nesting'],
    ['a chain of operators', () => page(`{{ ${'a + '.repeat(100_000)}a }}`), 'limits.nesting'],
    ['a chain of filters', () => page(`{{ a${'|e'.repeat(100_000)} }}`), 'limits.nesting'],
    ['a chain of negations', () => page(`{{ ${'not '.repeat(100_000)}a }}`), 'limits.nesting'],
    [
      'a macro that never ends',
      () => page('{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}'),
      'limits.callDepth',
    ],
    ['a partial that never ends', () => page("{{ partial('page') }}"), 'limits.includeDepth'],
    ['a long chain of includes', () => numbered(300, (n) => `{% include '${n}' %}`), 'limits.includeDepth'],
    ['a huge range', () => page('{% for i in 1..1e12 %}{% endfor %}'), 'limits.rangeLength'],
    ['a huge width', () => page("{{ '%2000000000d'|format(1) }}"), 'limits.formatWidth'],
  ])('%s is a VoltError that names the limit', async (_, files, limit) => {
    const code = `import { Volt } from 'volt-view';
      const volt = new Volt({ views: ${JSON.stringify(folder(files()))} });
      for (const method of ['render', 'renderAsync']) {
        try { await volt[method]('page'); } catch (error) { console.log(error.name, error.reason, error.message.length < 5000); }
      }`;
    const lines = (await output(code, ['--max-old-space-size=128'])).split('\n');
    expect(lines).toEqual(Array(2).fill(expect.stringMatching(new RegExp(`^VoltError .*${limit}.* true$`))));
  });
});

test('a limit can be lowered or raised', () => {
  const length = (limits, count) => new Volt({ limits }).renderString('{{ (1..count)|length }}', { count });
  expect(() => length({ rangeLength: 10 }, 11)).toThrow('(limits.rangeLength is 10)');
  expect(length({ rangeLength: 2_000_000 }, 1_500_000)).toBe('1500000');
});

test('a limit that is raised past what the stack holds still gives a VoltError', () => {
  const volt = new Volt({ limits: { callDepth: Infinity, nesting: Infinity } });
  for (const source of ['{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}', `{{ ${'('.repeat(100_000)}`]) {
    expect(thrown(() => volt.renderString(source))).toMatchObject({
      name: 'VoltError',
      reason: expect.stringContaining('more than the stack can hold'),
    });
  }
});

test('many variables and many partials make code that grows as their sum', () => {
  const source = (count) =>
    Array.from(
      { length: count },
      (_, n) => `{% set v${n} = ${n} %}{{ partial('last') }}{{ ghost${n} }}`,
    ).join('');
  const size = (count) => new Compiler({ strict: true }).compileString(source(count)).length;
  expect(size(1000) / size(100)).toBeLessThan(12);
  expect(voltWith({ 'last.volt': '{{ v19 }}' }).renderString(source(20))).toBe('19');
});

test('templates just inside the limits render', () => {
  const volt = new Volt();
  expect(volt.renderString(`${'{% for a in [1] %}'.repeat(240)}x${'{% endfor %}'.repeat(240)}`)).toBe('x');
  expect(volt.renderString(`{{ ${'a + '.repeat(240)}a }}`, { a: 1 })).toBe('241');
  expect(volt.renderString('{% macro m(n) %}{{ n ? m(n - 1) : "end" }}{% endmacro %}{{ m(490) }}')).toBe(
    'end',
  );
});

test.each([
  ["{% extends 'b' %}", "{% extends 'a' %}", 'cycle of "extends": a.volt → b.volt → a.volt'],
  ["{% extends '' ~ 'b' %}", "{% extends '' ~ 'a' %}", 'cycle of "extends": a.volt → b.volt → a.volt'],
  ["{% include 'b' %}", "{% include 'a' %}", 'cycle of "include": a.volt → b.volt → a.volt'],
])('the cycle of %s is named', (a, b, reason) => {
  expect(thrown(() => voltWith({ 'a.volt': a, 'b.volt': b }).render('a')).reason).toContain(reason);
});

describe('cyclic data', () => {
  const vars = { a: {}, b: {} };
  [vars.a.self, vars.b.self] = [vars.a, vars.b];
  const render = (source) => new Volt().renderString(source, vars);

  test('is marked by dump, and equals itself', () => {
    expect(render('{{ dump(a) }}{{ a == a }}')).toBe('array(1) {\n  ["self"]=>\n  *RECURSION*\n}\n1');
  });

  test.each(['a|json_encode', 'a == b', 'a === b', '[a, b]|sort|length', "url('x', a)"])(
    'is an error in %s',
    (expression) => {
      expect(() => render(`{{ ${expression} }}`)).toThrow('The value is circular');
    },
  );
});
