import express from 'express';
import fastify from 'fastify';
import helmet from 'helmet';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import * as onExpress from 'volt-view/express';
import * as onFastify from 'volt-view/fastify';
import { accessibilityFaults, launchBrowser } from '../support/browser.js';
import { voltWith } from '../support/files.js';
import { listen } from '../support/frameworks.js';

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser?.close());

const FILES = {
  'posts/show.volt': "<h1>{{ post.title }}</h1>\n{% include 'posts/comments' %}",
  'posts/comments.volt':
    "<section>\n  {% for comment in post.comments %}\n    {{ partial('posts/comment') }}\n  {% endfor %}\n</section>",
  'posts/comment.volt': `<article class="comment">
  <h3>{{ comment.author }}</h3>
  <p>{{ comment.text|trim|nl2rb }}</p>
  <time>{{ date('j M Y', comment.at) }}</time>
</article>`,
  'tricky.volt': `</pre><script>document.title = 'ran'</script>{{ fail() }}${'x'.repeat(300)}`,
};
const VARS = {
  post: { title: 'Hello', comments: [{ author: 'Ada', text: 'Hi', at: 0 }] },
  fail() {
    throw new Error('</title><img src=x onerror="document.title = \'ran\'">');
  },
};

const SITES = {
  Express: (volt) =>
    express()
      .set('view', onExpress.voltView(volt))
      .use(helmet({ contentSecurityPolicy: { directives: { styleSrc: "'none'" } } }))
      .get('/', (req, res) => res.render(req.query.view, VARS))
      .use(onExpress.errorPage()),
  Fastify: (volt) =>
    fastify()
      .register(onFastify.voltPlugin, { volt })
      .setErrorHandler(onFastify.errorPage())
      .get('/', ({ query }, reply) => reply.view(query.view, VARS)),
};

describe.each(Object.keys(SITES))('the error page on %s', (name) => {
  async function open(view, options) {
    const context = await browser.newContext({ viewport: { width: 860, height: 470 }, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const response = await page.goto(`${await listen(SITES[name](voltWith(FILES)))}/?view=${view}`);
    expect(response.status()).toBe(500);
    return page;
  }

  test.each(['light', 'dark'])(
    'shows the reason, the place and the way there, in the %s',
    async (colorScheme) => {
      const page = await open('posts/show', { colorScheme, deviceScaleFactor: 1.5 });
      expect(await page.locator('h1').innerText()).toMatch(/^Unknown filter "nl2rb".*nl2br/);
      expect(await page.locator('.fault').innerText()).toBe('  <p>{{ comment.text|trim|nl2rb }}</p>');
      expect(await page.locator('mark').innerText()).toBe('nl2rb');
      expect(await page.locator('li').allInnerTexts()).toEqual([
        expect.stringContaining('posts/comments.volt:3:'),
        expect.stringContaining('posts/show.volt:2:'),
      ]);
      expect(await page.evaluate('getComputedStyle(document.querySelector("pre")).whiteSpace')).toBe(
        'pre-wrap',
      );
      expect(await accessibilityFaults(page)).toEqual([]);
      // For the manual: PICTURE=docs/images/error-page.png npm run test:e2e -- error-page
      if (process.env.PICTURE && colorScheme === 'light')
        await page.screenshot({ path: process.env.PICTURE });
    },
  );

  test('keeps markup in the source and the reason as text, within a narrow screen', async () => {
    const page = await open('tricky', { viewport: { width: 360, height: 640 }, bypassCSP: true });
    expect(await page.locator('script, img').count()).toBe(0);
    expect(await page.title()).toContain('</title><img');
    expect(await page.locator('main').innerText()).toMatch(/<\/pre><script>[^]*Caused by[^]*at .*fail/i);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  });
});
