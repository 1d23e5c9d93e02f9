import dayjs from 'dayjs';
import { DateTime } from 'luxon';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { markup } from 'volt-view';
import { elements, Form, Message } from 'volt-view/forms';
import { z } from 'zod';

const { Check, CheckGroup, Hidden, Password, Radio, Select, Submit, Text, TextArea } = elements;
const namesIn = (form) => [...form].map((element) => element.getName());
const messagesIn = (form) => form.getMessages().map((each) => `${each.getField()}: ${each}`);

describe('elements', () => {
  test('can be placed, replaced and removed', () => {
    const form = new Form().add(new Text('a')).add(new Text('d'));
    form.add(new Text('b'), 'a').add(new Text('c'), 'd', true).add(new Hidden('a'));
    expect([namesIn(form), form.get('a') instanceof Hidden]).toEqual([['a', 'b', 'c', 'd'], true]);
    expect([form.remove('b'), form.remove('b'), form.count()]).toEqual([true, false, 3]);
  });

  test("show what was posted, or else the entity's value, or else their default", async () => {
    class User {
      getFirstName() {
        return 'Ada';
      }
      home = { city: 'Oslo' };
      visits = 0;
    }
    const form = new Form(new User());
    for (const name of ['first_name', 'home[city]', 'visits', 'constructor'])
      form.add(new Text(name).setDefault('-'));
    const shown = () => namesIn(form).map((name) => form.getValue(name));
    expect(shown()).toEqual(['Ada', 'Oslo', 0, '-']);
    await form.isValid({ first_name: '', 'home[city]': 'Rome' });
    expect(shown()).toEqual(['', 'Rome', 0, '-']);
    expect(form.getEntity().home.city).toBe('Oslo');
    form.clear('first_name');
    expect(shown()).toEqual(['Ada', 'Rome', 0, '-']);
  });

  test.each([
    ['date', new Date('2020-02-29T23:30:00Z'), '2020-02-29'],
    ['date', '2020-02-29T10:00:00.000Z', '2020-02-29'],
    ['date', dayjs('2020-02-29T12:00:00Z'), '2020-02-29'],
    ['date', DateTime.fromISO('2020-03-01T12:00Z'), '2020-03-01'],
    ['date', 'soon', 'soon'],
    ['month', new Date('2020-02-29'), '2020-02'],
    ['datetime-local', new Date('2020-02-29T10:00:00Z'), '2020-02-29T10:00'],
    ['time', '10:00', '10:00'],
  ])('an input of type %s shows %s as a browser takes it', (type, when, shown) => {
    const form = new Form({ when }).add(new elements.Date('when', { type }));
    expect(String(form.render('when'))).toBe(`<input type="${type}" id="when" name="when" value="${shown}">`);
  });

  test('a password is not printed, even as another type', async () => {
    const form = new Form({ a: 'stored' }).add(new Password('a')).add(new Text('b', { type: 'password' }));
    const html = () =>
      `${form.fields()}${form.render('a', { type: 'text' })}${form.render('b', { type: 'text' })}`;
    expect(html()).not.toContain('value');
    await form.isValid({ a: 'typed', b: 'typed' });
    expect([html().includes('value'), form.getValues()]).toEqual([false, { a: 'typed', b: 'typed' }]);
  });

  test('a text area keeps a line break at its start', () => {
    expect(String(new TextArea('a').setDefault('\nx'))).toBe('<textarea id="a" name="a">\n\nx</textarea>');
  });

  test('a box starts as its attribute says, and then follows the visitor', async () => {
    const form = new Form().add(new Check('a', { value: 'yes', checked: 'checked' }));
    const ticked = [String(form.get('a')).includes('checked')];
    for (const body of [{}, { a: 'yes' }]) {
      await form.isValid(body);
      ticked.push(String(form.get('a')).includes('checked'));
    }
    expect(ticked).toEqual([true, false, true]);
  });

  test('radio buttons share a name through their attributes', async () => {
    const form = new Form();
    for (const value of ['s', 'l']) form.add(new Radio(`size_${value}`, { name: 'size', value }));
    await form.isValid({ size: 'l' });
    expect([...form].join('')).toBe(
      '<input type="radio" id="size_s" name="size" value="s"><input type="radio" id="size_l" name="size" value="l" checked="checked">',
    );
    expect(form.getValues()).toEqual({ size: 'l' });
  });

  test('a select takes rows with "using", groups and added options, and accepts only those', async () => {
    const form = new Form()
      .add(new Select('a', [{ id: 7, name: 'Seven' }], { using: ['id', 'name'] }))
      .add(new Select('b', { Fruit: { fig: 'Fig' } }).addOption({ nut: 'Nut' }))
      .add(new CheckGroup('c', { x: 'X' }));
    expect(await form.isValid({ a: '7', b: 'fig', c: 'x' })).toBe(true);
    expect(form.getValues()).toEqual({ a: '7', b: 'fig', c: ['x'] });
    expect(String(form.fields())).toMatch(
      /selected" value="7">Seven.*<optgroup.*selected" value="fig".*Nut/s,
    );
    await form.isValid({ a: '0', b: 'Fruit', c: ['x', 'y'] });
    expect(messagesIn(form)).toEqual(['a', 'b', 'c'].map((name) => `${name}: Choose from the options.`));
  });

  test('a label is escaped unless it is markup', () => {
    const labels = ['<i>', markup('<i>')].map((label) => String(new Text('a').setLabel(label).label()));
    expect(labels).toEqual(['<label for="a">&lt;i&gt;</label>', '<label for="a"><i></label>']);
  });

  test('fields() labels neither a hidden field nor a button, and marks a refused control', async () => {
    const form = new Form()
      .add(new Hidden('id').addValidator(() => 'Gone'))
      .add(new Check('terms', { value: 1 }).addValidator(() => ['One', '<Two>']))
      .add(new Submit('Save'));
    await form.isValid({ id: '7', Save: 'Changed' });
    expect(String(form.fields()).split('\n')).toEqual([
      '<input type="hidden" id="id" name="id" value="7"><p class="error" role="alert">Gone</p>',
      '<div class="field">',
      '<input type="checkbox" id="terms" name="terms" value="1" aria-invalid="true" aria-describedby="terms-note">',
      '<label for="terms">terms</label>',
      '<p id="terms-note" class="error">One<br>&lt;Two&gt;</p>',
      '</div>',
      '<input type="submit" id="Save" name="Save" value="Save">',
    ]);
  });
});

