import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { VoltRuntime } from 'volt-view/runtime';
import { attributeOf, elementOf, shapeOf, taken, textOf } from '../../support/context.js';
import { folder, load, thrown, voltWith } from '../../support/files.js';

const x = `"'</script><b>&amp;\\`;
const VARS = { x, on: true, evil: 'javascript:attack()', parent: 'base' };
const engine = (files, options) => voltWith(files, { autoescape: 'context', ...options });
const page = (source, files, options) => engine({ 'page.volt': source, ...files }, options);

/** The page, which must be the same from a sync render, an async one and a precompiled bundle. */
async function rendered(files, options) {
  const volt = engine(files);
  const precompiled = Object.keys(files).map((name) =>
    load(volt.getCompiler().compileString(files[name], name)),
  );
  const html = volt.render('page', VARS, options);
  expect(await volt.renderAsync('page', { ...VARS, x: Promise.resolve(x) }, options)).toBe(html);
  expect(new VoltRuntime({ precompiled, autoescape: 'context' }).render('page', VARS, options)).toBe(html);
  return html;
}

const BASE = `<title>{% block title %}{% endblock %}</title><a href="{% block link %}/{% endblock %}"></a>
  <script>{% block code %}take({{ x }});{% endblock %}</script>{% block main %}{% endblock %}`;

describe('the place carries', () => {
  test.each([
    [
      'a block and its parent',
      "{% extends 'base' %}{% block code %}{{ super() }}take('{{ x }}');{% endblock %}",
    ],
    ['an include, each time anew', `<script>take({% include 'x' %}); take('{% include 'x' %}')</script>`],
    ['an include that opens a script', "{% include 'open' %}take({{ x }}); take({{ x }})</script>"],
    [
      'a loop',
      "<script>{% for i in 1..4 %}{% if i == 1 %}{% continue %}{% endif %}take('{{ x }}');{% if i == 3 %}{% break %}{% endif %}{% endfor %}</script>",
    ],
    [
      'a switch that falls through',
      "<script>{% switch 1 %}{% case 1 %}take({{ x }});{% case 2 %}take('{{ x }}');{% break %}{% default %}{% endswitch %}</script>",
    ],
    [
      'a cached fragment',
      "<script>{% for i in 1..2 %}{% cache 'a' %}take({{ x }});{% endcache %}{% endfor %}</script>",
    ],
    [
      'literals in an output',
      `{{ '<script>take("' ~ x ~ '");' }}{{ on ? "take('" ~ x ~ "')" : '' }}</script>`,
    ],
    [
      'a macro, a call and a slot',
      `{% macro m(v) %}<p onclick="take({{ v }})">{{ slot('a') }}{% endmacro %}{% call m(x) %}{% slot a %}<script>take({{ x }})</script>{% endslot %}{% endcall %}`,
    ],
    [
      'a capture and a push',
      "{{ stack('a') }}{% push 'a' %}<script>take({{ x }})</script>{% endpush %}{% set b %}<script>take({{ x }})</script>{% endset %}{{ b }}",
    ],
    [
      'two branches with one test',
      '{% if on %}<script>{% endif %}/**/{% if not on %}{{ x }}{% else %}take({{ x }}); take({{ x }})</script>{% endif %}{{ x }}',
    ],
  ])('through %s', async (_, source) => {
    const files = { 'page.volt': source, 'base.volt': BASE, 'x.volt': '{{ x }}', 'open.volt': '<script>' };
    expect(taken(await rendered(files))).toEqual([x, x]);
  });
});

