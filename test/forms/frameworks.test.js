import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import express from 'express';
import express4 from 'express4';
import fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { elements, Form } from 'volt-view/forms';
import { z } from 'zod';
import { listen } from '../support/frameworks.js';
import { LIBRARIES, POSTED, refusedIn, VALUES } from './schemas.js';

const schema = LIBRARIES[0].profile.extend({ home: z.object({ city: z.string() }) });
const GOOD = { ...POSTED, 'home[city]': 'Oslo' };

async function answer(body) {
  const form = Form.fromSchema(schema).add(new elements.File('photo'));
  const valid = await form.isValid(body);
  const { photo, ...values } = form.getValues();
  return { valid, values, hasPhoto: photo !== undefined, refused: refusedIn(form), html: form.fields() };
}

const onExpress = (framework, extended) => () =>
  framework()
    .use(framework.urlencoded({ extended }), framework.json())
    .post('/', async (req, res) => res.json(await answer(req.body)));
const onFastify = (plugin, options) => () =>
  fastify()
    .register(plugin, options)
    .post('/', (request) => answer(request.body));

async function poster(make, Body) {
  const url = await listen(make());
  return async (fields, ...more) => {
    const body = new Body();
    for (const entry of [...Object.entries(fields), ...more]) body.append(...entry);
    return (await fetch(url, { method: 'POST', body })).json();
  };
}

const MULTIPART = [true, 'keyValues'].map((attachFieldsToBody) => [
  `Fastify with multipart fields attached as ${attachFieldsToBody}`,
  onFastify(multipart, { attachFieldsToBody }),
  FormData,
]);

describe.each([
  ['Express 5, simple', onExpress(express, false), URLSearchParams],
  ['Express 5, extended', onExpress(express, true), URLSearchParams],
  ['Express 4, extended', onExpress(express4, true), URLSearchParams],
  ['Fastify', onFastify(formbody), URLSearchParams],
  ...MULTIPART,
])('%s', (_, make, Body) => {
  test('gives the same values, and refuses the same shapes', async () => {
    const post = await poster(make, Body);
    const expected = JSON.parse(JSON.stringify({ ...VALUES, home: { city: 'Oslo' } }));
    expect((await post(GOOD, ['admin', '1'])).values).toEqual(expected);
    expect((await post(GOOD, ['tags[]', 'a'])).values.tags).toEqual(['b', 'a']);

    expect((await post(GOOD, ['name', 'Twice'])).refused).toEqual(['name']);
    const { email, ...others } = GOOD;
    for (const name of ['email[a]', 'email[]', 'email[value]']) {
      const { refused, html } = await post(others, [name, email]);
      expect(refused).toEqual(['email']);
      expect(html).toContain('value="Ada"');
    }
  });
});

test.each(MULTIPART)('%s tells an upload from a file input that was left empty', async (_, make, Body) => {
  const post = await poster(make, Body);
  expect(await post(GOOD, ['photo', new File(['x'], 'a.png')])).toMatchObject({
    valid: true,
    hasPhoto: true,
  });
  expect(await post(GOOD, ['photo', new File([], '')])).toMatchObject({ valid: true, hasPhoto: false });
});

test.each([
  ['Express', onExpress(express, false)],
  ['Fastify', onFastify(formbody)],
])('%s without a body, or with a text for one, gets the form back', async (_, make) => {
  const url = await listen(make());
  for (const body of [undefined, 'name=Ada']) {
    const response = await fetch(url, { method: 'POST', body });
    expect(await response.json()).toMatchObject({
      valid: false,
      html: expect.stringContaining('could not be read'),
    });
  }
});

test.each([URLSearchParams, FormData])('a %o is a body too', async (Body) => {
  const body = new Body();
  for (const entry of [...Object.entries(GOOD), ['tags[]', 'a']]) body.append(...entry);
  expect((await answer(body)).values).toMatchObject({ age: 36, tags: ['b', 'a'], home: { city: 'Oslo' } });
});
