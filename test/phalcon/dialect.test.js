import { join } from 'node:path';
import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';
import { folder } from '../support/files.js';
import { moved, render } from './support.js';

describe('white space', () => {
  test.each([
    ['one break goes, of any kind', '{{ 1 }}\n\na{{ 2 }}\r\nb{{ 3 }}\rc{{ 4 }} \n', '1\na2b3c4 \n'],
    ['verbatim leaves no code', '{% verbatim %}\n{{ a }}\n{% endverbatim %}\nb', '\n{{ a }}\n\nb'],
    ["a comment's dashes mean nothing", 'a {#--- c ---#} b', 'a  b'],
    ['a dash trims through a comment', 'a {# c #} {%- if 1 -%} {# c #} b{% endif %}', 'ab'],
    ['an empty block is nothing at all', '{{ 1 }}{% block a %}{% endblock %}\nb', '1b'],
    ['every branch follows code', '{% if 0 %}\na{% elseif 1 %}\nb{% else %}\nc{% endif %}\nd', 'bd'],
    ['so does the end of a loop', '{% for v in [] %}\na{% else %}\nb{% endfor %}\nc', 'bc'],
    ['a macro leaves code', 'a\n{% macro m() %}\n\nb{% endmacro %}\n\n{{ m() }}', 'a\n\n\nb'],
    ['cache leaves code', "{% cache 'k' %}\na{% endcache %}\nb", 'ab'],
    ['a capture is like any statement', '{% set a %}\nb\n{% endset %}\n[{{ a }}]', '[b\n]'],
  ])('%s', (_, source, output) => {
    expect(render(source)).toBe(output);
  });

  test('follows includes and parents as one text', () => {
    const volt = moved({
      'base.volt': '\n{{ 0 }}{% block a %}\nbase{% endblock %}\nend',
      'child.volt':
        "{% extends 'base' %}\n{% set x = 1 %}\n{% macro m() %}{% endmacro %}\n{% block a %}{% include 'bit' %}{% endblock %}",
      'value.volt': "{% extends 'base' %}{% block a %}{{ super()|upper }}{% endblock %}",
      'chosen.volt': '{% extends parent %}{% block a %}{{ super() }}\nown{% endblock %}',
      'bit.volt': '\nbit{{ x }}',
    });
    expect(volt.render('child')).toBe('\n0bit1end');
    expect(volt.render('value')).toBe('\n0\nBASEend');
    expect(volt.render('chosen', { parent: 'base' })).toContain('base\nown');
  });
});

describe('link text', () => {
  const vars = { b: '<b>', args: ['u', '<b>'] };
  test.each([
    "link_to('u', b)",
    "link_to('u', 'text': b)",
    "link_to('u', 'id': null, b)",
    "link_to(['u', b])",
    'link_to(args)',
    "linkTo('u', '' ~ b)",
    "tag.linkTo('u', b)",
    "this.tag.linkTo(['u', 'text': b])",
  ])('%s is escaped only under autoescape', (call) => {
    const [raw, escaped] = ['<a href="/u"><b></a>', '<a href="/u">&lt;b&gt;</a>'];
    expect(render(`{{ ${call} }}`, vars)).toBe(raw);
    expect(render(`{{ ${call} }}`, vars, { autoescape: true })).toBe(escaped);
    expect(render(`{% autoescape true %}{{ ${call} }}{% endautoescape %}`, vars)).toBe(escaped);
    expect(render(`{% autoescape false %}{{ ${call} }}{% endautoescape %}`, vars, { autoescape: true })).toBe(
      raw,
    );
  });

  test('attributes are escaped either way, and the text may be a promise', async () => {
    const html = await moved().renderStringAsync("{{ link_to('u', b, 'title': b) }}", {
      b: Promise.resolve('<b>'),
    });
    expect(html).toBe('<a href="/u" title="&lt;b&gt;"><b></a>');
  });
});

describe('names', () => {
  test.each([
    [
      "{{ url is defined ? 'y' : 'n' }}{{ tag is empty }}[{{ view }}]{{ request|default('none') }}",
      {},
      'n1[]none',
    ],
    ['{% if session %}y{% endif %}{% for v in assets %}{{ v }}{% endfor %}', { assets: [1, 2] }, '12'],
    ["{{ url }} {{ url('a') }} {{ this.url.get('b') }}", { url: 'mine' }, 'mine /a /b'],
    ['{% for tag in tags %}{{ tag.name }}{{ tag is defined }}{% endfor %}', { tags: [{ name: 'a' }] }, 'a1'],
    ["{% set tag = [] %}{% set tag['a'] = 1 %}{% set b = tag %}{% set tag['a'] = 2 %}{{ b['a'] }}", {}, '1'],
    [
      "{% do view.setVar('url', 'set') %}{{ url }}{% macro m() %}[{{ tag }}]{% endmacro %}{{ m() }}",
      {},
      'set[]',
    ],
  ])('a bare name is a variable, and never a service: %s', (source, vars, output) => {
    expect(render(source, vars)).toBe(output);
  });

  const auth = { getName: () => 'Ann' };
  const withAuth = (options) => {
    const volt = moved({}, options);
    volt.container.register({ auth: asValue(auth) });
    return volt;
  };

  test("so it is for the application's services, also where the variable holds the service", () => {
    const source = "{{ auth is defined ? 'in' : 'out' }} {{ auth.getName() }} {{ this.auth is defined }}";
    expect(withAuth().renderString(source)).toBe('out Ann 1');
    expect(withAuth().renderString(source, { auth })).toBe('in Ann 1');
    expect(() => withAuth({ strict: true }).renderString('{{ auth }}')).toThrow('Undefined variable "auth"');
  });

  test("a method that the variable lacks is its namesake service's", async () => {
    const source = "{{ auth['id'] }}{{ auth.getName() }}{% set url = ['a': 1] %}{{ url.get('a') }}";
    expect(withAuth().renderString(source, { auth: { id: 7 } })).toBe('7Ann/a');
    expect(await withAuth().renderStringAsync(source, { auth: { id: 7 } })).toBe('7Ann/a');
  });
});

