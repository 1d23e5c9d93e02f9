import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { elements, Form } from 'volt-view/forms';
import { z } from 'zod';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

describe.each(FRAMEWORKS)("a form with the request's tag, on $name", ({ serve }) => {
  async function page(source, body, prepare = () => {}) {
    const handler = ({ services, render }) => {
      const form = new Form({ city: 'Oslo' })
        .setTag(services.tag)
        .add(new elements.Text('city'))
        .add(new elements.Text('name').setDefault('Nobody'))
        .add(new elements.Password('password'))
        .add(new elements.Submit('Sign Up'));
      prepare(form);
      return render('page', { form });
    };
    const url = await serve(voltWith({ 'page.volt': source }), { '/': handler });
    return (await (body ? request(url).post('/').type('form').send(body) : request(url).get('/'))).text;
  }
  const VALUES = "{{ form.getValue('city') }} {{ form.getValue('name') }}";

  test('follows the doctype, and names its button', async () => {
    const button = "{{ form.render('Sign Up') }}";
    const html = '<input type="submit" id="Sign Up" name="Sign Up" value="Sign Up"';
    expect(await page(`${button}{% do tag.setDocType(5) %}${button}`)).toBe(`${html} />${html}>`);
  });

  test("puts the page's defaults after the entity and before its own", async () => {
    expect(await page(`{% do tag.setDefaults(['city': 'Rome', 'name': 'Ada']) %}${VALUES}`)).toBe('Oslo Ada');
  });

  test('shows what was posted, except a password or the wrong shape, until it is cleared', async () => {
    expect(await page(VALUES, 'name=Bo')).toBe('Oslo Bo');
    expect(await page("{{ form.render('password') }}", 'password=secret')).not.toContain('secret');
    expect(await page(VALUES, 'name[a]=Bo')).toBe('Oslo Nobody');
    expect(await page(VALUES, 'name=Bo', (form) => form.clear())).toBe('Oslo Nobody');
  });
});

test('setTag names what it takes', () => {
  expect(() => new Form().setTag(undefined)).toThrow('setTag takes the "tag" service');
});

describe('a box with a value for when it is not ticked', () => {
  const HIDDEN = '<input type="hidden" name="news" value="no">';
  const BOX = '<input type="checkbox" id="news" name="news" value="yes"';

  test.each([
    ['no', 'no', `${HIDDEN}${BOX}>`],
    [['no', 'yes'], 'yes', `${HIDDEN}${BOX} checked="checked">`],
  ])('reads %j as %j', async (posted, news, html) => {
    const form = new Form().add(new elements.Check('news', { value: 'yes', unchecked: 'no' }));
    expect([await form.isValid({ news: posted }), form.getValues()]).toEqual([true, { news }]);
    expect(new Volt().renderString("{{ form.render('news') }}", { form })).toBe(html);
  });

  test("is a boolean in a schema's form", async () => {
    const fields = { news: { attributes: { unchecked: '0' } } };
    const form = Form.fromSchema(z.object({ news: z.boolean() }), { fields });
    expect([await form.isValid({ news: ['0', '1'] }), form.getValues()]).toEqual([true, { news: true }]);
    expect([await form.isValid({ news: '0' }), form.getValues()]).toEqual([true, { news: false }]);
  });

  test('may have a hidden field that the view has written, and takes no other list', async () => {
    const form = new Form().add(new elements.Check('news', { value: 'yes' }));
    expect([await form.isValid({ news: ['', 'yes'] }), form.getValues()]).toEqual([true, { news: 'yes' }]);
    expect(await form.isValid({ news: ['yes', 'no'] })).toBe(false);
  });

  test('needs no hidden field with setUncheckedValue', async () => {
    const box = new elements.Check('news', { value: 'yes' }).setUncheckedValue('no');
    const form = new Form().add(box);
    await form.isValid({});
    expect([form.getValues(), box.getUncheckedValue(), `${box}`]).toEqual([{ news: 'no' }, 'no', `${BOX}>`]);
  });
});
