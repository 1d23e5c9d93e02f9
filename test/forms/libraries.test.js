import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Form } from 'volt-view/forms';
import { LIBRARIES, POSTED, refusedIn, VALUES } from './schemas.js';

const SECRET = { fields: { secret: { type: 'password' }, again: { type: 'password' } } };

describe.each(LIBRARIES)('a form from $library', ({ profile, passwords }) => {
  async function posted(changes) {
    const form = Form.fromSchema(profile);
    const valid = await form.isValid({ ...POSTED, ...changes });
    return { form, valid, html: (name) => String(form.field(name)) };
  }

  test('has the controls and constraints of its schema', () => {
    const form = Form.fromSchema(profile);
    const controls = Object.entries(form.getElements()).map(([name, element]) => [name, String(element)]);
    expect(Object.fromEntries(controls)).toEqual({
      name: '<input type="text" id="name" name="name" minlength="2" maxlength="40" required="required">',
      email: '<input type="email" id="email" name="email" required="required">',
      age: '<input type="number" id="age" name="age" min="18" required="required">',
      role: '<select id="role" name="role" required="required">\n\t<option value="">Choose...</option>\n\t<option value="crew">crew</option>\n\t<option value="pilot">pilot</option>\n</select>',
      news: '<input type="checkbox" id="news" name="news" value="1">',
      tags: '<input type="checkbox" id="tags_a" name="tags[]" value="a"><label for="tags_a">a</label>\n<input type="checkbox" id="tags_b" name="tags[]" value="b"><label for="tags_b">b</label>',
      born: '<input type="date" id="born" name="born" required="required">',
      nick: '<input type="text" id="nick" name="nick">',
      height: '<input type="number" id="height" name="height" step="any">',
    });
  });

  test('puts the fields of "order" first', () => {
    const names = [...Form.fromSchema(profile, { order: ['nick', 'name'] })].map((each) => each.getName());
    expect([names.slice(0, 2), names.length]).toEqual([['nick', 'name'], 9]);
  });

  test('gives typed values, without empty optional fields or fields that it does not have', async () => {
    const { form, valid } = await posted({ admin: '1' });
    expect(valid).toBe(true);
    expect(form.getValues()).toStrictEqual(VALUES);
  });

  test.each([
    [{ news: '1' }, { news: true }],
    [{ news: 'on' }, { news: true }],
    [{ news: '0' }, { news: false }],
    [{ 'tags[]': ['b', 'a', 'b'] }, { tags: ['b', 'a'] }],
    [{ 'tags[]': undefined }, { tags: [] }],
    [{ height: '0' }, { height: 0 }],
    [{ height: ' -1.5e2 ' }, { height: -150 }],
    [{ nick: '0' }, { nick: '0' }],
    [{ nick: 'a\r\nb' }, { nick: 'a\nb' }],
    [
      { age: 40, news: true, born: '2000-01-01T02:00:00+02:00' },
      { age: 40, news: true, born: new Date('2000-01-01') },
    ],
  ])('reads %j', async (changes, values) => {
    expect((await posted(changes)).form.getValues()).toStrictEqual({ ...VALUES, ...values });
  });

  test.each([
    ...['', ' ', undefined, null, '17', '36.5', '0x24', '36 years', 'Infinity', '1e999', true].map((age) => ({
      age,
    })),
    ...['', undefined, ['Ada'], ['A', 'B'], { a: 'b' }, { toString: 1 }, 5].map((name) => ({ name })),
    ...['', 'admin', 'constructor', ['crew']].map((role) => ({ role })),
    ...['', '1990-02-30', '10/12/1990', '1'].map((born) => ({ born })),
    ...['c', [['a']], { a: 'a' }].map((tags) => ({ tags })),
    { news: 'perhaps' },
    { nick: ['a'] },
    { height: 'tall' },
  ])('refuses %j on that field, and still renders', async (changes) => {
    const { form, valid, html } = await posted({ 'tags[]': undefined, ...changes });
    const [name] = Object.keys(changes);
    expect([valid, refusedIn(form)]).toEqual([false, [name]]);
    expect(form.getValues()).not.toHaveProperty(name);
    expect(html(name)).toContain(`aria-invalid="true" aria-describedby="${name}-note"`);
    expect(html(name)).toContain(`<p id="${name}-note" class="error">`);
    expect(String(form.fields())).not.toMatch(/Array|\[object/);
  });

  test.each([[undefined], [null], ['name=Ada'], [7], [[POSTED]], [Buffer.from('a')]])(
    'refuses the body %j with a message for the whole form',
    async (body) => {
      const form = Form.fromSchema(profile);
      expect(await form.isValid(body)).toBe(false);
      expect(String(form.fields())).toMatch(
        /^<p class="error" role="alert">The form could not be read\..*name="age"/s,
      );
    },
  );

  test('shows what was typed when it refuses', async () => {
    const { html } = await posted({ name: '"><b>', age: '007', news: '1' });
    expect(html('name')).toContain('value="&quot;&gt;&lt;b&gt;"');
    expect(html('name')).not.toContain('aria-');
    expect(html('age')).toContain('value="007"');
    expect(html('role')).toContain('<option selected="selected" value="pilot">');
    expect(html('news')).toContain('checked');
    expect(html('tags').match(/value="\w" checked/g)).toEqual(['value="b" checked']);
  });

  test('has one message for a list, however many of its items are wrong', async () => {
    const { form } = await posted({ 'tags[]': Array.from({ length: 500 }, (_, at) => `x${at}`) });
    expect(form.getMessages()).toHaveLength(1);
  });

  test('has no hint that its author did not write', () => {
    expect(String(Form.fromSchema(profile).fields())).not.toContain('hint');
  });

  test('forgets its messages when it is checked again', async () => {
    const { form } = await posted({ age: '1', nick: 'x' });
    expect(await form.isValid(POSTED)).toBe(true);
    expect(form.getValues()).toStrictEqual(VALUES);
    expect(String(form.fields())).not.toContain('error');
  });

  test('puts a rule over two fields on the one that it names', async () => {
    const form = Form.fromSchema(passwords, SECRET);
    expect(await form.isValid({ secret: 'hunter2', again: 'hunter3' })).toBe(false);
    expect([refusedIn(form), String(form.messages('again'))]).toEqual([['again'], 'The two differ']);
    expect(String(form.fields())).not.toContain('hunter');
  });

  test.each(['hunter', 'hun"ter\\', 'hunter'.repeat(30)])(
    'prints the refused password %s in no message',
    async (secret) => {
      const form = Form.fromSchema(passwords, SECRET);
      await form.isValid({ secret, again: secret });
      expect(refusedIn(form)).toEqual(['secret']);
      expect(String(form.fields())).not.toContain('hun');
    },
  );

  test('takes any JSON for a body without throwing, and accepts only what its schema does', async () => {
    const changes = fc.dictionary(
      fc.constantFrom(...Object.keys(POSTED), 'tags', 'news', 'name[x]', '__proto__', 'age[]'),
      fc.jsonValue({ maxDepth: 2 }),
      { maxKeys: 3 },
    );
    const property = fc.asyncProperty(changes, async (each) => {
      const { form, valid } = await posted(each);
      expect(String(form.fields()).includes('class="error"')).toBe(!valid);
      if (valid) expect(profile['~standard'].validate(form.getValues()).issues).toBeUndefined();
    });
    const { FUZZ_RUNS = 100, FUZZ_SEED = 1 } = process.env;
    await fc.assert(property, { numRuns: Number(FUZZ_RUNS), seed: Number(FUZZ_SEED) });
  });
});
