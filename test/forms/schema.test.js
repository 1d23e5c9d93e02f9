import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { elements, Form, Message } from 'volt-view/forms';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { refusedIn } from './schemas.js';

const formOf = (rule, options) => Form.fromSchema(z.object({ x: rule }), { fields: { x: options } });

describe('controls', () => {
  test.each([
    [z.int(), 'type="number" id="x" name="x" required="required"'],
    [z.int().positive().lt(10), 'type="number" id="x" name="x" min="1" max="9" required="required"'],
    [
      z.number().min(0.02).multipleOf(0.05).optional(),
      'type="number" id="x" name="x" min="0.05" step="0.05"',
    ],
    [z.coerce.number().max(5).nullable(), 'type="number" id="x" name="x" max="5" step="any"'],
    [z.bigint().optional(), 'type="number" id="x" name="x"'],
    [z.url().or(z.literal('')), 'type="url" id="x" name="x"'],
    [z.iso.date().optional(), 'type="date" id="x" name="x"'],
    [z.coerce.date().optional(), 'type="date" id="x" name="x"'],
    [z.string().default('a'), 'type="text" id="x" name="x" value="a"'],
    [z.boolean().default(true), 'type="checkbox" id="x" name="x" value="1" checked="checked"'],
    [z.literal(true), 'type="checkbox" id="x" name="x" value="1"'],
    [z.file(), 'type="file" id="x" name="x" required="required"'],
    [z.string().max(3).meta({ id: 'Code' }), 'type="text" id="x" name="x" maxlength="3" required="required"'],
  ])('%#', (rule, attributes) => {
    expect(String(formOf(rule).render('x'))).toBe(`<input ${attributes}>`);
  });

  test('"fields" overrides the type, label, hint, options and attributes', () => {
    const form = Form.fromSchema(z.object({ bio: z.string().max(9), size: z.enum(['s', 'l']) }), {
      fields: {
        bio: {
          type: 'textarea',
          label: 'You & yours',
          hint: '<Short>',
          attributes: { rows: 2, required: false },
        },
        size: { type: 'radio', options: { s: 'Small', l: 'Large' } },
      },
    });
    expect(String(form.fields()).split('\n')).toEqual([
      '<div class="field">',
      '<label for="bio">You &amp; yours</label>',
      '<textarea id="bio" name="bio" maxlength="9" rows="2" aria-describedby="bio-note"></textarea>',
      '<p id="bio-note" class="hint">&lt;Short&gt;</p>',
      '</div>',
      '<fieldset class="field">',
      '<legend>Size</legend>',
      '<input type="radio" id="size_s" name="size" value="s" required="required"><label for="size_s">Small</label>',
      '<input type="radio" id="size_l" name="size" value="l" required="required"><label for="size_l">Large</label>',
      '</fieldset>',
    ]);
  });

  test('a label comes from the title, or else from the name', () => {
    const text = z.string();
    const form = Form.fromSchema(
      z.object({ firstName: text, last_name: text, zip: text.meta({ title: 'Postcode' }) }),
    );
    expect([...form].map((element) => element.getLabel())).toEqual(['First name', 'Last name', 'Postcode']);
  });

  test('a field that is called a password is one', async () => {
    const names = ['password', 'newPassword', 'password_confirmation'];
    const form = Form.fromSchema(z.object(Object.fromEntries(names.map((name) => [name, z.string()]))));
    expect([...form].map((element) => element instanceof elements.Password)).toEqual([true, true, true]);
  });

  test('an entity fills the fields, and a box that the visitor clears stays clear', async () => {
    const schema = z.object({ born: z.date(), news: z.boolean(), tags: z.array(z.enum(['a'])) });
    const form = Form.fromSchema(schema, { entity: { born: new Date(0), news: true, tags: ['a'] } });
    expect(String(form.fields())).toMatch(/value="1970-01-01".*checked.*checked/s);
    await form.isValid({ born: '' });
    expect(String(form.fields())).not.toMatch(/1970|checked/);
  });
});

