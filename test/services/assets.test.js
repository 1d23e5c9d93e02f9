import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { Volt } from 'volt-view';

const render = (source, vars) => new Volt({ autoescape: true }).renderString(source, vars);

test.each([
  ["addJs('a.js', true, false, [], '1.2')", '/a.js?ver=1.2'],
  ["addJs('a.js', true, false, null, 3)", '/a.js?ver=3'],
  ["addJs('a.js', ['defer': true], 'a&b')", '/a.js?ver=a%26b'],
  ["addJs('a.js?x=1#top', true, [], '2')", '/a.js?x=1&amp;ver=2#top'],
  ["collection('js').addJs('a.js').setVersion(7)", '/a.js?ver=7'],
  ["collection('js').setVersion(7).addJs('a.js', [], '8')", '/a.js?ver=8'],
  ["addJs('a.js', true, false)", '/a.js'],
])('assets.%s has the address %s', (call, address) => {
  expect(/src="(.*?)"/.exec(render(`{% do assets.${call} %}{{ assets.outputJs() }}`))[1]).toBe(address);
});

test('inline code is printed once, by collection, apart from the files', () => {
  const source = `{% do assets.addInlineJs('go(1 < 2)').addInlineJs('go(1 < 2)').addJs('a.js') %}
    {%- do assets.collection('print').addInlineCss('p > a {}', false, ['media': 'print']) %}
    {{- assets.outputInlineJs() }}{{ assets.outputInlineCss() }}{{ assets.outputInlineCss('print') }}`;
  expect(render(source)).toBe(
    '<script type="application/javascript">go(1 < 2)</script>\n<style type="text/css" media="print">p > a {}</style>\n',
  );
});

test('inline code cannot end its element, and a script still means the same', () => {
  const text = '<!--<script></SCRIPT></style><b>';
  const source =
    '{% do assets.addInlineJs(code).addInlineCss(code) %}{{ assets.outputInlineJs() }}{{ assets.outputInlineCss() }}';
  const nodes = parseFragment(render(source, { code: JSON.stringify(text) })).childNodes.filter(
    (node) => node.tagName,
  );
  expect(nodes.map((node) => node.tagName)).toEqual(['script', 'style']);
  expect(JSON.parse(nodes[0].childNodes[0].value)).toBe(text);
});
