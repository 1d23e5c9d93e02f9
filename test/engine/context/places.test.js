import { describe, expect, test } from 'vitest';
import { markup, Volt } from 'volt-view';
import { cases, engineFor, varsFor } from '../../support/cases.js';
import { taken } from '../../support/context.js';
import { folder } from '../../support/files.js';

const volt = new Volt({ autoescape: 'context' });
const plain = new Volt({ autoescape: true });
const VARS = {
  id: 7,
  word: 'hidden',
  text: `a "b" & c's`,
  none: '',
  on: true,
  evil: ' JaVa\tScript:alert(1)',
  tag: '<i>',
};

const prints = (rows) =>
  test.each(rows)('%s', (source, html, vars) =>
    expect(volt.renderString(source, { ...VARS, ...vars })).toBe(html),
  );

describe('ordinary values print as they do with true', () => {
  test.each([
    `<a href="/p/{{ id }}" {{ on ? 'hidden' : '' }}>{{ text }}</a>`,
    `<li {{ on ? 'class="on"' : '' }} {{ word }} title="{{ text }}" alt='{{ text|e }}'>`,
    '<td colspan={{ id }} width={{ id }}px class={{ on ? word : id }}>',
    '<a href="{{ url("a/b") }}"><a href="{{ "https://a.example/?b=1&amp;c=2"|trim }}"><a href="mailto:{{ word }}@a.example">',
    '<a href="{{ word }}://{{ word }}:{{ id }}/{{ text }}"><img src="data:{{ "image/png"|trim }};base64,{{ word }}">',
    '<a href="?q={{ text|url_encode }}&r={{ escaper.url(text) }}&s={{ text|e("url") }}">',
    '{% set q = text|url_encode %}<a href="?q={{ q }}">',
    `<p style="width: {{ '50%'|trim }}; color: {{ '#fa0'|trim }}; top: {{ 'calc(1px + (2% / 3)) !important'|trim }}">`,
    `<p style="{{ 'display: none;'|trim }}" data-a="{{ none|default('&mdash;') }}">`,
    '<style>p { content: "{{ text|escape_css }}"; background: url({{ url("a.png") }}) }</style>',
    `<script>var chart{{ id }} = { on: {{ on ? 'true' : 'false' }}, id: {{ id }}, at: '{{ url("a/b") }}' }, b = a.{{ word }}</script>`,
    `<script>a = '{{ text|escape_js }}', b = {{ none|default('[]') }}, c = {{ ghost ?? 'null' }}, d = '{{ escaper.escapeJs(text) }}'</script>`,
    `<a href="{{ none|default('javascript:;') }}"><a href="{{ on ? 'javascript:void(0)' : evil }}">`,
    '<h{{ id }} data-{{ word }}="{{ text }}"></h{{ id }}><{{ word }} {{ word }}="{{ text }}"></{{ word }}><td><{{ id }}</td>',
    `<!--[if lt IE 9]>{{ javascript_include('a.js') }}<![endif]--><!-- {{ text }}! -->`,
    `<title>{{ text }}</title><textarea>{{ link_to('a', text) }}</textarea>`,
    `<script type="text/template"><p title="{{ text }}">{{ link_to('a', text) }}</p></script>`,
    `<p{{ attributes(['title': text, 'hidden': true]) }}><p class=a {{ attributes(['id': id]) }}>`,
    '<?xml version="1.0"?><!DOCTYPE {{ word }}><a><![CDATA[{{ text }}]]></a>',
    '<p title="{{ text }}',
  ])('%s', (source) => expect(volt.renderString(source, VARS)).toBe(plain.renderString(source, VARS)));

  test('so does each recorded case that escapes', async () => {
    const escaping = cases.filter(({ options, output }) => options?.autoescape && output !== undefined);
    expect(escaping.length).toBeGreaterThan(10);
    for (const each of escaping) {
      const engine = await engineFor(each, {
        views: folder({ ...each.files, [`${each.view}.volt`]: each.template }),
        autoescape: 'context',
      });
      expect(engine.render(each.view, await varsFor(each)), each.id).toBe(each.output);
    }
  });
});

