import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const render = (args, vars, autoescape = true) =>
  new Volt({ autoescape }).renderString(`<p{{ attributes(${args}) }}>`, vars);

describe.each([false, true, 'context'])('with autoescape %s', (autoescape) => {
  test.each([
    ['', '<p>'],
    ["null, ghost, false, '', []", '<p>'],
    ["['id': 1, 'title': 'a'], ['id': 2]", '<p id="2" title="a">'],
    ["['id': 1, 'hidden': true], ['id': null, 'hidden': false]", '<p>'],
    ["['class': 'a'], ['class': null], 'class': ['b', '', [0, 'c']]", '<p class="a b 0 c">'],
    ["'class': ['a': 1, 'b': 0, 'c']", '<p class="a c">'],
    ["'class': [false, null]", '<p>'],
    ["['ID': 1, 'Class': 'a'], ['id': 2, 'class': 'b', 'viewBox': 0]", '<p id="2" class="a b" viewBox="0">'],
    [
      "'value': '', 'aria-hidden': true, 'spellcheck': false",
      '<p value="" aria-hidden="true" spellcheck="false">',
    ],
    ["'title': '<i>\"'|raw", '<p title="&lt;i&gt;&quot;">'],
    ['map', '<p a="1">'],
  ])('attributes(%s)', (args, html) => {
    expect(render(args, { map: new Map([['a', 1]]) }, autoescape)).toBe(html);
  });

  test('a value stays one value', () => {
    const value = `"'> <b a=&amp;`;
    const [element] = parseFragment(
      render("'title': value, 'class': value", { value }, autoescape),
    ).childNodes;
    expect(element.attrs).toEqual(['title', 'class'].map((name) => ({ name, value })));
  });

  test.each([
    ["['a b': true]", '"a b" is not a valid attribute name'],
    ["['a=\"': 1]", 'is not a valid attribute name'],
    ["['hidden']", "needs hashes with a name for each value, as in ['hidden': true], not a list"],
    ["'hidden'", 'not "hidden"'],
    ["'title': [1]", 'The attribute "title" needs a single value'],
  ])('attributes(%s) is an error', (args, reason) => {
    expect(() => render(args, {}, autoescape)).toThrow(reason);
  });
});

describe("with autoescape 'context'", () => {
  test('an address runs no code', () => {
    const site = ' JavaScript:go()';
    expect(render("'href': site, 'title': site", { site }, 'context')).toBe(
      `<p href="about:invalid" title="${site}">`,
    );
  });

  test("data names no handler, and the template's own is marked", () => {
    for (const name of ['onclick', 'ONLOAD', 'srcdoc'])
      expect(() => render('data', { data: { [name]: 'go()' } }, 'context')).toThrow('say so with |raw');
    expect(render("'onclick': 'go()'|raw, 'onblur': null", {}, 'context')).toBe('<p onclick="go()">');
  });
});
