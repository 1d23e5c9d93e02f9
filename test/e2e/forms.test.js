import express from 'express';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Volt } from 'volt-view';
import { elements, Form } from 'volt-view/forms';
import { z } from 'zod';
import { accessibilityFaults, launchBrowser } from '../support/browser.js';
import { listen } from '../support/frameworks.js';

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

const SCHEMA = z.object({
  name: z.string().min(2, 'Give your whole name.'),
  age: z.int('Give your age.').min(18),
  price: z.number().positive().multipleOf(0.05),
  born: z.date(),
  role: z.enum(['crew', 'pilot'], 'Choose a role.'),
  size: z.enum(['small', 'very large'], 'Choose a size.'),
  skills: z.array(z.enum(['maps', 'knots'])).min(1, 'Tick one.'),
  terms: z.literal(true, 'Accept the terms.'),
  home: z.object({ city: z.string().min(1, 'Name your city.') }),
  story: z.string().max(8).optional(),
  password: z.string(),
});
const FIELDS = { size: { type: 'radio' }, story: { type: 'textarea', hint: 'Be brief.' } };

const PAGE = `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Join</title>
  <style>.field { margin: 1em 0 } input { margin: 0.5em }</style>
  <main><h1>Join</h1><form method="post" novalidate>{{ form.fields() }}</form></main></html>`;

async function openForm() {
  const volt = new Volt({ autoescape: 'context' });
  const accepted = [];
  const app = express().use(express.urlencoded());
  app.all('/', async (req, res) => {
    const form = Form.fromSchema(SCHEMA, { fields: FIELDS }).add(new elements.Submit('Send'));
    if (req.method === 'POST' && (await form.isValid(req.body))) accepted.push(form.getValues());
    res.send(volt.renderString(PAGE, { form }));
  });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(await listen(app));
  const send = () => Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  const fill = async (fields) => {
    for (const [label, value] of Object.entries(fields))
      await page.getByLabel(label, { exact: true }).fill(value);
  };
  return { page, send, fill, accepted };
}

/** What a screen reader says of each refused control. */
const announced = (page) =>
  page.$$eval('[aria-invalid=true]', (controls) =>
    Object.fromEntries(
      controls.map((control) => [
        control.name,
        control.ownerDocument.getElementById(control.getAttribute('aria-describedby')).textContent,
      ]),
    ),
  );
const browserAccepts = (page) => page.$eval('form', (form) => form.checkValidity());

test('a form is refused, keeps what was typed, and is accepted once it is corrected', async () => {
  const { page, send, fill, accepted } = await openForm();
  expect(await accessibilityFaults(page)).toEqual([]);

  await fill({ Name: '"', Price: '1.15', Born: '1990-12-10', Story: '\n<b>\né\n1', Password: 'hunter2' });
  expect(await browserAccepts(page)).toBe(false);
  await send();
  expect(await announced(page)).toEqual({
    name: 'Give your whole name.',
    age: 'Give your age.',
    role: 'Choose a role.',
    size: 'Choose a size.',
    'skills[]': 'Tick one.',
    terms: 'Accept the terms.',
    'home[city]': 'Name your city.',
  });
  expect(await page.getByLabel('Name').inputValue()).toBe('"');
  expect(await page.content()).not.toContain('hunter2');
  expect(await accessibilityFaults(page)).toEqual([]);

  await fill({ Name: 'Ada', Age: '36', 'Home city': 'Oslo' });
  await page.getByLabel('Role').selectOption('pilot');
  for (const label of ['very large', 'knots', 'Terms']) await page.getByLabel(label).check();
  await send();
  expect(await announced(page)).toEqual({ password: 'Fill in this field.' });

  await fill({ Password: 'hunter2' });
  expect(await browserAccepts(page)).toBe(true);
  await send();
  expect(accepted).toEqual([
    {
      name: 'Ada',
      age: 36,
      price: 1.15,
      born: new Date('1990-12-10'),
      role: 'pilot',
      size: 'very large',
      skills: ['knots'],
      terms: true,
      home: { city: 'Oslo' },
      story: '\n<b>\né\n1',
      password: 'hunter2',
    },
  ]);
});

test('axe notices a control without a label', async () => {
  const { page } = await openForm();
  await page.$eval('label[for=age]', (label) => label.remove());
  expect(await accessibilityFaults(page)).toEqual([expect.stringMatching(/^label: .*name="age"/)]);
});