describe('values', () => {
  test.each([
    [z.number().nullable(), '', null],
    [z.number().default(5), '', 5],
    [z.email().or(z.literal('')), '', ''],
    [z.boolean().default(true), undefined, false],
    [z.array(z.enum(['a'])).default(['a']), undefined, []],
    [z.literal([0, 1]), '0', 0],
    [z.bigint(), '9007199254740993', 9007199254740993n],
    [z.iso.date(), '2020-02-29', '2020-02-29'],
    [z.string().transform((text) => text.split(',')), 'a,b', ['a', 'b']],
    [z.string().refine(async (text) => text === 'a'), 'a', 'a'],
  ])('%#', async (rule, x, value) => {
    const form = formOf(rule);
    expect(await form.isValid({ x })).toBe(true);
    expect(form.getValues()).toStrictEqual({ x: value });
  });

  test.each([
    [z.coerce.number(), ''],
    [z.coerce.number(), true],
    [z.coerce.date(), ''],
    [z.string(), ''],
    [z.literal(true), undefined],
    [z.array(z.enum(['a'])).min(1), undefined],
    [z.file(), new File([], '')],
  ])('refused %#', async (rule, x) => {
    const form = formOf(rule);
    expect([await form.isValid({ x }), refusedIn(form)]).toEqual([false, ['x']]);
  });

  test.each([[''], [undefined], [['a']]])('the text %j gets the message for an empty one', async (x) => {
    const form = formOf(z.string().min(1, 'Say something'));
    await form.isValid({ x });
    expect(String(form.messages('x'))).toBe('Say something');
  });

  test('a loose schema still gets only the fields of the form', async () => {
    const form = Form.fromSchema(z.looseObject({ a: z.string() }));
    await form.isValid({ a: 'x', admin: '1' });
    expect(form.getValues()).toStrictEqual({ a: 'x' });
  });

  test('"no" in a select of a boolean differs from no answer', async () => {
    const form = formOf(z.boolean(), { type: 'select' });
    expect([await form.isValid({ x: '' }), await form.isValid({ x: '0' })]).toEqual([false, true]);
    expect(form.getValues()).toEqual({ x: false });
  });

  test('options limit a field that the schema leaves open', async () => {
    const form = formOf(z.array(z.int()), { type: 'select', options: new Map([[7, 'Seven']]) });
    expect([await form.isValid({ x: '8' }), await form.isValid({ x: '7' })]).toEqual([false, true]);
    expect(form.getValues()).toEqual({ x: [7] });
  });

  test('a nested object has a field for each property, and an optional one may stay empty', async () => {
    const form = Form.fromSchema(z.object({ home: z.object({ city: z.string(), zip: z.int() }).optional() }));
    expect(String(form.field('home[zip]'))).toContain(
      '<label for="home_zip">Home zip</label>\n<input type="number" id="home_zip" name="home[zip]">',
    );
    for (const [body, values] of [
      [{ 'home[city]': '', 'home[zip]': '' }, {}],
      [{ home: { city: 'Oslo', zip: '150' } }, { home: { city: 'Oslo', zip: 150 } }],
    ]) {
      expect(await form.isValid(body)).toBe(true);
      expect(form.getValues()).toStrictEqual(values);
    }
    await form.isValid({ 'home[city]': 'Oslo' });
    expect(refusedIn(form)).toEqual(['home[zip]']);
    expect(await form.isValid({ home: 'Oslo' })).toBe(false);
  });

  test('elements and validators can be added to it', async () => {
    const form = Form.fromSchema(z.object({ x: z.int() }).readonly()).add(new elements.Hidden('step'));
    form.get('x').addValidator((number) => (number === 13 ? 'Unlucky' : undefined));
    expect(await form.isValid({ x: '13' })).toBe(false);
    expect(await form.isValid({ x: '12', step: 'b' })).toBe(true);
    expect(form.getValues()).toEqual({ x: 12, step: 'b' });
  });
});

describe('messages', () => {
  test('a rule without a path is about the whole form', async () => {
    const form = Form.fromSchema(z.object({ a: z.string() }).refine(() => false, '<Closed>'));
    await form.isValid({ a: 'x' });
    expect(String(form.messages())).toBe('&lt;Closed&gt;');
    expect(String(form.fields())).toMatch(/^<p class="error" role="alert">&lt;Closed&gt;<\/p>/);
  });

  test('one that a handler adds marks its field', () => {
    const form = formOf(z.string(), { attributes: { 'aria-describedby': 'help' } });
    form.appendMessage(new Message('Taken', 'x'));
    expect(String(form.render('x'))).toMatch(/aria-describedby="help x-note".* aria-invalid="true"/);
  });

  test('one that quotes the whole object holds no password', async () => {
    const form = Form.fromSchema(type({ password: 'string' }).narrow(() => false));
    expect(await form.isValid({ password: 'hunter2' })).toBe(false);
    expect(String(form.fields())).not.toContain('hunter2');
  });
});

test.each([
  [
    () => Form.fromSchema(v.object({ a: v.string() })),
    /valibot.*toStandardJsonSchema\(\) from @valibot\/to-json-schema/,
  ],
  [() => Form.fromSchema(mini.object({ a: mini.string() })), /not "zod\/mini"/],
  [() => Form.fromSchema({ a: z.string() }), /needs a Standard Schema.*not a hash/],
  [() => Form.fromSchema(toStandardJsonSchema(v.string())), /one object with properties/],
  [() => Form.fromSchema(z.object({ a: z.string() }), { field: {} }), /no option "field".*fields/],
  [() => Form.fromSchema(z.object({ name: z.string() }), { fields: { nme: {} } }), /no field "nme".*name/],
  [() => Form.fromSchema(z.object({ name: z.string() }), { order: ['nme'] }), /no field "nme".*name/],
  [() => formOf(z.string(), { lable: 'X' }), /no setting "lable".*label/],
  [() => formOf(z.string(), { type: 'pasword' }), /type "pasword".*password/],
  [() => formOf(z.array(z.string())), /No control can hold "x"/],
  [() => formOf(z.array(z.enum(['a'])), { type: 'radio' }), /"x" is a list/],
  [() => formOf(z.string()).getValues(), /before "await form.isValid/],
])('a mistake says what to do: %#', (work, message) => {
  expect(work).toThrow(message);
});

test('a schema that contains itself is refused', () => {
  const node = z.object({
    get parent() {
      return node.optional();
    },
  });
  expect(() => Form.fromSchema(node)).toThrow(/contains itself/);
});
