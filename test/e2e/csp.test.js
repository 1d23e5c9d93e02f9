import express from 'express';
import helmet from 'helmet';
import { expect, onTestFinished, test } from 'vitest';
import { voltServices, voltView } from 'volt-view/express';
import { launchBrowser } from '../support/browser.js';
import { folder, voltWith } from '../support/files.js';
import { listen } from '../support/frameworks.js';

const PAGE = `<!DOCTYPE html><script nonce="{{ csp_nonce() }}">ran = ['by hand']</script>
  <script>ran.push('without a nonce')</script>
  {% cache 'head' %}{{ javascript_include('helper.js') }}{{ stylesheet_link('site.css') }}{% endcache %}
  {% do assets.addJs('asset.js').addInlineJs("ran.push('inline')").addInlineCss('body { order: 2 }') %}
  {{ assets.outputJs() }}{{ assets.outputInlineJs() }}{{ assets.outputInlineCss() }}<body>`;

test("under helmet's policy, a browser runs our scripts and styles on every visit, and no others", async () => {
  const volt = voltWith({ 'page.volt': PAGE });
  const files = {
    'helper.js': "ran.push('helper')",
    'asset.js': "ran.push('asset')",
    'site.css': 'body { z-index: 1 }',
  };
  const nonce = (req) => `'nonce-${req.services.security.getNonce()}'`;
  const directives = { scriptSrc: [nonce], styleSrc: [nonce], upgradeInsecureRequests: null };
  const app = express().set('view', voltView(volt));
  app.use(
    voltServices(volt),
    helmet({ contentSecurityPolicy: { directives } }),
    express.static(folder(files)),
  );
  const url = await listen(app.get('/', (req, res) => res.render('page')));
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();

  for (const visit of [1, 2]) {
    await page.goto(`${url}/?visit=${visit}`);
    expect(await page.evaluate('ran')).toEqual(['by hand', 'helper', 'asset', 'inline']);
    expect(
      await page.evaluate('[getComputedStyle(document.body)].flatMap((s) => [s.zIndex, s.order])'),
    ).toEqual(['1', '2']);
  }
});
