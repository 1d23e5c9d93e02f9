import { expect, test } from 'vitest';
import { VoltError } from 'volt-view';
import { thrown, voltWith } from '../../support/files.js';

const FILES = {
  'open.volt': '<p>\n<script>a = 1',
  'part.volt': 'a = {{ x }}',
  'layout.volt': '{{ content() }}{{ x }}',
};
const render = (source, options) =>
  voltWith({ ...FILES, 'page.volt': source }, { autoescape: 'context', ...options }).render('page', {
    x: 'a',
    on: true,
    list: [1],
  });

test('branches that end in different places are both named', () => {
  const error = thrown(() => render('{% if on %}\n  <script>\n{% else %}\n  <p>\n{% endif %}\n{{ x }}'));
  expect(error).toBeInstanceOf(VoltError);
  expect(error.message).toMatchInlineSnapshot(`
    "Cannot tell how to escape this: the branch at page.volt:2:1 leads to a script, and the branch at page.volt:4:1 to HTML text. Make both end in the same place, or repeat the output inside each
      at page.volt:6:4

      4 |   <p>
      5 | {% endif %}
    > 6 | {{ x }}
        |    ^
    "
  `);
});

test.each([
  [
    '{% if on %}<script>{% endif %}{{ x }}',
    /skipping the "if" at page.volt:1:4 .*HTML text.*page.volt:1:12 .*a script/,
  ],
  ['<p {% if on %}title="{% endif %}{{ x }}">', /a tag.*an attribute/],
  ["<script>{{ on ? '\"' : '' }}{{ x }}", /page.volt:1:17 .*a string in a script.*page.volt:1:23 /],
  ['{% for i in list %}{{ x }}<style>{% endfor %}', /entering the loop .*HTML text.*another round .*a style/],
  ['{% for i in list %}<style>{% if on %}{% break %}{% endif %}</style>{% endfor %}{{ x }}', /a style/],
  ['{% switch x %}{% case 1 %}<a href="{% break %}{% case 2 %}{% endswitch %}{{ x }}', /the case at/],
  ['<a href="{% if on %}?{% endif %}{{ x }}">', /start of an address.*query/],
  ['{% if on %}<script>{% endif %}{% set on = 0 %}{% if on %}</script>{% endif %}{{ x }}', /Cannot tell/],
  ['{% if list.pop() %}<script>{% endif %}{% if list.pop() %}</script>{% endif %}{{ x }}', /Cannot tell/],
  ['{% if not on %}<p title="{% endif %}{{ link_to("a", "b") }}', /Cannot tell.*an attribute/],
  ['<script>{% for i in list %}`${ {% endfor %}</script>', /too many things open/],
  ["<script>'\\{{ x }}'</script>", /backslash/],
  ['<p style="content: \\{{ x }}">', /backslash/],
  ['<p on{{ x }}="a()">', /cannot name an event handler/],
  ['<{{ x }}cript>', /start of an element's name/],
  ['<iframe srcdoc="<p title={{ x }}{{ x }} id=a>">', /put quotes around/],
  ['{% macro m() %}<p title="{% endmacro %}', /The macro "m" ends inside an attribute/],
  ['{% set a %}<script>{% endset %}', /This "set" ends inside a script/],
  ['{% push "a" %}<!--{% endpush %}', /This "push" ends inside a comment/],
  ["{{ x|default('<style>') }}", /This markup ends inside a style/],
  ["{{ partial('open') }}", /ends inside a script/],
  ["<script>{{ partial('part')|trim }}</script>", /cannot be the code of a script: .*no filter/],
  ['{% macro m() %}f("{% endmacro %}<script>{{ m() }}{{ x }}")</script>', /cannot be the code of a script/],
  ['{% macro m() %}f(`${ {% endmacro %}<script>{{ m() }}</script>', /cannot be the code of a script/],
  ['{% macro m() %}f()</script><script>{% endmacro %}<script>{{ m() }}</script>', /ends inside a script/],
  ["<svg><script>{{ partial('part') }}</script></svg>", /cannot be the code of a script/],
  ['{% set m %}p { top: 0 }{% endset %}<style>{{ m }}</style>', /cannot be the rules of a style/],
  ['{% macro m(a) %}if (i<n) a = "{{ a }}";{% endmacro %}{{ m(x) }}', /The macro "m" ends inside a tag/],
  ['{% macro m() %}onclick="a()"{% endmacro %}<p {{ m() }}>', /"onclick" cannot come from markup/],
  ["<script>{% do partial('part') %}</script>", /prints HTML by itself/],
  [
    '{% macro m(v) %}{{ v }}{% return 1 %}{% endmacro %}<script>{% if m(x) %}{% endif %}</script>',
    /prints HTML by itself/,
  ],
  ["<script>{{ stack('a') }}</script>", /A stack holds HTML/],
  ['{% macro m() %}{{ stack("a") }}{% endmacro %}<p title="{{ m() }}">', /A stack holds HTML/],
])('%s is refused', (source, reason) => {
  const error = thrown(() => render(source));
  expect(error).toBeInstanceOf(VoltError);
  expect(error.reason).toMatch(reason);
  expect(() => render(source, { autoescape: true })).not.toThrow();
});

test('a fault in HTML that starts with words is found by compiling', () => {
  const compiler = voltWith({}, { autoescape: 'context' }).getCompiler();
  expect(() => compiler.compileString('See {% if a %}<p title="{% endif %}<b {{ x }}')).toThrow(
    'Cannot tell',
  );
});

test('a view that leaves a script open can end a page, but takes no layout', () => {
  expect(render("{% include 'open' %}")).toBe(FILES['open.volt']);
  const error = thrown(() => render("{% include 'open' %}", { layout: 'layout' }));
  expect(error).toMatchObject({ template: 'open.volt', line: 2, column: 1 });
});

test.each([
  ['<p id=a', '>'],
  ['<p id="a', '">'],
  ["<p onclick='a(", "'>"],
  ['<!-- a', '-->'],
  ['1 <', ' '],
  ['<p id="a{% if on %}">{% endif %}', `<!--"'-->`],
])('%s is closed with %s where the page goes on', (source, closer) => {
  const alone = render(source, { autoescape: true });
  expect(render(source)).toBe(alone);
  expect(render(source, { layout: 'layout' })).toBe(`${alone}${closer}a`);
  const volt = voltWith({ 'part.volt': source }, { autoescape: 'context' });
  expect(volt.renderString("{{ partial('part') }}.", { on: true })).toBe(`${alone}${closer}.`);
});

test.each([
  ['{% if on %}<a href="/"{% else %}<span{% endif %} title="{{ x }}">', '<a href="/" title="a">'],
  ['<p {% if on %}class="a {% else %}id="{% endif %}{{ x }}">', '<p class="a a">'],
  ['<p title={% if on %}\'{{ x }}\'{% else %}"{{ x }}"{% endif %}>', "<p title='a'>"],
  ['<p{% if on %} class="{% endif %}{% if on %}{{ x }}"{% endif %} {{ x }}>', '<p class="a" a>'],
  ['{% if on %}<!--{% endif %}{{ link_to(x, x) }}{% if x %}-->{% endif %}', '<!--<a href="/a">a</a>-->'],
  [
    '<p class="a"" id=b\'c <b title="{{ x }}"></p</div>{{ x }} < {{ x }}',
    '<p class="a"" id=b\'c <b title="a"></p</div>a < a',
  ],
  [
    '<script>f({% for i in list %}{{ i }}{% if not loop.last %},{% endif %}{% endfor %})</script>',
    '<script>f(1)</script>',
  ],
  [
    '<script>{% if on %}$(function () { {% endif %}a = {{ x }}{% if x %} }){% endif %}</script>',
    '<script>$(function () { a = "a" })</script>',
  ],
  [
    '{% for i in list %}{% if loop.first %}<script>{% endif %}f({{ x }});{% if loop.last %}</script>{% endif %}{% endfor %}{{ x }}',
    '<script>f("a");</script>a',
  ],
  ["<td>{{ on ? '<' : '>' }}{{ x }}</td>", '<td><&#97;</td>'],
  [
    "<script>{% autoescape false %}{% do partial('part') %}{% endautoescape %}</script>",
    '<script>a = a</script>',
  ],
  [
    "<title>{{ stack('a') }}</title><!--{{ stack('a') }}-->{% push 'a' %}{{ x }}{% endpush %}",
    '<title>a</title><!--a-->',
  ],
  ["{{ link_to('a', '<') }}{{ link_to('a', '<<') }}", '<a href="/a"><</a><a href="/a"><<</a>'],
  ["{% macro m() %}1 <{% endmacro %}{{ m() }}{{ x }} {{ none|default('<') }}{{ x }}", '1 &lt;a &lt;a'],
  ['{% if on %}<!--{% endif %}<a href="{{ x }}">{% if on %}-->{% endif %}', '<!--<a href="a">-->'],
  ['<script>{% if not on %}// {% endif %}f({{ x }}, "{{ x }}")</script>', '<script>f("a", "a")</script>'],
  ["<script>{% do assets.addJs('a.js') %}</script>", '<script></script>'],
])('sloppy %s is accepted', (source, html) => expect(render(source)).toBe(html));
