import { readdirSync } from 'node:fs';
import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { elements, Form } from 'volt-view/forms';
import { phalcon } from 'volt-view/phalcon';
import { folder } from '../support/files.js';
import { moved, render } from './support.js';

describe('phalcon()', () => {
  test.each([
    [{ version: 6 }, 'must be 2, 3, 4 or 5, not'],
    [{ version: '4' }, 'must be 2, 3, 4 or 5, not'],
    [{ verison: 4 }, 'did you mean "version"?'],
    [4, 'phalcon({ version: 4 })'],
  ])('refuses %j', (options, reason) => {
    expect(() => phalcon(options)).toThrow(reason);
  });

  test('says so when it is used without being called, or for two versions', () => {
    expect(() => new Volt().use(phalcon)).toThrow('volt.use(phalcon({ version: 4 }))');
    expect(() => moved({}, { version: 3 }).use(phalcon())).toThrow('reads Phalcon 3 already');
  });

  test('sets the hierarchy and the white space, unless the application has, before or after', () => {
    const files = { 'index.volt': '[{{ content() }}]', 'a.volt': '{{ 1 }}\n2' };
    const own = { hierarchy: false, keepNewlineAfterEcho: true };
    expect(moved(files).render('a')).toBe('[12]');
    expect(moved(files, own).render('a')).toBe('1\n2');
    expect(moved(files).setOptions(own).render('a')).toBe('1\n2');
  });

  test('takes effect on templates that were loaded before it, and leaves other engines alone', () => {
    const views = folder({ 'a.volt': "{{ 'a\\tb' }}" });
    const volt = new Volt({ views });
    expect(volt.render('a')).toBe('a\tb');
    expect(volt.use(phalcon()).render('a')).toBe('a\\tb');
    expect(new Volt({ views }).render('a')).toBe('a\tb');
    expect(new Volt().renderString('{{ dispatcher is defined ? 1 : 0 }}')).toBe('0');
  });

  test('never uses the compiled files of another dialect', () => {
    const options = {
      views: folder({ 'a.volt': "{{ 'a\\tb' }}{{ title('\\t') }}" }),
      compiledPath: folder(),
    };
    const print = (version) => {
      const volt = new Volt(options);
      if (version !== 5) volt.addFunction('title', (text) => text);
      return (version ? volt.use(phalcon({ version })) : volt).render('a');
    };
    expect([0, 4, 5, 0].map(print)).toEqual(['a\tb\t', 'a\\tb\\t', 'a\\tb\t<title></title>\n', 'a\tb\t']);
    expect(readdirSync(options.compiledPath)).not.toEqual([]);
  });

  test("the compiler's definitions may name PHP's functions, and JavaScript's as before", () => {
    const volt = moved({}, { timezone: 'UTC' });
    volt
      .getCompiler()
      .addFunction('in_array', 'in_array')
      .addFunction('pop', 'array_pop')
      .addFunction('int', 'parseInt')
      .addFilter('timestamp', 'strtotime')
      .addFilter('shift', 'array_shift');
    const source =
      "{{ in_array(1, n) }} {{ n|shift }} {{ pop(n) }} {{ n|join }} {{ int('7px') }} {{ '1970-01-02'|timestamp }}";
    expect(volt.renderString(source, { n: [1, 2, 3] })).toBe('1 1 3 12 7 86400');
  });

  test("gives way to the application's functions, constants and services", () => {
    const volt = new Volt().addFunction('a', () => 'mine').addConstant('PHP_INT_SIZE', 4);
    volt.container.register({ router: asValue({ getRewriteUri: () => '/own' }) });
    volt.use(phalcon()).addFunction('is_a', () => 'too');
    expect(
      volt.renderString("{{ a() }} {{ is_a() }} {{ constant('PHP_INT_SIZE') }} {{ router.getRewriteUri() }}"),
    ).toBe('mine too 4 /own');
  });
});

describe('classes', () => {
  class Model {}
  class Post extends Model {}
  const vars = {
    hidden: new elements.Hidden('h'),
    form: new Form(),
    post: new Post(),
    at: new Date(0),
    hash: {},
  };

  test.each([
    ["is_a(hidden, 'Phalcon\\Forms\\Element\\Hidden')", '1'],
    ["is_a(hidden, '\\\\Phalcon\\\\Forms\\\\Element\\\\Text')", ''],
    [
      "is_a(hidden, 'Phalcon\\Forms\\Element') and is_a(hidden, 'Phalcon\\Forms\\Element\\ElementInterface')",
      '1',
    ],
    ["is_a(form, 'phalcon\\forms\\form')", '1'],
    ["is_a(post, 'App\\Models\\Post') and is_a(post, 'Phalcon\\Mvc\\Model')", '1'],
    ["is_subclass_of(post, 'Post') ~ '|' ~ is_subclass_of(post, 'Model')", '|1'],
    ["is_a(at, 'DateTime') ~ '|' ~ is_a(at, 'Phalcon\\Forms\\Element\\Date')", '1|'],
    ["is_a(hash, 'Object') or is_a('a', 'String') or is_a('a'|e, 'Markup') or is_a(ghost, '')", ''],
    ["get_class(hidden) ~ ' ' ~ get_class(post)", 'Phalcon\\Forms\\Element\\Hidden Post'],
    ['get_class(hash)', 'stdClass'],
  ])('%s', (expression, output) => {
    expect(render(`{{ ${expression} }}`, vars)).toBe(output);
  });

  test('get_class needs an instance', () => {
    expect(() => render('{{ get_class(1) }}')).toThrow('needs an instance of a class');
  });
});
