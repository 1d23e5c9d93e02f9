import { join } from 'node:path';
import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import manifest from '../../package.json' with { type: 'json' };
import { folder, voltWith, write } from '../support/files.js';

describe('options', () => {
  test.each([
    [{ autoescpae: true }, 'Unknown option "autoescpae"; did you mean "autoescape"?'],
    [{ stat: 'yes' }, 'The option "stat" must be true or false'],
    [{ views: [] }, 'The option "views" must be a folder or a list of folders'],
    [{ path: 1 }, 'The option "path" must be false, a folder or a function'],
    [{ timezone: 'Mars/Olympus' }, 'The option "timezone" must be a time zone'],
    [{ limits: { nestng: 1 } }, 'Unknown option "limits.nestng"; did you mean "nesting"?'],
    [{ hierarchy: { mainView: 1 } }, 'The option "hierarchy.mainView" must be a string'],
    [{ always: true, compileAlways: false }, 'is given twice'],
  ])('%o is refused at once', (options, message) => {
    expect(() => new Volt(options)).toThrow(message);
  });

  test('an unknown render option is refused', () => {
    expect(() => new Volt().renderString('', {}, { blok: 'a' })).toThrow(
      'Unknown render option "blok"; did you mean "block"?',
    );
  });

  test('setOptions keeps the other options, and applies to templates that are loaded already', () => {
    const volt = voltWith({ 'a.volt': '{{ v }}{{ url() }}' }, { autoescape: false, prefix: 'p' });
    expect(volt.render('a', { v: '<' })).toBe('</');
    volt.setOptions({ autoescape: true, baseUri: '/app/' });
    expect(volt.render('a', { v: '<' })).toBe('&lt;/app/');
    expect(volt.getOptions()).toMatchObject({ autoescape: true, prefix: 'p' });
  });

  test('viewExtension is added to names that lack it', () => {
    const volt = voltWith({ 'a.html': "{% include 'b' %}", 'b.html': 'B' }, { viewExtension: '.html' });
    expect([volt.render('a'), volt.render('a.html')]).toEqual(['B', 'B']);
  });

  test('timezone decides what date() prints', () => {
    const at = (timezone) =>
      new Volt({ timezone }).renderString("{{ date('D jS M Y H:i P T', 1720000000) }}");
    expect(at('Europe/Oslo')).toBe('Wed 3rd Jul 2024 11:46 +02:00 CEST');
    expect(at('America/St_Johns')).toBe('Wed 3rd Jul 2024 07:16 -02:30 NDT');
  });
});

describe('registering', () => {
  test('functions, filters, tests and constants', () => {
    const volt = new Volt()
      .addFunction('sum', (a, b, named) => a + b + named.extra)
      .addFilter('repeat', (text, times) => text.repeat(times))
      .addTest('over', (value, limit) => value > limit)
      .addConstant('App\\Config::NAME', 'Tern');
    const source =
      "{{ sum(1, 2, 'extra': 4) }} {{ 'a'|repeat(3) }} {{ 5 is over(4) }} {{ constant('App\\Config::NAME') }}";
    expect(volt.renderString(source)).toBe('7 aaa 1 Tern');
  });

  test('a built-in can be replaced, also after a template has used it', () => {
    const volt = voltWith({ 'a.volt': "{{ 'a'|upper }}{{ endForm() }}" });
    expect(volt.render('a')).toBe('A</form>');
    volt.addFilter('upper', () => 'mine').addFunction('end_form', () => '!');
    expect(volt.render('a')).toBe('mine!');
  });

  test('a call means a macro, then a registered function, then a variable, then a built-in', () => {
    const volt = new Volt();
    const vars = { version: () => 'variable' };
    expect(volt.renderString('{{ version() }}')).toBe(manifest.version);
    expect(volt.renderString('{{ version() }}', vars)).toBe('variable');
    volt.addFunction('version', () => 'registered');
    expect(volt.renderString('{{ version() }}', vars)).toBe('registered');
    expect(volt.renderString('{% macro version() %}macro{% endmacro %}{{ version() }}', vars)).toBe('macro');
  });

  test('a name means a local, then a variable, then a service', () => {
    const volt = new Volt();
    volt.container.register({ a: asValue('service'), b: asValue('service'), c: asValue('service') });
    const source = "{% set a = 'local' %}{{ a }} {{ b }} {{ c }} {{ this.a }}";
    expect(volt.renderString(source, { a: 'variable', b: 'variable' })).toBe(
      'local variable service service',
    );
  });

  test('a function reaches the services through this', () => {
    const volt = new Volt({ baseUri: '/app/' }).addFunction('home', function () {
      return this.service('url').get('home');
    });
    expect(volt.renderString('{{ home() }}')).toBe('/app/home');
  });

  test('a name or a definition that cannot work is refused', () => {
    expect(() => new Volt().addFilter('my-filter', String)).toThrow('not a name that a template can use');
    expect(() => new Volt().addFunction('f', 'strlen')).toThrow('must be registered with a function');
  });
});

describe('finding templates', () => {
  test('the first folder that has a template wins, for parents too', () => {
    const views = [
      folder({ 'base.volt': 'theme {% block a %}{% endblock %}' }),
      folder({ 'base.volt': 'plain', 'a.volt': "{% extends 'base' %}{% block a %}A{% endblock %}" }),
    ];
    const volt = new Volt({ views });
    expect(volt.render('a')).toBe('theme A');
    write(views[0], { 'a.volt': 'new' });
    expect(volt.render('a')).toBe('new');
  });

  test('an edited template, parent, include or partial shows on the next render', () => {
    const files = {
      'a.volt': "{% extends 'base' %}{% block a %}1{% endblock %}",
      'base.volt': "{% block a %}{% endblock %}1{% include 'i' %}{{ partial('p') }}",
      'i.volt': '1',
      'p.volt': '1',
    };
    const views = folder(files);
    const volt = new Volt({ views });
    const pages = Object.entries(files).map(([name, source]) => {
      const before = volt.render('a');
      write(views, { [name]: source.replace('1', '2') });
      return before;
    });
    expect([...pages, volt.render('a')]).toEqual(['1111', '2111', '2211', '2221', '2222']);
  });

  test.each(['../secret', 'a/../../secret', '..\\secret', 'ABSOLUTE', 'ok\0'])(
    '%j never leaves the views folder',
    (given) => {
      const root = folder({ 'secret.volt': 'secret', 'views/ok.volt': '' });
      const name = given.replace('ABSOLUTE', join(root, 'secret'));
      const volt = new Volt({ views: join(root, 'views') });
      const refusal = /outside the views folders|was not found|NUL/;
      expect(() => volt.render(name)).toThrow(refusal);
      for (const use of [
        '{{ partial(#) }}',
        '{% include # %}',
        '{% extends # %}',
        '{% do view.setLayout(#) %}',
      ]) {
        for (const written of ['name', `'${name}'`]) {
          write(root, { 'views/page.volt': use.replace('#', written) });
          expect(() => volt.render('page', { name })).toThrow(refusal);
        }
      }
    },
  );
});
