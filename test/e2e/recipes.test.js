import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { projectOf, serveExample } from '../support/doc-examples.js';
import { ROOT } from '../support/files.js';
import { readPage } from '../support/markdown.js';

test('the htmx recipe swaps in its block as a visitor types', async () => {
  const recipes = readPage('docs/recipes.md');
  const { code } = recipes.blocks.find((block) => block.code.includes('setBlock'));
  const cwd = projectOf(recipes, { 'example.mjs': code });
  symlinkSync(join(ROOT, 'node_modules/htmx.org'), join(cwd, 'node_modules/htmx.org'));
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();

  await page.goto(await serveExample(cwd));
  expect(await page.innerHTML('#hits')).toBe('<li>Assam</li><li>Sencha</li>');
  await page.fill('input', 'Sen');
  await page.getByText('Assam').waitFor({ state: 'detached' });
  expect(await page.innerHTML('#hits')).toBe('<li>Sencha</li>');
});
