import fastify from 'fastify';
import request from 'supertest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import * as onExpress from 'volt-view/express';
import * as onFastify from 'volt-view/fastify';
import { voltWith } from '../support/files.js';
import { EXPRESSES, listen, onError } from '../support/frameworks.js';

const FILES = {
  'page.volt': "<main>\n{% include '<part>' %}</main>",
  '<part>.volt': "<b>before</b>\n\t😀<i>{{ fail('<script>') }}</i>\n<u>after</u>",
  'malformed.volt': '{% if %}',
};

function handle(name, response, render) {
  if (name === 'other') throw new Error('not a template');
  response.header('Content-Type', 'text/csv').header('Content-Disposition', 'attachment');
  return render(name);
}

const newVolt = () =>
  voltWith(FILES).addFunction('fail', (message) => {
    throw new Error(message);
  });

/** The application's own error handler answers 503. */
const SITES = [
  ...EXPRESSES.map(([name, express]) => [
    name,
    () =>
      express()
        .set('view', onExpress.voltView(newVolt()))
        .get('/:name', (req, res) => handle(req.params.name, res, (view) => res.render(view)))
        .use(
          onExpress.errorPage(),
          onError((_error, _req, res) => res.status(503).send('own')),
        ),
  ]),
  [
    'Fastify',
    () =>
      fastify()
        .register(onFastify.voltPlugin, { volt: newVolt() })
        .setErrorHandler(onFastify.errorPage((_error, _request, reply) => reply.code(503).send('own')))
        .get('/:name', ({ params }, reply) => handle(params.name, reply, (view) => reply.view(view))),
  ],
];

describe.each(SITES)('errorPage on %s', (_, site) => {
  const get = async (path) => request(await listen(site())).get(path);

  test('shows the reason, the place and the includes, all escaped', async () => {
    const { status, headers, text } = await get('/page');
    expect([status, headers['content-type'], headers['content-disposition']]).toEqual([
      500,
      'text/html; charset=utf-8',
      undefined,
    ]);
    expect(text).toContain('<h1>&lt;script&gt;</h1>');
    expect(text).toContain('\t😀&lt;i&gt;{{ <mark>fail</mark>(');
    expect(text).toMatch(/&lt;b&gt;before[^]*&lt;u&gt;after[^]*included from.*page\.volt:2:/);
    expect(text).not.toMatch(/<(?:script|part|b|i|u)>/);
  });

  test('shows a syntax error, and a view that is missing', async () => {
    expect((await get('/malformed')).text).toContain('malformed.volt:1:');
    expect((await get('/missing')).text).toContain('<h1>The template &quot;missing.volt&quot; was not found');
  });

  test('passes other errors on', async () => {
    expect(await get('/other')).toMatchObject({ status: 503, text: 'own' });
  });

  test('does nothing in production', async () => {
    vi.stubEnv('NODE_ENV', 'production');
    onTestFinished(() => vi.unstubAllEnvs());
    expect(await get('/page')).toMatchObject({ status: 503, text: 'own' });
  });
});

test("without a handler of the application's, Fastify's own gets the other errors", async () => {
  const app = fastify().setErrorHandler(onFastify.errorPage());
  app.get('/', () => Promise.reject(Object.assign(new Error('Gone'), { statusCode: 410 })));
  expect((await app.inject('/')).json()).toMatchObject({ statusCode: 410, message: 'Gone' });
});