describe('an address', () => {
  test.each(['href', 'src', 'action', 'formaction', 'srcset', 'poster', 'xlink:href', 'PING'])(
    'in %s cannot be a script',
    (name) => {
      for (const evil of [
        'javascript:a',
        'VBScript:a',
        '\x01 data:text/html,a',
        'java\nscript\t:a',
        'data:image/svg+xml,a',
      ])
        expect(volt.renderString(`<a ${name}="{{ none }}{{ evil }}">`, { evil })).toMatch(
          /^<a \S+=" ?about:invalid">$/,
        );
    },
  );

  test.each([
    'a/b:c',
    '//a.example',
    'HTTP://a.example',
    'mailto:a@b.example',
    'tel:+1',
    '#a',
    '?a=b:c',
    'sms:1',
    'data:image/png;base64,a',
  ])('%s is unchanged', (address) =>
    expect(volt.renderString('<a href="{{ address }}">', { address })).toBe(`<a href="${address}">`),
  );

  prints([
    ['<img srcset="a.png 1x, {{ evil }} 2x">', '<img srcset="a.png 1x,  about:invalid 2x">'],
    [
      '<img srcset="{{ list }}">',
      '<img srcset="a.png 1x, about:invalid">',
      { list: 'a.png 1x, javascript:a 2x' },
    ],
    ['<object data="{{ evil }}"><p data="{{ word }}:">', '<object data="about:invalid"><p data="hidden:">'],
    ['<img src="data:{{ type }},a">', '<img src="data:application/octet-stream,a">', { type: 'text/html' }],
    ['<a href="/a?b={{ text }}#{{ tag }}">', '<a href="/a?b=a%20%22b%22%20%26%20c%27s#%3Ci%3E">'],
    [`<a href="{{ none|default('javascript:') }}{{ word }}">`, '<a href="about:invalidhidden">'],
    ['<a href="?b={{ half }}">', '<a href="?b=%EF%BF%BD">', { half: '\ud83d' }],
    [`<a href="{{ '/a?b=' ~ tag }}">`, '<a href="/a?b=%3Ci%3E">'],
    ['<img {% if on %}data-{% endif %}src="{{ evil }}">', '<img data-src="about:invalid">'],
    [`{{ link_to('a', '<img src="' ~ evil ~ '">') }}`, '<a href="/a"><img src="about:invalid"></a>'],
    [`{{ ghost ?? '<a href="' ~ evil ~ '">' }}`, '<a href="about:invalid">'],
    [
      `{{ submit_button('Go', 'formaction': evil) }}`,
      '<input type="submit" value="Go" formaction="about:invalid" />',
    ],
  ]);
});

describe('an unquoted attribute', () => {
  prints([
    ['<P TITLE={{ none }} id=a>', '<P TITLE="" id=a>'],
    ['<p title={{ text }}>', '<p title=a&#32;&quot;b&quot;&#32;&amp;&#32;c&#039;s>'],
    ['<p title={{ none }}{{ word }} id=a>', '<p title="hidden" id=a>'],
    ['<p class={% if not on %}{{ word }}{% endif %} id=a>', '<p class="" id=a>'],
    ['<p title={{ none }}"a">', '<p title="&quot;a&quot;">'],
  ]);
});

describe('inside a tag', () => {
  prints([
    ['<input {{ words }}>', '<input checked="checked" disabled>', { words: 'checked="checked" disabled' }],
    ['<option{{ word }}{{ word }}id=a>', '<option hidden hidden id=a>'],
    ['<p {{ words }}>', '<p >', { words: 'hidden onclick=alert(1)' }],
    ['<script {{ name }} type="text/plain">', '<script  type="text/plain">', { name: 'type' }],
    ['<p {{ name }}="{{ text|length }}">', '<p data-invalid="11">', { name: 'ONCLICK' }],
    ['<p {{ none }}="a">', '<p data-invalid="a">'],
    ['<p data-{{ text }}="a">', '<p data-a--b----c-s="a">'],
    ['<{{ name }}>a', '<&#83;cript>a', { name: 'Script' }],
    ['<{{ id }}|{{ id }}>', '<7|7>'],
    [`<{{ id }} title="<a href='{{ evil }}'>">`, `<span title="<a href='${VARS.evil}'>">`],
    [
      '{% macro m(v) %}title="{{ v }}" {{ v }}{% endmacro %}<p {{ m("= onclick=a") }}>',
      '<p title="= onclick=a">',
    ],
  ]);
});

