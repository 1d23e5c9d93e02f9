import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Compiler, Volt } from 'volt-view';
import { VoltRuntime } from 'volt-view/runtime';
import { PACKAGE, volt as command } from '../support/command.js';
import { folder, load } from '../support/files.js';

const twice = (volt) => volt.addFilter('twice', (n) => n * 2);

describe('use', () => {
  test('calls the plugin with the engine, and chains', () => {
    const volt = new Volt();
    expect(volt.use(twice).use(() => 'ignored')).toBe(volt);
    expect(volt.renderString('{{ 2|twice }}')).toBe('4');
  });

  test('works without the compiler', () => {
    const code = new Volt().use(twice).getCompiler().compileString('{{ 2|twice }}', 'a');
    expect(new VoltRuntime({ precompiled: [load(code)] }).use(twice).render('a')).toBe('4');
  });

  test('refuses what is no function', () => {
    expect(() => new Volt().use({})).toThrow('A plugin must be a function');
  });

  test('the command knows what a plugin adds', async () => {
    const cwd = folder({
      'views/a.volt': '{{ 2|twice }}',
      'config.mjs': `import { Volt } from ${PACKAGE}; export default new Volt().use(${twice});`,
    });
    expect((await command(cwd, 'check views')).code).toBe(1);
    expect((await command(cwd, 'check views --config config.mjs')).code).toBe(0);
    expect((await command(cwd, 'compile views --out out --config config.mjs')).code).toBe(0);
  });
});

describe("an application's facts", () => {
  const kind = (value) => typeof value;

  test('keepsMarkup', () => {
    const volt = new Volt({ autoescape: true })
      .addFilter('keeps', (value) => value, { keepsMarkup: true })
      .addFilter('plain', (value) => value);
    expect(volt.renderString("{{ '<b>'|keeps }}{{ '<b>'|plain }}")).toBe('<b>&lt;b&gt;');
  });

  test('asks', () => {
    const volt = new Volt({ strict: true })
      .addFilter('asks', kind, { asks: true })
      .addFilter('plain', kind)
      .addTest('absent', (value) => value === undefined, { asks: true });
    expect(volt.renderString('{{ ghost.a|asks }}{{ ghost is absent }}')).toBe('undefined1');
    expect(() => volt.renderString('{{ ghost|plain }}')).toThrow('Undefined variable');
  });

  test.each([
    [{ onlyLooks: true }, 1],
    [{}, 3],
  ])('with %o, a list that is being filled is seen as %i arrays', (facts, count) => {
    const seen = new Set();
    new Volt()
      .addFilter('see', (list) => void seen.add(list), facts)
      .renderString('{% for i in 0..2 %}{% set a[i] = i %}{{ a|see }}{% endfor %}');
    expect(seen.size).toBe(count);
  });

  test.each([
    [{ pure: true }, '111'],
    [{}, '123'],
  ])('with %o, a call with literals prints %s', (facts, output) => {
    let calls = 0;
    const volt = new Volt().addFilter('count', () => ++calls, facts);
    expect(volt.renderString('{% for i in 1..3 %}{{ 0|count }}{% endfor %}')).toBe(output);
  });

  test('a wrong one is refused', () => {
    expect(() => new Volt().addFilter('a', kind, { keepMarkup: true })).toThrow('did you mean "keepsMarkup"');
    expect(() => new Volt().addFilter('a', kind, { pure: 1 })).toThrow('must be true or false');
  });
});

describe.each([
  ['keepsMarkup', "{{ '<b>'|trim }}", (volt) => volt.addFilter('trim', (text) => text), '<b>', '&lt;b&gt;'],
  ['asks', "{{ ghost.a|default('x') }}", (volt) => volt.addFilter('default', String), 'x', /Undefined/],
  ['asks, of a test', '{{ ghost is empty }}', (volt) => volt.addTest('empty', String), '1', /Undefined/],
  [
    'onlyLooks',
    '{% set a = [] %}{% set a[0] = 1 %}{% set b = a|keys %}{% set a[1] = 2 %}{{ b|join }}',
    (volt) => volt.addFilter('keys', (list) => list),
    '0',
    '1',
  ],
  [
    'pure',
    "{% for i in 1..2 %}{{ 'a'|upper }}{% endfor %}",
    (volt, calls = 0) => volt.addFilter('upper', () => ++calls),
    'AA',
    '12',
  ],
  [
    'partial',
    "{{ partial('base') }}",
    (volt) => volt.addFunction('partial', (name) => `<${name}`),
    'B',
    '&lt;base',
  ],
  [
    'super',
    "{% extends 'base' %}{% block b %}{{ super() }}{{ super()|lower }}{% endblock %}",
    (volt) => volt.addFunction('super', () => 'X'),
    'Bb',
    'Xx',
  ],
])('a replaced built-in loses %s', (_, source, replace, before, after) => {
  function check(make) {
    const views = folder({ 'a.volt': source, 'base.volt': '{% block b %}B{% endblock %}' });
    const engine = make({ views, autoescape: true, strict: true });
    expect(engine().render('a')).toBe(before);
    const render = () => replace(engine()).render('a');
    if (after instanceof RegExp) expect(render).toThrow(after);
    else expect(render()).toBe(after);
  }

  test('in memory', () =>
    check((options) =>
      (
        (volt) => () =>
          volt
      )(new Volt(options)),
    ));

  test('in a compiled file', () =>
    check((options) => () => new Volt({ ...options, compiledPath: join(options.views, 'cache') })));

  test('in a precompiled template', () =>
    check((options) => {
      const precompiled = ['a', 'base'].map((name) => load(new Compiler(options).compile(name)));
      return () => new VoltRuntime({ ...options, precompiled });
    }));
});