describe('validators', () => {
  test('are schemas or functions', async () => {
    const form = new Form({ city: 'Oslo' })
      .add(new Text('city').addValidator(v.pipe(v.string(), v.minLength(2, 'Short'))))
      .add(new Text('user').addValidator(async (name) => (name === 'root' ? 'Taken' : undefined)));
    expect(await form.isValid({ city: 'x', user: 'root' })).toBe(false);
    expect([messagesIn(form), form.getValue('city')]).toEqual([['city: Short', 'user: Taken'], 'x']);
    expect(await form.isValid({ city: 'Rome', user: 'ada', admin: '1' })).toBe(true);
    expect([messagesIn(form), form.getValues()]).toEqual([[], { city: 'Rome', user: 'ada' }]);
  });

  test("a schema's result goes on to the next, and a function sees the other fields", async () => {
    const form = new Form()
      .add(new Text('a').addValidators([z.string().trim(), (text) => text === 'x']))
      .add(new Text('b').addValidator((text, { a }) => text === a || new Message('Differs', '', 'Same')));
    expect(await form.isValid({ a: ' x ', b: 'x' })).toBe(true);
    expect(await form.isValid({ a: 'y' })).toBe(false);
    expect(messagesIn(form)).toEqual(['a: This value is not valid.', 'b: Differs']);
    expect(form.getMessages().filter('b')[0].getType()).toBe('Same');
  });

  test('a function is never given a list or an object for a text', async () => {
    const form = new Form().add(new Text('a').addValidator((text) => text.trim() !== ''));
    for (const a of [['x'], { b: 'x' }, undefined]) expect(await form.isValid({ a })).toBe(false);
  });

  test('a schema over a list has one message for its items', async () => {
    const form = new Form().add(new Text('to[]').addValidator(z.array(z.email('No address'))));
    await form.isValid({ to: ['a', 'b', 'c'] });
    expect(messagesIn(form)).toEqual(['to: No address']);
  });

  test('an error in one is not taken for a message', async () => {
    const form = new Form().add(new Text('a').addValidator(() => Promise.reject(new Error('No database'))));
    await expect(form.isValid({ a: 'x' })).rejects.toThrow('No database');
    expect(() => form.getValues()).toThrow(/no values/);
  });

  test('names reach no prototype', async () => {
    const form = new Form().add(new Text('__proto__[a]')).add(new Text('toString'));
    await form.isValid({ '__proto__[a]': 'x' });
    expect([JSON.stringify(form.getValues()), {}.a]).toEqual(['{"__proto__":{"a":"x"}}', undefined]);
  });
});

test.each([
  [() => new Form('Oslo'), /entity must be an object/],
  [() => new Form().add('name'), /takes one of "elements"/],
  [() => new Text(''), /needs a name/],
  [() => new Text('a').addValidator(/x/), /Standard Schema or a function/],
  [() => new Text('a').render('big'), /Attributes must be a hash/],
  [() => new Text('a').render({ 'a b': 1 }), /not a valid attribute name/],
  [() => new Form().add(new Form().add(new Text('a')).get('a')), /in another form already/],
  [() => new Form().add(new Text('a').addValidator(() => 5)).isValid({}), /return a message or nothing/],
])('a mistake says what is wrong: %#', async (work, message) => {
  await expect(async () => work()).rejects.toThrow(message);
});

test("an element's address runs no code", () => {
  const html = String(new Submit('go').render({ formaction: 'javascript:go()' }));
  expect(html).toContain('formaction="about:invalid"');
});
