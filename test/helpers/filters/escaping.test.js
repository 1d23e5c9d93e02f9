import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { prints, refuses } from './examples.js';

// prettier-ignore
prints([
  ["'a&b c~'|e('url')", 'a%26b%20c~'],
  [`"<'"|e('js') ~ ' ' ~ 'a;'|escape('css')`, String.raw`\x3c\x27 a\3b `],
  ["b|e('html') ~ b|e(null) ~ b|e(ghost)", '&lt;b&gt;'.repeat(3)],
  ["'a&b c=é'|e('html_attr')", 'a&amp;b&#x20;c&#x3D;é'],
]);

refuses([
  ["b|e('jss')", 'Unknown strategy of the "escape" filter, "jss"'],
  ["b|e('constructor')", 'use one of html, html_attr, js, css, url'],
  ['b|escape(true)', 'Unknown strategy'],
]);

test.each([true, false])(
  'with autoescape %s, html_attr keeps a value in its attribute, whatever the quotes',
  (autoescape) => {
    const v = `${String.fromCharCode(...Array(160).keys()).slice(1)} onclick=x 😀`;
    const source = `<p a={{ v|e('html_attr') }} b='{{ v|e("html_attr") }}' c="{{ v|e('html_attr') }}">`;
    const [{ attrs }] = parseFragment(new Volt({ autoescape }).renderString(source, { v })).childNodes;
    expect(attrs).toEqual(['a', 'b', 'c'].map((name) => ({ name, value: v })));
  },
);

test('a long text is escaped as its characters are', () => {
  const volt = new Volt();
  for (const filter of ['escape_css', 'escape_js', "json_encode(256)|trim('\"')"]) {
    const escaped = (s) => volt.renderString(`{{ s|${filter} }}`, { s });
    expect(escaped(`a${'😀'.repeat(40_000)}`) === `a${escaped('😀').repeat(40_000)}`).toBe(true);
  }
});
