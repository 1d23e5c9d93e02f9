import { join } from 'node:path';
import Database from 'libsql';
import { createClient } from 'redis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { accessibilityFaults, launchBrowser } from '../support/browser.js';
import { folder } from '../support/files.js';
import { run, start } from '../support/processes.js';
import { startRedis } from '../support/redis.js';

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

const argsOf = (script) => manifest.scripts[script].split(' ').slice(1);
const envWith = (settings) => ({
  ...process.env,
  PORT: '0',
  REDIS_URL: '',
  DATABASE: join(folder(), 'blog.db'),
  ...settings,
});

async function startBlog(script, settings) {
  const blog = await start(process.execPath, argsOf(script), /http:\/\/localhost:\d+/, {
    env: envWith(settings),
  });
  return { ...blog, url: blog.match[0] };
}

async function newPage(options) {
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  return context.newPage();
}

/** Fills fields by their labels, presses the button, and waits for the next page. */
async function submit(page, button, fields = {}) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: button }).click()]);
}

async function signUp(page, url) {
  await page.goto(`${url}/signup`);
  await submit(page, 'Create account', { Name: 'Ada', Email: 'ada@example.test', Password: 'correct horse' });
}

const flash = (page) => page.getByRole('status').innerText();

test.each(['light', 'dark'])(
  'axe finds nothing on the %s pages, refused forms included',
  async (colorScheme) => {
    const { url } = await startBlog('start');
    const page = await newPage({ colorScheme });
    const check = async () => expect(await accessibilityFaults(page), page.url()).toEqual([]);
    for (const path of ['/', '/nowhere', '/signup']) await page.goto(url + path).then(check);

    await submit(page, 'Create account', { Name: 'Ada', Email: 'ada', Password: 'short' });
    expect(await page.locator('[aria-invalid]').count()).toBe(2);
    await check();
    await submit(page, 'Create account', { Email: 'ada@example.test', Password: 'correct horse' });
    expect(await flash(page)).toBe('Welcome, Ada.');
    for (const path of ['/posts/new', '/posts/1']) await page.goto(url + path).then(check);
  },
);

describe.each(['start', 'start:fastify'])('npm run %s', (script) => {
  test.each([
    ['development', 'partials/sidebar.volt'],
    ['production', 'Something went wrong'],
  ])('in %s, a fault in a view shows "%s"', async (NODE_ENV, shown) => {
    const DATABASE = join(folder(), 'blog.db');
    const { url } = await startBlog(script, { NODE_ENV, DATABASE });
    const db = new Database(DATABASE);
    db.exec('DROP TABLE tags');
    db.close();
    const response = await fetch(`${url}/login`);
    const html = await response.text();
    expect([response.status, html.includes('no such table')]).toEqual([500, NODE_ENV === 'development']);
    expect(html).toContain(shown);
  });

  test('a visitor signs up, writes, comments, edits and deletes', async () => {
    const { url, stop, log } = await startBlog(script);
    const page = await newPage({ viewport: { width: 360, height: 740 } });
    const strays = [];
    page.on('request', (request) => request.url().startsWith(url) || strays.push(request.url()));
    page.on('dialog', (dialog) => (strays.push(dialog.message()), dialog.dismiss()));

    await signUp(page, url);
    expect(await flash(page)).toBe('Welcome, Ada.');

    await page.getByRole('link', { name: 'New post' }).click();
    await submit(page, 'Publish', { Text: 'W'.repeat(200), Tags: 'first' });
    expect(await page.locator('#title-note').innerText()).toBe('Give the post a title.');
    expect(await page.getByLabel('Text').inputValue()).toBe('W'.repeat(200));
    await submit(page, 'Publish', { Title: 'Hello' });
    expect([await flash(page), await page.title()]).toEqual(['Your post is published.', 'Hello · Volt Blog']);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);

    await submit(page, 'Add comment', { 'Your comment': '<img src=x onerror=alert(1)>' });
    expect(await page.locator('.comment').innerText()).toContain('<img src=x onerror=alert(1)>');

    await page.getByRole('link', { name: 'Edit' }).click();
    await submit(page, 'Save', { Title: 'Hello again' });
    expect(await page.locator('aside').innerText()).toContain('Hello again');

    await page.getByText('Delete', { exact: true }).click();
    await submit(page, 'Delete this post');
    expect(await flash(page)).toBe('“Hello again” was deleted.');
    expect(await page.locator('aside').innerText()).not.toContain('Hello');

    expect({ strays, exit: await stop(), log: log() }).toEqual({ strays: [], exit: [0, null], log: '' });
  });

  test.each(['start', 'start:fastify'])(
    'a log-in is honoured by a second copy, from %s, through Redis',
    async (other) => {
      const redis = await startRedis();
      const shared = { REDIS_URL: redis.url, DATABASE: join(folder(), 'blog.db') };
      const [first, second] = await Promise.all([startBlog(script, shared), startBlog(other, shared)]);
      const page = await newPage();
      await signUp(page, first.url);

      await page.goto(`${second.url}/posts/new`);
      await submit(page, 'Publish', { Title: 'From the second', Text: 'copy' });
      await page.goto(first.url);
      expect(await page.locator('aside').innerText()).toContain('From the second');

      const client = await createClient({ url: redis.url }).connect();
      await client.flushAll().finally(() => client.destroy());
      await page.goto(`${second.url}/posts/new`);
      expect(await flash(page)).toBe('Please log in first.');

      await redis.stop();
      expect((await fetch(first.url)).status).toBe(200);
      expect((await page.goto(first.url)).status()).toBe(500);
      expect(await Promise.all([first.stop('SIGINT'), second.stop()])).toEqual([
        [0, null],
        [0, null],
      ]);
    },
  );

  test('stops when npm is stopped', async () => {
    const { match, stop } = await start('npm', ['run', script], /http:\/\/localhost:\d+/, { env: envWith() });
    expect((await fetch(match[0])).status).toBe(200);
    await stop();
    await vi.waitFor(() => expect(fetch(match[0])).rejects.toThrow(), 10_000);
  });

  test('says why it cannot start', async () => {
    const redis = await startRedis();
    await redis.stop();
    const taken = new URL((await startBlog(script)).url).port;
    for (const [settings, cause] of [
      [{ PORT: 'eighty' }, 'PORT must be'],
      [{ PORT: taken }, 'address already in use'],
      [{ REDIS_URL: redis.url }, 'Redis does not answer'],
    ]) {
      expect(await run(process.execPath, argsOf(script), { env: envWith(settings) })).toMatchObject({
        code: 1,
        stderr: expect.stringContaining(cause),
      });
    }
  });
});
