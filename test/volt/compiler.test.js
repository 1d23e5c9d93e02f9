import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Compiler, Volt } from 'volt-view';
import { VoltRuntime } from 'volt-view/runtime';
import { folder, load, require, thrown } from '../support/files.js';

describe('on its own', () => {
  test('parse gives plain data with positions, and checks syntax only', () => {
    const ast = new Compiler().parse("{% include 'ghost' %}\n{{ unknown(1)|unheard }}");
    expect(structuredClone(ast)).toMatchObject([
      { type: 'Include', template: { type: 'Literal', value: 'ghost' } },
      {
        type: 'Output',
        line: 2,
        column: 1,
        expr: { type: 'Filter', name: 'unheard', input: { type: 'Call' } },
      },
    ]);
    expect(thrown(() => new Compiler().parse('\n{% if %}'))).toMatchObject({ name: 'VoltError', line: 2 });
  });

  test('what compileString gives runs with volt-view/runtime, sync and async', async () => {
    const code = new Compiler({ autoescape: true }).compileString(
      "{{ link_to('a', v|upper) }}{{ v }}",
      'hello',
    );
    const runtime = new VoltRuntime({ precompiled: [load(code)] });
    expect(runtime.render('hello', { v: '<b' })).toBe('<a href="/a">&lt;B</a>&lt;b');
    expect(await runtime.renderAsync('hello', { v: Promise.resolve('c') })).toBe('<a href="/a">C</a>c');
  });

  test('the runtime refuses code that was compiled without its autoescape, or by another version', () => {
    const template = load(new Compiler().compileString('{{ v }}'));
    expect(() => new VoltRuntime({ autoescape: true, precompiled: [template] })).toThrow(
      'compiled without "autoescape"',
    );
    expect(() => new VoltRuntime({ precompiled: [{ ...template, build: '0' }] })).toThrow('another version');
  });

  test('compileFile takes any file, with its parent beside it', () => {
    const root = folder({
      'a.volt': "{% extends 'b.volt' %}{% block x %}A{% endblock %}",
      'b.volt': '({% block x %}{% endblock %})',
    });
    const compiler = new Compiler();
    const code = compiler.compileFile(join(root, 'a.volt'), join(root, 'out/a.cjs'));
    expect(readFileSync(compiler.getCompiledTemplatePath(), 'utf8')).toBe(code);
    expect(new VoltRuntime({ precompiled: [require(join(root, 'out/a.cjs'))] }).render('a')).toBe('(A)');
  });

  test('compile writes where the options say', () => {
    const [views, path] = [folder({ 'posts/a.volt': 'A' }), folder()];
    const compiler = new Compiler({ views }).setOption('path', path).setOptions({ extension: '.cjs' });
    for (const name of ['posts/a', join(views, 'posts/a.volt')]) {
      compiler.compile(name);
      expect(compiler.getCompiledTemplatePath()).toBe(join(path, 'posts%%a.volt.cjs'));
    }
    expect([compiler.getOption('compiledPath'), compiler.getOptions().extension]).toEqual([path, '.cjs']);
    expect(() => compiler.compile('ghost')).toThrow('"ghost.volt" was not found');
  });

  test('expression gives the code for a node', () => {
    const compiler = new Compiler();
    expect(compiler.expression(compiler.parse("{{ 'a' ~ 2 * 3 }}")[0].expr)).toBe('"a6"');
  });

  test('a Volt shares its options with its compiler', () => {
    const volt = new Volt();
    volt.getCompiler().setOption('autoescape', true);
    expect(volt.renderString('{{ v }}', { v: '<' })).toBe('&lt;');
  });
});

describe.each(['renderString', 'renderStringAsync'])('extensions in %s', (method) => {
  async function render(extend, source, vars) {
    const volt = new Volt({ autoescape: true });
    extend(volt.getCompiler());
    return volt[method](source, vars);
  }

  test("a function or filter may be a JavaScript function's name", async () => {
    const extend = (compiler) => compiler.addFunction('max', 'Math.max').addFilter('hex', 'parseInt');
    expect(await render(extend, "{{ max(1, n, 3) }} {{ 'ff'|hex(16) }}", { n: 7 })).toBe('7 255');
  });

  test('or a function that writes code, whose result is escaped', async () => {
    const extend = (compiler) =>
      compiler
        .addFilter('angled', (args) => `'<' + ${args} + '>'`)
        .addFunction(
          'repeat',
          (_, [text, times]) =>
            `String(${compiler.expression(text.expr)}).repeat(${times ? compiler.expression(times.expr) : 2})`,
        );
    expect(await render(extend, '{{ repeat(v.a) }} {{ repeat(1, 3)|angled }}', { v: { a: 'x' } })).toBe(
      'xx &lt;111&gt;',
    );
  });

  test('an extension that returns no string leaves the default in place', async () => {
    const extension = {
      compileFunction: (name, args) => name in Math && `Math.${name}(${args})`,
      compileFilter: (name, args) => (name === 'json' ? `JSON.stringify(${args})` : null),
      resolveExpression: (node) => (node.type === 'Name' && node.name === 'YEAR' ? '2030' : undefined),
      compileStatement: (node) =>
        node.type === 'Text' && `out += ${JSON.stringify(node.text.replace(/ +/g, ' '))};`,
    };
    const source = "{{ floor(2.5) }}   {{ url('a') }}   {{ [YEAR]|json }}   {{ v|upper }}";
    expect(await render((compiler) => compiler.addExtension(extension), source, { v: 'v' })).toBe(
      '2 /a [2030] V',
    );
  });

  test.each([
    ['does not parse', () => '1 +', 'does not parse'],
    ['closes a bracket that it did not open', () => '1), (2', 'does not parse'],
    ['is no string', () => 1, 'must return code'],
    ['throws when it runs', () => 'null.x', 'null'],
  ])('code that %s is an error at the call', async (_, definition, reason) => {
    await expect(
      render((compiler) => compiler.addFunction('f', definition), '\n{{ 1 ~ f() }}'),
    ).rejects.toMatchObject({
      name: 'VoltError',
      reason: expect.stringContaining(reason),
      line: 2,
      column: 8,
    });
  });
});
