import { asValue } from 'awilix';
import dayjs from 'dayjs';
import { DateTime } from 'luxon';
import mongoose from 'mongoose';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const volt = new Volt({ autoescape: true, timezone: 'Europe/Oslo' });
const found =
  (pattern) =>
  (source, vars, engine = volt) =>
    Array.from(engine.renderString(source, vars).matchAll(pattern), (match) => match[1]);
const values = found(/ value="(.*?)"/g);
const ticked = found(/ value="([^"]*)" checked/g);

function posting(fields) {
  const engine = new Volt();
  engine.container.register('request', asValue({ getMethod: () => 'POST', getPost: (name) => fields[name] }));
  return engine;
}

const ISO = '2024-03-05T09:07:08.000Z';

describe('a date or time field', () => {
  test.each([
    ['a Date', new Date(ISO)],
    ['dayjs', dayjs(ISO)],
    ['luxon', DateTime.fromISO(ISO, { zone: 'Asia/Tokyo' })],
    ['JSON', ISO],
  ])("shows a time from %s in the engine's zone, as a value or a default", (_, at) => {
    const helpers = ['date', 'time', 'month', 'week', 'date_time_local', 'date_time'];
    const expected = [
      '2024-03-05',
      '10:07',
      '2024-03',
      '2024-W10',
      '2024-03-05T10:07',
      '2024-03-05T10:07:08+01:00',
    ];
    const each = (call) => helpers.map((name) => `{{ ${call(`${name}_field`)} }}`).join('');
    expect(
      values(
        each((name) => `${name}('d', 'value': at)`),
        { at },
      ),
    ).toEqual(expected);
    expect(values(`{% do set_default('d', at) %}${each((name) => `tag.${name}('d')`)}`, { at })).toEqual(
      expected,
    );
  });

  test('spells its limits too, and has seconds if its step allows them', () => {
    expect(
      volt.renderString("{{ time_field('t', 'value': at, 'min': at, 'step': 1) }}", { at: new Date(ISO) }),
    ).toBe('<input type="time" id="t" name="t" value="10:07:08" min="10:07:08" step="1" />');
  });

  test('leaves other text alone, and refuses an invalid time', () => {
    expect(
      values("{{ date_field('d', 'value': '2024-03-05') }}{{ date_field('d', 'value': 'soon') }}"),
    ).toEqual(['2024-03-05', 'soon']);
    expect(() => values("{{ date_field('d', 'value': at) }}", { at: dayjs('x') })).toThrow('an invalid time');
  });
});

describe('defaults', () => {
  const boxes = "{% for v in all %}{{ check_field('r', 'value': v) }}{% endfor %}";

  test.each([
    [true, ['yes', '1', '10', '1e1']],
    [false, ['0', '']],
    ['10.00', ['10', '1e1']],
    [0, ['0']],
    [
      ['yes', '1.0'],
      ['yes', '1'],
    ],
  ])('of %j tick what PHP calls equal', (chosen, expected) => {
    const all = ['yes', '1', '0', '', '10', '1e1'];
    expect(ticked(`{% do set_default('r', chosen) %}${boxes}`, { chosen, all })).toEqual(expected);
  });

  test('tell long ids apart', () => {
    const all = ['9007199254740993', '9007199254740992'];
    expect(ticked(`{% do set_default('r', [all[0]]) %}${boxes}`, { all })).toEqual([all[0]]);
  });

  test('are loose where a posted value is exact', () => {
    expect(ticked(boxes, { all: ['01', '1'] }, posting({ r: '01' }))).toEqual(['01']);
  });

  test('come from a mongoose document, with its nested fields, lists and ids', () => {
    const schema = { title: String, place: { city: String }, author: new mongoose.Schema({ name: String }) };
    const Post = mongoose.model('Post', {
      ...schema,
      tags: [String],
      due: Date,
      owner: mongoose.Types.ObjectId,
    });
    const owner = new mongoose.Types.ObjectId();
    const post = new Post({
      title: 'T',
      place: { city: 'Oslo' },
      author: { name: 'Ann' },
      tags: ['b'],
      due: ISO,
      owner,
    });
    const fields =
      "{{ text_field('title') }}{{ text_field('place[city]') }}{{ text_field('author[name]') }}{{ date_field('due') }}";
    const choices =
      "{% for v in ['a', 'b', owner] %}{{ check_field('tags[]', 'value': v) }}{{ radio_field('owner', 'value': v) }}{% endfor %}";
    expect(values(`{% do set_defaults(post) %}${fields}`, { post })).toEqual([
      'T',
      'Oslo',
      'Ann',
      '2024-03-05',
    ]);
    expect(ticked(`{% do set_defaults(post) %}${choices}`, { post, owner })).toEqual(['b', String(owner)]);
  });

  test.each(['default', 'posted', 'hash'])('a long list, %s, is read once for all its checkboxes', (kind) => {
    let reads = 0;
    const list = Array.from({ length: 200 }, (_, n) => String(n * 2));
    const ids = new Proxy(kind === 'hash' ? { ...list } : list, {
      get: (target, key) => (reads++, target[key]),
    });
    const source =
      "{% do set_default('ids', ids) %}{% for n in 0..199 %}{{ check_field('ids[]', 'value': n) }}{% endfor %}";
    const shown = kind !== 'posted' ? ticked(source, { ids }) : ticked(source, {}, posting({ 'ids[]': ids }));
    expect(shown).toEqual(list.slice(0, 100));
    expect(reads).toBeLessThan(10 * list.length);
  });

  test('a long list that is replaced is read again', () => {
    const source = `{% for last in [20, 21] %}{% do set_default('r', 1..last) %}${boxes}{% endfor %}`;
    expect(ticked(source, { all: [21] })).toEqual(['21']);
  });
});

test('true and false are words in the attributes that take the words', () => {
  const source =
    "{{ tag_html('p', ['aria-expanded': v, 'draggable': v, 'spellcheck': v, 'contenteditable': v, 'hidden': v, 'aria-label': v and 'x']) }}";
  const words = (word) =>
    ['aria-expanded', 'draggable', 'spellcheck', 'contenteditable']
      .map((name) => ` ${name}="${word}"`)
      .join('');
  expect(volt.renderString(source, { v: false })).toBe(`<p${words(false)}>`);
  expect(volt.renderString(source, { v: true })).toBe(`<p${words(true)} hidden="1" aria-label="1">`);
});

test.each(['\nx', '\r\n\r\nx', 'x\n'])('a parser finds %j in a text area again', (value) => {
  const [area] = parseFragment(
    volt.renderString("{{ text_area('t', 'value': value) }}", { value }),
  ).childNodes;
  expect(area.childNodes[0].value).toBe(value.replaceAll('\r', ''));
});

test('under autoescape by context, an attribute cannot take an address that runs code', () => {
  const source =
    "{{ submit_button('Go', 'formaction': a) }}{{ tag.submitButton('Go', 'formaction': a) }}{{ tag_html('a', ['href': a]) }}";
  const addresses = (autoescape) =>
    found(/(?:formaction|href)="(.*?)"/g)(source, { a: 'javascript:x' }, new Volt({ autoescape }));
  expect(addresses('context')).toEqual(Array(3).fill('about:invalid'));
  expect(addresses(true)).toEqual(Array(3).fill('javascript:x'));
});