describe('a body whose text is code', () => {
  const CODE = "for (var i = 0; i<k; i++) take('{{ x }}'); take({{ x }}) // end";
  const FILES = {
    'code.volt': CODE,
    'hands-on.volt': "{{ partial('code') }}",
    'macros.volt': `{% macro far(x) %}${CODE}{% endmacro %}`,
    'data.volt': '{"a": {{ x }}, "b": "{{ x }}"}',
    'base.volt': BASE,
    'middle.volt': "{% extends parent %}{% block code %}take('{{ x }}');{% endblock %}",
  };

  test.each([
    "<script>{{ partial('code') }} 1</script>",
    "<script>$ = () => { {{ partial('hands' ~ '-on', ['x': x]) }} }; $()</script>",
    "<script>k = 1\n{{ partial('code') }}</script>",
    "<script>{% include 'code' with ['x': x] %}</script>",
    `<p onclick="{{ partial('code') }}">`,
    `<p onclick={{ partial('code') }} id=a>`,
    `<iframe srcdoc="<script>{{ partial('code') }}</script>"></iframe>`,
    `{% macro m(x) %}${CODE}{% endmacro %}<script>{{ m(x) }}</script>`,
    "{{ partial('macros') }}<script>{{ far(x) }}</script>",
    '{% macro m(x, n) %}take({{ x }});{% if n %}{{ m(x, 0) }}{% endif %}{% endmacro %}<script>{{ m(x, 1) }}</script>',
    '{% macro m(x) %}take({{ x }});{% endmacro %}<script>{% for i in 1..2 %}{{ m(x) }}{% endfor %}</script>',
    "<script>Object.values({{ partial('data') }}).forEach(take)</script>",
    "{% extends parent %}{% block code %}{{ super() }}take('{{ x }}'){% endblock %}",
    "{% extends 'mid' ~ 'dle' %}{% block code %}take({{ x }});{{ super() }}{% endblock %}",
  ])('is escaped as a script in %s', async (source) => {
    expect(taken(await rendered({ ...FILES, 'page.volt': source }))).toEqual([x, x]);
  });

  test('is escaped as a style', async () => {
    const source = `{% macro m(v) %}top: 0; color: {{ v }};{% endmacro %}<style>p { {{ m('a;b') }}{{ m('c') }} }</style><p style="{{ m('#fa0') }}">`;
    expect(await rendered({ 'page.volt': source })).toBe(
      '<style>p { top: 0; color: a\\3b b;top: 0; color: c; }</style><p style="top: 0; color: #fa0;">',
    );
  });

  test('is a string of HTML in a list that a loop prints', async () => {
    const list = '{% for i in 1..2 %}{{ m(i) }}{% if not loop.last %},{% endif %}{% endfor %}';
    const source = `{% macro m(v) %}Row ({{ v }}){% endmacro %}<script>take([${list}])</script>`;
    expect(taken(await rendered({ 'page.volt': source }))).toEqual([['Row (1)', 'Row (2)']]);
  });

  test('is still HTML in a text, an argument or other HTML', async () => {
    const macros = `{% macro m(v) %}take({{ v }});{% endmacro %}{% macro row(v) %}<td>{{ m(v) }}{% endmacro %}
      {% macro words(v) %}Hello ({{ v }}){% endmacro %}`;
    const source = `${macros}<script>{{ m(m('<')) }} take({{ row('<') }}); take({{ words('<') }})</script>{{ m('<') }}`;
    const html = await rendered({ 'page.volt': source });
    expect(taken(html)).toEqual(['take(&lt;);', '<td>take(&lt;);', 'Hello (&lt;)']);
    expect(html).toMatch(/<\/script>take\(&lt;\);$/);
  });
});

test.each([
  `link_to('a', 'b', 'onclick': "take('" ~ x ~ "'); take(" ~ x ~ ')')`,
  `link_to(['a', 'b', 'onClick': on ? 'take("' ~ x|e ~ '"); take(' ~ x|json_encode ~ ')' : ''])`,
  `submit_button('a', 'onclick': 'take(' ~ x ~ ');take(' ~ x ~ ')')`,
  `tag.textField(['a', 'onfocus': 'take(' ~ x ~ ');take(' ~ x ~ ')'])`,
])("data that is joined into a helper's handler stays data: %s", async (call) => {
  expect(taken(await rendered({ 'page.volt': `{{ ${call} }}` }))).toEqual([x, x]);
});

test.each([
  [
    "{{ tag_html('p', ['style': 'top: 0; color: ' ~ v]) }}",
    'a;b:c',
    '<p style="top: 0; color: a\\3b b\\3a c">',
  ],
  ['<p style="{{ v }}">', 'color: red;', '<p style="color: red;">'],
  ['<p style="{{ v }}">', 'top:0;color:red', '<p style="top\\3a 0\\3b color\\3a red">'],
  ['<p style="top: {{ v }}">', 'a:b;c:d', '<p style="top: a\\3a b\\3b c\\3a d">'],
  [`{% set s = 'top:0;position:fixed' %}<p style="{{ s }}">`, '', '<p style="top:0;position:fixed">'],
  [`{% set a = v ?: 'javascript:;' %}<a href="{{ a }}">`, '', '<a href="javascript:;">'],
  [`{% set a = v ?: 'javascript:;' %}<a href="{{ a }}">`, 'javascript:a', '<a href="about:invalid">'],
  ["{% set a = v ? 'true' : 'false' %}<script>f({{ a }})</script>", '', '<script>f(false)</script>'],
  ['<script>f({{ v|escape_js }})</script>', "'", '<script>f("\\u0027")</script>'],
  [
    '<img src="{{ v }}"><a href="{{ v }}">',
    'data:image/svg+xml,a',
    '<img src="data:image/svg+xml,a"><a href="about:invalid">',
  ],
  ['<img src="{{ v }}">', 'data:text/html,a', '<img src="about:invalid">'],
  ['<link href="{{ v }}">', 'data:image/x-icon;base64,AA', '<link href="data:image/x-icon;base64,AA">'],
  ['<my-dot online="{{ v }}">', 'yes', '<my-dot online="yes">'],
])('%s prints %j as %s', (source, v, html) => expect(page(source).render('page', { v })).toBe(html));

