import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

describe.each(FRAMEWORKS)('a form shown again on $name', ({ serve }) => {
  async function refilled(source, body) {
    const url = await serve(voltWith({ 'form.volt': source }), { '/': ({ render }) => render('form') });
    return (
      await request(url)
        .post('/')
        .type(typeof body === 'string' ? 'form' : 'json')
        .send(body)
        .expect(200)
    ).text;
  }
  const matches = (html, pattern) => Array.from(html.matchAll(pattern), (match) => match[1]);

  test('keeps text, escaped', async () => {
    expect(await refilled("{{ text_field('a') }}{{ text_area('b') }}", 'a=%22%3E&b=%3C/textarea%3E')).toBe(
      '<input type="text" id="a" name="a" value="&quot;&gt;" /><textarea id="b" name="b">&lt;/textarea&gt;</textarea>',
    );
  });

  test.each([
    'user[address][city]=Oslo&tags[]=x&tags[]=y',
    { user: { address: { city: 'Oslo' } }, tags: ['x', 'y'] },
  ])('keeps nested and repeated names from %j', async (body) => {
    const html = await refilled(
      "{{ text_field('user[address][city]') }}{{ text_field('tags[]') }}{{ text_field('tags[]') }}",
      body,
    );
    expect(matches(html, /value="(.*?)"/g)).toEqual(['Oslo', 'x', 'y']);
  });

  test('keeps choices', async () => {
    const source = `{{ select_static('one', ['a': 'A', 'b': 'B']) }}{{ select_static('many[]', [1: 'A', 2: 'B', 3: 'C'], 'multiple': true) }}
      {% for v in ['x', 'y', 'z'] %}{{ check_field('boxes[]', 'value': v) }}{{ radio_field('pick', 'value': v ~ v) }}{% endfor %}`;
    const html = await refilled(source, 'one=b&many[]=1&many[]=3&boxes[]=x&boxes[]=z&pick=yy');
    expect(matches(html, /selected="selected" value="(.*?)"/g)).toEqual(['b', '1', '3']);
    expect(matches(html, /value="(\w+)" checked/g)).toEqual(['x', 'yy', 'z']);
  });

  test('never keeps a password or a file', async () => {
    expect(
      await refilled("{{ password_field('p') }}{{ file_field('f') }}", 'p=secret&f=secret'),
    ).not.toContain('secret');
  });

  test('prefers a value, then a default, then the body', async () => {
    const source =
      "{% do tag.setDefaults(['a': 'default', 'b': 'default']) %}{{ text_field('a', 'value': 'value') }}{{ text_field('b') }}{{ text_field('c') }}";
    expect(matches(await refilled(source, 'a=body&b=body&c=body'), /value="(.*?)"/g)).toEqual([
      'value',
      'default',
      'body',
    ]);
  });

  test('ignores a hash that is posted for a text field', async () => {
    expect(await refilled("{{ text_field('a') }}{{ text_area('constructor') }}", { a: { b: 1 } })).toBe(
      '<input type="text" id="a" name="a" /><textarea id="constructor" name="constructor"></textarea>',
    );
  });
});

test('select takes any iterable of rows with using', () => {
  class Kind {
    constructor(id) {
      this.id = id;
    }
    get label() {
      return `<${this.id}>`;
    }
  }
  const rows = [new Kind(1), new Kind(2)];
  for (const kinds of [rows, new Set(rows), rows.values(), new Map(rows.entries())]) {
    expect(new Volt().renderString("{{ select('k', kinds, 'using': ['id', 'label']) }}", { kinds })).toBe(
      '<select id="k" name="k">\n\t<option value="1">&lt;1&gt;</option>\n\t<option value="2">&lt;2&gt;</option>\n</select>',
    );
  }
});

test('an attribute name from data must be one', () => {
  expect(() =>
    new Volt().renderString("{{ text_field('a', extra) }}", { extra: { 'x onfocus': 'go()' } }),
  ).toThrow('not a valid attribute name');
});