describe('plain lists and hashes', () => {
  const vars = {
    post: { replies: [{ id: 1 }, { id: 2 }] },
    none: [],
    config: { app: { name: 'Shop', debug: false }, hosts: ['a'] },
    own: { count: () => 'mine', link: '/a' },
    word: 'a',
  };

  test.each([
    ['{{ post.replies.count() }}{{ none.count() }}{{ config.count() }}{{ own.count() }}', '202mine'],
    ['{{ post.replies.getFirst().id }}{{ post.replies.getLast().id }}{{ none.getFirst() is null }}', '121'],
    ['{{ post.replies.toArray()|json_encode }}', '[{"id":1},{"id":2}]'],
    [
      "{{ config.get('app').get('name', 'x') }} {{ config.get('no', 'x') }} [{{ config.app.get('debug', 1) }}]",
      'Shop x []',
    ],
    [
      "{{ config.path('app.name') }} {{ config.path('hosts.0') }} {{ config.path('app.name.length', 'x') }}",
      'Shop a x',
    ],
    [
      "{{ config.has('app') }}|{{ config.has('constructor') }}|{{ none.has('sort') }}|{{ none.get('length') }}",
      '1|||',
    ],
  ])('answer as a resultset or a configuration does: %s', (source, output) => {
    expect(render(source, vars)).toBe(output);
  });

  test('have no other methods, and none at all without the preset', () => {
    expect(() => render('{{ post.replies.seek(1) }}', vars)).toThrow(
      'Unknown method "seek" of "post.replies"',
    );
    expect(() => render('{{ word.count() }}', vars)).toThrow('Unknown method "count" of "word"');
    expect(() => new Volt().renderString('{{ none.count() }}', vars)).toThrow('Unknown method "count"');
  });

  test.each([{}, { strict: true }, { autoescape: 'context' }])(
    "JavaScript's methods are no items, with %o",
    (options) => {
      const source = `{% set key = 'keys' %}{{ none['sort'] is defined }}|{{ none[key] is not defined }}|{{
      none.filter is empty }}|{{ word['link']|default('#') }}|{{ own.link|default('#') }}|{{ none.join() }}`;
      expect(render(source, vars, options)).toBe('|1|1|#|/a|');
    },
  );
});

test("null for a macro's parameter means its default", () => {
  const macro = "{% macro m(a, b = 'x', c = 2) %}\n[{{ a }}{{ b }}{{ c }}]{% endmacro %}";
  expect(render(`${macro}{{ m(nil, nil, 0) }}{{ m(1, '', nil) }}`, { nil: null })).toBe('[x0][12]');
});

test('a route parameter cannot lead to another site or to a script', () => {
  const routes = { any: '/{path:.*}' };
  const address = (path) => render("{{ url(['for': 'any', 'path': path]) }}", { path }, { routes });
  expect(['/host', '\\host', 'javascript:go()'].map(address)).toEqual([
    '/host',
    '/%5Chost',
    '/javascript:go()',
  ]);
});

describe('a name that starts with ../', () => {
  const FILES = {
    'shop/views/items/show.volt':
      "{% extends '../../common/views/base.volt' %}{% block a %}{{ partial(name) }}{% endblock %}",
    'shop/views/items/plain.volt': "{% do view.setLayout('../../../common/views/frame') %}plain",
    'shop/secret.volt': 'secret',
    'shop/views-old/bit.volt': 'old',
    'common/views/base.volt': "[{% block a %}{% endblock %}{% include './bit' %}]",
    'common/views/frame.volt': '({{ content() }})',
    'common/views/bit.volt': 'bit',
  };
  const modular = () => {
    const root = folder(FILES);
    return new Volt({ views: [join(root, 'shop/views'), join(root, 'common/views')] }).use(phalcon());
  };

  test('starts from a views folder, and may land in another', () => {
    expect(modular().render('items/show', { name: '../../common/views/bit' })).toBe('[bitbit]');
    expect(modular().render('items/plain')).toBe('(plain)');
  });

  test.each(['../secret', '../views-old/bit', '../views/../secret', 'items/../../secret', '..\\secret'])(
    'may not be %s',
    (name) => {
      expect(() => modular().render('items/show', { name })).toThrow('outside the views folders');
    },
  );
});