describe('markup', () => {
  const BOLD = '<b title="{{ x }}">{{ x }}</b>';
  const bold = new Volt({ autoescape: true }).renderString(BOLD, VARS);
  const HEAD = `{% macro m(x) %}${BOLD}{% endmacro %}{% macro wraps() %}{{ caller() }}{% endmacro %}{% set kept %}${BOLD}{% endset %}`;

  test.each([
    '{{ m(x) }}',
    '{{ m(x)|trim }}',
    '{{ kept }}',
    "{{ partial('bold') }}",
    "{% include 'bold' with ['x': x] %}",
    `{% call wraps() %}${BOLD}{% endcall %}`,
    "{{ (tag_html('b', ['title': x]) ~ x ~ tag_html_close('b'))|trim }}",
  ])('from %s reads back as the same HTML', async (output) => {
    const source = `${HEAD}<p title="${output}"><script>take('${output}')</script><textarea>${output}</textarea><!-- ${output} -->`;
    const html = await rendered({ 'page.volt': source, 'bold.volt': BOLD });
    expect(attributeOf(elementOf(html, 'p'), 'title')).toBe(bold);
    expect(taken(html)).toEqual([bold]);
    expect(shapeOf(html).slice(4)).toEqual([['p', 'title'], ['script'], ['textarea'], ['#comment']]);
  });

  test("from a layout's content does too", () => {
    const files = { 'layout.volt': `<p title="{{ content() }}" onclick="take({{ content() }})">` };
    const html = page(BOLD, files, { layout: 'layout' }).render('page', VARS);
    expect([attributeOf(elementOf(html, 'p'), 'title'), ...taken(html)]).toEqual([bold, bold]);
  });

  test('cannot close the comment or the element that holds it', () => {
    const source =
      '{% macro m() %}<!-- a --></textarea><i>{% endmacro %}<p><!-- {{ m() }} --><textarea>{{ m() }}</textarea>';
    expect(shapeOf(page(source).render('page')).slice(4)).toEqual([['p'], ['#comment'], ['textarea']]);
  });

  test('is text in an address, and so is escaped once', () => {
    const source = '{% macro m(v) %}/a?b={{ v }}&amp;c{% endmacro %}<a href="{{ m("&") }}">';
    expect(page(source).render('page')).toBe('<a href="/a?b=&amp;&amp;c">');
  });

  test("a macro's returned value is data, and the blanks around its tags are dropped", () => {
    const source = "{% macro m(v) %}\n {% return v %}{% endmacro %}<script>take('{{ m(x) }}')</script>";
    expect(taken(page(source).render('page', VARS))).toEqual([x]);
  });
});

describe('blocks that are joined at run time', () => {
  const child = (parent, blocks) => ({ 'base.volt': BASE, 'page.volt': `{% extends ${parent} %}${blocks}` });

  test('a block alone is escaped as it is in its page', async () => {
    const files = child(
      "'base'",
      "{% block code %}{{ super() }}{% block inner %}take('{{ x }}');{% endblock %}{% endblock %}",
    );
    const code = await rendered(files, { block: 'code' });
    expect(code).toBe(textOf(elementOf(await rendered(files), 'script')));
    expect(taken(`<script>${code}</script>`)).toEqual([x, x]);
  });

  test('under a dynamic parent, HTML is escaped for a title or an address', async () => {
    const blocks =
      '{% block title %}{{ x }}{% endblock %}{% block link %}{{ evil }}{% endblock %}{% block main %}<p onclick="take({{ x }})">{% endblock %}';
    const html = await rendered(child('parent', blocks));
    expect(textOf(elementOf(html, 'title'))).toBe(x);
    expect(attributeOf(elementOf(html, 'a'), 'href')).toBe('about:invalid');
    expect(taken(html)).toEqual([x, x]);
  });

  test.each([
    [
      '{% block code %}<b>{{ x }}</b>{% endblock %}',
      'The block "code" is printed in a script, but was compiled for HTML text',
    ],
    ['{% block main %}<script>{% endblock %}', 'but was compiled for HTML text to a script'],
  ])('under a dynamic parent, %s is refused', (blocks, reason) => {
    expect(thrown(() => engine(child('parent', blocks)).render('page', VARS)).reason).toContain(reason);
  });
});

describe('the mode is recorded', () => {
  const files = { 'page.volt': '<a href="{{ evil }}">' };

  test('in compiled files', () => {
    const options = { views: folder(files), compiledPath: folder() };
    const pages = [true, 'context', true].map((autoescape) =>
      new Volt({ ...options, autoescape }).render('page', VARS),
    );
    expect(pages.map((html) => html.includes('about:'))).toEqual([false, true, false]);
  });

  test('in a bundle', () => {
    const precompiled = [load(voltWith(files).getCompiler().compileString(files['page.volt'], 'page.volt'))];
    expect(() => new VoltRuntime({ precompiled, autoescape: 'context' }).render('page')).toThrow(
      `compiled without "autoescape: 'context'"`,
    );
  });
});

test.each([
  ['compileFunction', (name, args) => (name === 'same' ? `(${args})` : undefined), '{{ same(x) }}'],
  ['resolveExpression', (node) => (node.name === 'y' ? JSON.stringify(x) : undefined), "{{ on ? y : 'a' }}"],
  ['compileStatement', () => undefined, '{{ x }}'],
])("an extension's %s leaves values escaped", (hook, compile, output) => {
  const volt = page(`<script>take(${output}); take('${output}')</script>`);
  volt.getCompiler().addExtension({ [hook]: compile });
  expect(taken(volt.render('page', VARS))).toEqual([x, x]);
});
