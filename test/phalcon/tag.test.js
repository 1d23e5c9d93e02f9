import { describe, expect, test } from 'vitest';
import { FRAMEWORKS } from '../support/frameworks.js';
import { moved, render } from './support.js';

describe('the factory', () => {
  test.each([
    [
      "tag.inputSubmit('go', null, ['id': null, 'name': null, 'value': 'Go'])",
      '<input type="submit" value="Go">',
    ],
    [
      "inputRange('r', '', ['disabled': false, 'aria-busy': true])",
      '<input type="range" id="r" name="r" value="" aria-busy="true">',
    ],
    ["tag.inputInput('i').setType('month').setValue(0)", '<input type="month" id="i" name="i" value="0">'],
    [
      "tag.inputRadio('r', 0, ['checked': '0.0'])",
      '<input type="radio" id="r" name="r" value="0" checked="checked">',
    ],
    ["tag.inputRadio('r', 0, ['checked': '0.0']).strict()", '<input type="radio" id="r" name="r" value="0">'],
    [
      "tag.inputRadioGroup('r', [1: ['label': 'A', 'disabled': true]], 1, ['class': 'c'])",
      '<input type="radio" id="r_1" name="r" value="1" class="c" disabled checked="checked"><label for="r_1">A</label>',
    ],
    [
      "tag.inputSelect('', ' ').selected(2).fromData([1: 'A', 'G': [2: 'B']])",
      '<select> <option value="1">A</option> <optgroup label="G"> <option value="2" selected="selected">B</option> </optgroup> </select>',
    ],
    ['tag.ul() ~ tag.inputSelect() ~ tag.script() ~ tag.breadcrumbs()', ''],
    [
      "tag.script('', ' ').add('b', ['type': null], 5).add('a', ['type': null], 1)",
      '<script src="a"></script> <script src="b"></script> ',
    ],
    ["tag.meta().addName('a', 'b').reset()", ''],
    ["tag.title().set('<a>').get()", '&lt;a&gt;'],
    ['tag.title("\\t", "\\n\\n").set("a\\x41")', '\t<title>aA</title>\n\n'],
    ["title('\\t', '') ~ '\\t'", '\t<title></title>\\t'],
    [
      "tag.breadcrumbs('', '').setTemplate('%items%', '%link%', '%text%').setSeparator('>').setPrefix('/p').add('a', '/x\"').add('%link%')",
      '/p/x&quot;>%link%',
    ],
    ["tag.has('a') ~ '|' ~ tag.has('z') ~ tag.newInstance('close')('p')", '1|</p>'],
    [
      "form('save') ~ form_legacy(['find', 'method': 'get']) ~ end_form()",
      '<form action="/save" method="post"><form action="/find" method="get"></form>',
    ],
    ["text_field('a') ~ tag.linkTo('a', 'A')", '<input type="text" id="a" name="a" /><a href="/a">A</a>'],
  ])('%s', (expression, output) => {
    expect(render(`{{ ${expression} }}`)).toBe(output);
    expect(render(`{{ ${expression} }}`, {}, { autoescape: true })).toBe(output);
  });

  test.each([
    ["tag.element('p onclick=go()', 'a')", 'not a valid element name'],
    ["tag.a('/', 'a', ['x onclick': 'go()'])", 'not a valid attribute name'],
    ["tag.a('/', 'a', 'class')", 'must be a hash'],
    ['tag.inputText()', 'needs a name'],
    ["tag.inputTxt('a')", 'did you mean "inputText"?'],
    ["tag.newInstance('titel')", 'did you mean "title"?'],
  ])('refuses %s', (expression, reason) => {
    expect(() => render(`{{ ${expression} }}`)).toThrow(reason);
  });

  test('belongs to version 5 alone', () => {
    expect(() => render("{{ a('/', 'a') }}", {}, { version: 4 })).toThrow('Unknown function "a"');
    expect(() => render("{{ tag.a('/', 'a') }}", {}, { version: 4 })).toThrow('Unknown method "a"');
  });

  test('a macro or a variable wins over a bare helper', () => {
    expect(render('{% macro label() %}m{% endmacro %}{{ label() }}{{ link() }}', { link: () => 'v' })).toBe(
      'mv',
    );
  });

  test('what a view adds reaches its layout, and no later page', () => {
    const volt = moved({ 'index.volt': "{{ title('', '') }}", 'a.volt': "{% do title().append('A') %}" });
    expect([volt.render('a'), volt.render('a')]).toEqual(['<title>A</title>', '<title>A</title>']);
  });

  test.each([
    "tag.a(u, 'a')",
    'tag.img(u)',
    'tag.base(u)',
    "tag.form(['action': u])",
    "tag.button('a', ['formaction': u])",
    "tag.tag('iframe', ['SRC': u])",
    "tag.inputImage('a', null, ['src': u])",
    'tag.script().add(u)',
    'tag.link().add(u)',
    'tag.preload(u)',
    "tag.breadcrumbs().add('a', u).add('b')",
  ])('when escaping by context, %s runs no script', (expression) => {
    const html = (u) => render(`{{ ${expression} }}`, { u }, { autoescape: 'context' });
    expect(html(' JaVa\tScript:go()')).toContain('="about:invalid"');
    expect(html('https://example.test/')).toContain('="https://example.test/"');
  });
});

describe.each(FRAMEWORKS)('on $name', ({ serve }) => {
  test("a handler's title and scripts are printed, with the nonce once the page has taken it", async () => {
    const volt = moved({
      'a.volt': "{% do style('').add('/a.css') %}",
      'index.volt':
        "{{ csp_nonce() }}|{{ title('', '') }}{{ script('', '') }}{{ style('', '') }}{{ element('script', '') }}{{ link('', '').add('/i', ['rel': 'icon']) }}",
    });
    const address = await serve(volt, {
      '/': ({ services, render }) => (
        services.tag.title().set('T'),
        services.tag.script('').add('/a.js', { type: null }),
        render('a')
      ),
    });
    const [nonce, html] = (await (await fetch(address)).text()).split('|');
    expect(nonce).toMatch(/^[\w-]{20,}$/);
    expect(html.replaceAll(nonce, 'N')).toBe(
      '<title>T</title><script src="/a.js" nonce="N"></script><link rel="stylesheet" type="text/css" href="/a.css" media="screen" nonce="N" /><script nonce="N"></script><link rel="icon" href="/i" />',
    );
  });

  test('preload adds to the Link header, and an address cannot end it', async () => {
    const volt = moved({ 'a.volt': "{{ preload('/a.js', ['as': 'script']) }}{% do tag.preload(name) %}" });
    const address = await serve(volt, { '/': ({ render }) => render('a', { name: '/é>\r\nX: 1' }) });
    const response = await fetch(address);
    expect(await response.text()).toBe('/a.js');
    expect(response.headers.get('link')).toBe(
      '</a.js>; rel="preload"; as="script", </%C3%A9%3E%0D%0AX:%201>; rel="preload"; as="style"',
    );
  });
});

test("form() with null for its action keeps its attributes, as the earlier versions' call", () => {
  expect(render("{{ form(null, 'class': 'f') }}")).toBe('<form class="f" method="post">');
});
