import fastifyView from '@fastify/view';
import fastify from 'fastify';
import request from 'supertest';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as onExpress from 'volt-view/express';
import * as onFastify from 'volt-view/fastify';
import { voltWith } from '../support/files.js';
import { EXPRESSES, listen } from '../support/frameworks.js';

const FILES = {
  'fails.volt': '{# "classified" #}{{ 1 / zero }}',
  'malformed.volt': '{# "classified" #}{% if %}',
  'fine.volt': 'fine',
};
const TELLTALES = /classified|\.volt|volt-test/;

beforeEach(() => {
  vi.stubEnv('NODE_ENV', 'production');
  return () => vi.unstubAllEnvs();
});

describe.each([false, true])('in production on Fastify, with async %s', (async) => {
  async function visit(handler, register = (app, volt) => app.register(onFastify.voltPlugin, { volt })) {
    let log = '';
    const app = fastify({ logger: { stream: { write: (line) => (log += line) } } });
    const volt = voltWith(FILES, { async });
    await register(app, volt);
    const { statusCode, body } = await app.get('/', (_, reply) => handler(reply, volt)).inject('/');
    expect([statusCode, JSON.parse(body).message]).toEqual([500, 'The page could not be rendered']);
    expect(body).not.toMatch(TELLTALES);
    return log;
  }

  test('also after a hook that turns the answer into bytes', () =>
    visit(
      (reply) => reply.view('fails'),
      (app, volt) =>
        app
          .addHook('onSend', async (_, __, json) => Buffer.from(json))
          .register(onFastify.voltPlugin, { volt }),
    ));

  test.each([
    ['reply.view', (reply) => reply.view('fails')],
    ['a syntax error', (reply) => reply.view('malformed')],
    ['reply.viewAsync', (reply) => reply.viewAsync('fails')],
    ['a layout', (reply) => reply.view('fine', {}, { layout: 'fails' })],
    ['fastify.view', (reply) => reply.server.view('fails')],
    ['volt.render', (_, volt) => volt.render('fails')],
  ])('the fault of %s is whole in the log, and none of it is sent', async (_, handler) => {
    expect(await visit(handler)).toContain('classified');
  });

  test('nor are the paths at which a view was looked for', async () => {
    expect(await visit((reply) => reply.view('missing'))).toContain('missing.volt');
  });

  test('nor is the fault of an error page', async () => {
    const register = async (app, volt) => {
      await app.register(onFastify.voltPlugin, { volt });
      app.setErrorHandler((_error, _request, reply) => reply.code(500).viewAsync('fails'));
    };
    expect(await visit(() => Promise.reject(new Error('first')), register)).toContain('classified');
  });

  test('nor is a fault under voltEngine', async () => {
    const register = (app, volt) =>
      app.register(fastifyView, { engine: { eta: onFastify.voltEngine(volt) }, viewExt: 'volt' });
    expect(await visit((reply) => reply.view('fails'), register)).toContain('classified');
  });
});

test("in production, Fastify's error handler gets the whole error", async () => {
  const app = await fastify().register(onFastify.voltPlugin, { volt: voltWith(FILES) });
  let seen;
  app.setErrorHandler((error, _, reply) => ((seen = error), reply.code(500).send('Sorry')));
  expect((await app.get('/', (_, reply) => reply.view('fails')).inject('/')).body).toBe('Sorry');
  expect(seen).toMatchObject({
    template: 'fails.volt',
    line: 1,
    message: expect.stringContaining('classified'),
  });
});

test('outside production, Fastify sends the message', async () => {
  vi.stubEnv('NODE_ENV', 'development');
  const app = await fastify().register(onFastify.voltPlugin, { volt: voltWith(FILES) });
  expect((await app.get('/', (_, reply) => reply.view('fails')).inject('/')).body).toContain('classified');
});

test.each(EXPRESSES)(
  'in production on %s, a fault is whole in the log, and none of it is sent',
  async (_, express) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const app = express().set('view', onExpress.voltView(voltWith(FILES)));
    app.get('/', (req, res) => res.render('fails')).use(onExpress.errorPage());
    const { text } = await request(await listen(app))
      .get('/')
      .expect(500);
    expect(text).not.toMatch(TELLTALES);
    await vi.waitFor(() => expect(String(log.mock.calls)).toContain('classified'));
  },
);
