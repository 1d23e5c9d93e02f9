import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { asClass } from 'awilix';
import fastify from 'fastify';
import request from 'supertest';
import { describe, expect, test, vi } from 'vitest';
import { Security, Volt } from 'volt-view';
import * as onExpress from 'volt-view/express';
import * as onFastify from 'volt-view/fastify';
import { EXPRESSES, FRAMEWORKS, listen } from '../support/frameworks.js';

describe('on Fastify', () => {
  const FAILURES = {
    'the default': undefined,
    'one that sends': (_, reply) => reply.send('expired'),
    'one that sends later': (_, reply) => void setTimeout(() => reply.send('expired'), 10),
  };

  describe.each(['onRequest', 'preHandler'])('as the hook %s', (hook) => {
    test.each(Object.keys(FAILURES))(
      'a refused POST whose client leaves never reaches the handler, with %s as onFailure',
      async (failure) => {
        const app = await fastify().register(onFastify.voltPlugin, { volt: new Volt() });
        const events = [];
        let leave;
        app.addHook(hook, (_request, _reply, done) => (leave(), done()));
        app.addHook(hook, onFastify.csrfProtection({ onFailure: FAILURES[failure] }));
        app.addHook('onSend', async (_, reply) => (await sleep(30), void events.push(reply.statusCode)));
        app.post('/', () => (events.push('handler'), 'done'));
        const { port } = new URL(await listen(app));
        const socket = connect(port, '127.0.0.1');
        leave = () => socket.destroy();
        socket.write('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 0\r\n\r\n');
        await vi.waitFor(() => expect(events).toContain(403), { interval: 10 });
        await sleep(10);
        expect(events).toEqual([403]);
      },
    );
  });

  test("a hook of the application's that awaits the check goes on once the refusal is sent", async () => {
    const app = await fastify().register(onFastify.voltPlugin, { volt: new Volt() });
    const [check, sent] = [onFastify.csrfProtection(), []];
    app.addHook('preHandler', async (req, reply) => (await check(req, reply), void sent.push(reply.sent)));
    await request(await listen(app.post('/', () => 'done')))
      .post('/')
      .expect(403);
    await vi.waitFor(() => expect(sent).toEqual([true]));
  });
});

describe.each(EXPRESSES)('on %s', (_, express) => {
  test.each([undefined, 'route', 'router'])(
    'an onFailure that rejects with %s lets nothing through',
    async (reason) => {
      const guard = onExpress.csrfProtection({ onFailure: () => Promise.reject(reason) });
      const router = express.Router().post('/', guard, (req, res) => res.send('reached'));
      const app = express().set('env', 'test').use(onExpress.voltServices(new Volt()), router);
      app.post('/', (req, res) => res.send('reached'));
      await request(await listen(app))
        .post('/')
        .expect(403, /CSRF token/);
    },
  );
});

test.each(FRAMEWORKS)(
  'on $name, a check that answers with a promise lets nothing through',
  async ({ serve }) => {
    class AsyncSecurity extends Security {
      checkToken = async () => false;
    }
    const volt = new Volt({ views: 'views' });
    volt.container.register({ security: asClass(AsyncSecurity).scoped() });
    const url = await serve(volt, { '/': ({ send }) => send('reached') }, { csrf: true });
    await request(url)
      .post('/')
      .expect(500, /not a promise/);
  },
);