describe('a value in a script', () => {
  const value = (x, options) =>
    taken(
      new Volt({ autoescape: 'context', ...options }).renderString('<script>take({{ x }})</script>', { x }),
    )[0];

  test.each([
    [undefined, null],
    [false, false],
    [-1.5, -1.5],
    ['5', '5'],
    [NaN, null],
    [12n, 12],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new URL('https://a.example/'), 'https://a.example/'],
    [new Map([['a', new Set([1n, 2n ** 64n])]]), { a: [1, '18446744073709551616'] }],
    [
      [markup('<b>'), { a: '</script>\u2028' }],
      ['<b>', { a: '</script>\u2028' }],
    ],
  ])('%o arrives as %o', (x, expected) => expect(value(x, { strict: x !== undefined })).toEqual(expected));

  test('a key cannot set a prototype', () => {
    const html = volt.renderString('<script>take(Object.keys({{ x }}))</script>', {
      x: JSON.parse('{"__proto__": {}}'),
    });
    expect(taken(html)).toEqual([['__proto__']]);
  });

  test('what has no JSON is an error', () => {
    const circle = {};
    circle.self = circle;
    expect(() => value(() => 1)).toThrow('Cannot print a function');
    expect(() => value(circle)).toThrow(/circular[^]*\(string\):1:17/);
    expect(() => value([Promise.resolve(1)])).toThrow('renderAsync');
  });

  test('a replaced json_encode is not trusted', () => {
    const replaced = new Volt({ autoescape: 'context' }).addFilter('json_encode', (x) => x);
    expect(
      taken(replaced.renderString('<script>take({{ x|json_encode }})</script>', { x: 'attack()' })),
    ).toEqual(['attack()']);
  });

  prints([
    ['<script>a = 1-{{ n }}</script>', '<script>a = 1- -1</script>', { n: -1 }],
    ['<script>a = {{ on ? true : null }}</script>', '<script>a = true</script>'],
    [
      `<script>a = {{ word ~ ' ' ~ id }}, b = {{ none|default('guest') }}</script>`,
      '<script>a = "hidden 7", b = "guest"</script>',
    ],
    [`<script>a = {{ 'f("' ~ word ~ '")' }}</script>`, '<script>a = f("hidden")</script>'],
    ['<script>var a{{ text }} = /{{ none }}/</script>', '<script>var aa__b____c_s = /(?:)/</script>'],
  ]);
});

describe('raw is the way out', () => {
  test.each([
    '<a href="{{ evil|raw }}" title="{{ text|raw }}" {{ text|raw }}>',
    '<a href="?{{ text|raw }}" style="{{ text|raw }}" title={{ text|raw }}>',
    `<script>{{ text|raw }}; a = '{{ (tag ~ text)|raw }}', b = {{ on ? text|raw : 1 }}, c = {{ [tag]|json_encode|raw }}</script>`,
    `<script>a = {{ text|raw|trim }}, b = {{ ghost ?? text|raw }}, c = {{ text|raw|default('') }}</script>`,
    '<!-- {{ "-->"|trim|raw }} --><style>{{ text|raw }}</style>',
    '{% autoescape false %}<a href="{{ evil }}"><script>{{ text }}</script>{% endautoescape %}',
  ])('%s', (source) => expect(volt.renderString(source, VARS)).toBe(plain.renderString(source, VARS)));

  prints([
    [
      '{% autoescape false %}<a href="{% autoescape true %}{{ evil }}{% endautoescape %}">{% endautoescape %}',
      '<a href="about:invalid">',
    ],
  ]);
});
