import express from 'express';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Volt } from 'volt-view';
import { launchBrowser } from '../support/browser.js';
import { listen } from '../support/frameworks.js';

const PAGE = `<!DOCTYPE html><meta charset="utf-8"><title>{{ x }}</title>
  <script>taken = []; take = (value) => taken.push(value); attack = () => (top.attacked = true)</script>
  <style>#styled { color: {{ x }}; z-index: 1 } #styled { order: 2 }</style>
  <!-- {{ x }} --><p id=plain TITLE={{ x }} lang="{{ x }}" {{ x }}></p>
  <p id="styled" style="top: {{ x }}; opacity: 0.5"></p>
  <a id="link" href="{{ none }}{{ x }}" target="frame">a</a><a id="query" href="/?q={{ x }}">b</a>
  <a id="code" href="javascript:void take('{{ x }}')">c</a>
  <button onclick="take({{ x }}); take('{{ x }}')">d</button>
  <script>/* ' */ var r = /['"]/; take('{{ x }}'); take(\`{{ x }}\`); take({{ ['k': x] }}.k)</script>
  <svg><script>take('&{{ x }}'.slice(1))</script></svg>
  <script type="application/ld+json">{"name": {{ x }}}</script>
  <iframe srcdoc="<script>parent.take('{{ x }}')</script>"></iframe><iframe name="frame"></iframe>`;

const TEXTS = [
  `"'\`><img src=x onerror=attack()></script></style></title>-->`,
  ' JaVa\tScript:top.attack()',
  '#39;);attack();//%27);attack();//${attack()}\\',
  'a onfocus=attack() autofocus tabindex=1',
  'red; z-index: 9 !important; opacity: 1 !important } /*',
  'é 😀 \u2028 &amp; <!--<script>',
];

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

async function visit(autoescape, x) {
  const html = new Volt({ autoescape }).renderString(PAGE, { x, none: '' });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(await listen(express().get('/', (req, res) => res.send(html))));
  return page;
}

test.each(TEXTS)('Chromium reads %j back from every place, and runs none of it', async (x) => {
  const page = await visit('context', x);
  await page.click('button');
  await page.click('#code');
  await page.waitForFunction('taken.length === 8');
  await page.click('#link');

  const read = await page.evaluate(`({
    attacked: top.attacked,
    scheme: link.protocol,
    texts: [
      ...taken, document.querySelector('title').textContent, plain.title, plain.lang,
      new URL(query.href).searchParams.get('q'), JSON.parse(document.querySelector('[type$=json]').text).name,
    ],
    attributes: plain.getAttributeNames(),
    style: [getComputedStyle(styled)].flatMap((style) => [style.zIndex, style.order, style.opacity]),
  })`);
  expect(read).toEqual({
    attacked: undefined,
    scheme: x.includes('Script:') ? 'about:' : 'http:',
    texts: Array(13).fill(x),
    attributes: ['id', 'title', 'lang'],
    style: ['1', '2', '0.5'],
  });
});

test('with true, the same page runs an address', async () => {
  const page = await visit(true, TEXTS[1]);
  await page.click('#link');
  await expect.poll(() => page.evaluate('top.attacked')).toBe(true);
});
