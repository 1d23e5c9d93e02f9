import fastify from 'fastify';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { voltPlugin } from 'volt-view/fastify';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS, SETUPS } from '../support/frameworks.js';

const READS =
  "[{{ flash.output() }}{{ flash.has() }}{{ session.has('user') }}{{ session.get('user', 'nobody') }}]";
const FAIL = '{{ 1 / zero }}';
const show = ({ render }) => render('page');

const DESTROY = {
  'express-session': (request) => new Promise((resolve) => request.session.destroy(resolve)),
  'cookie-session': (request) => (request.session = null),
  '@fastify/session': (request) => request.session.destroy(),
  '@fastify/secure-session': (request) => request.session.delete(),
};

describe.each(SETUPS)('$session on $name', ({ serve, session }) => {
  const logIn = ({ services, send }) => {
    services.session.set('user', 'Ada');
    services.flash.notice('Hello');
    return send('in');
  };

  test('a destroyed session reads as empty', async () => {
    const logOut = async ({ request, render }) => (await DESTROY[session](request), render('page'));
    const visitor = request.agent(
      await serve(voltWith({ 'page.volt': READS }), { '/in': logIn, '/out': logOut }, { session }),
    );
    await visitor.get('/in');
    await visitor.get('/out').expect(200, '[nobody]');
  });

  test('the error page for a body that is too large renders', async () => {
    const url = await serve(
      voltWith({ 'error.volt': READS }),
      { '/': show },
      { session, errorView: 'error' },
    );
    await request(url)
      .post('/')
      .send({ text: 'a'.repeat(110_000) })
      .expect(413, '[nobody]');
  });

  test.each([false, true])(
    'what a failed page took from the session is back, with async %s',
    async (async) => {
      const files = {
        'page.volt': `{{ flash.output() }}{% do session.remove('user') %}{% do flash.error('Half done') %}${FAIL}`,
        'error.volt': READS,
      };
      const url = await serve(
        voltWith(files, { async }),
        { '/in': logIn, '/': show },
        { session, errorView: 'error' },
      );
      const visitor = request.agent(url);
      await visitor.get('/in');
      await visitor.get('/').expect(500, '[<div class="noticeMessage">Hello</div>\n1Ada]');
      await visitor.get('/').expect(500, '[1Ada]');
    },
  );
});

describe.each(FRAMEWORKS)('$name', ({ serve }) => {
  test.each(["{% do session.set('a', 1) %}", '{{ csrf_field() }}'])(
    'without a session, %s says what to install',
    async (source) => {
      await request(await serve(voltWith({ 'page.volt': source }), { '/': show }))
        .get('/')
        .expect(500, /no session: install/);
    },
  );

  test.each([false, true])(
    "a failed page's headers go and the handler's stay, with async %s",
    async (async) => {
      const files = {
        'page.volt': `{% do response.setHeader('Cache-Control', 'max-age=60').setHeader('X-Who', 'page') %}
        {% do response.setHeader('Set-Cookie', 'page=1').setContentType('text/csv') %}`,
        'layout.volt': `{% if content() is not empty and not request.hasQuery('fine') %}${FAIL}{% endif %}`,
        'error.volt': '',
      };
      const handler = ({ services, render }) => {
        services.response.setHeader('X-Who', 'handler').setHeader('Set-Cookie', 'handler=1');
        return render('page');
      };
      const client = request(
        await serve(voltWith(files, { async, layout: 'layout' }), { '/': handler }, { errorView: 'error' }),
      );
      await client.get('/?fine').expect('Cache-Control', 'max-age=60');
      const { headers } = await client.get('/').expect(500);
      expect(headers).not.toHaveProperty('cache-control');
      expect(headers).toMatchObject({
        'x-who': 'handler',
        'set-cookie': ['handler=1'],
        'content-type': 'text/html; charset=utf-8',
      });
    },
  );

  test.each(['/', '/handled'])("a failed page's layout, variables, title and assets go: %s", async (path) => {
    const files = {
      'page.volt': `{% do view.setLayout('print').setVar('v', 'page') %}{% do set_title('Page') %}{% do assets.addCss('a.css') %}${FAIL}`,
      'print.volt': 'print',
      'error.volt': '[{{ v }}{{ get_title() }}{{ assets.outputCss() }}]',
    };
    const routes = {
      '/': show,
      '/handled': (exchange) => (exchange.services.view.setVar('v', 'handler'), show(exchange)),
    };
    await request(await serve(voltWith(files), routes, { errorView: 'error' }))
      .get(path)
      .expect(500, path === '/' ? '[]' : '[handler]');
  });
});

describe('on Fastify', () => {
  test("the error handler has the request's services when an earlier hook throws", async () => {
    const app = fastify().addHook('onRequest', () => Promise.reject(new Error('early')));
    await app.register(voltPlugin, {
      volt: voltWith({ 'error.volt': '{{ request.getURI() }} {{ method }}' }),
    });
    app.setErrorHandler((_, { services }, reply) =>
      reply.view('error', { method: services.request.getMethod() }),
    );
    expect((await app.get('/a', () => '').inject('/a?b')).body).toBe('/a?b GET');
  });

  test('so has a page that an earlier hook sends', async () => {
    const app = fastify().addHook('onRequest', async (_, reply) => reply.view('closed'));
    await app.register(voltPlugin, { volt: voltWith({ 'closed.volt': '{{ request.getURI() }}' }) });
    expect((await app.get('/a', () => '').inject('/a?b')).body).toBe('/a?b');
  });

  test("a page's headers go when the layout of @fastify/view fails", async () => {
    const volt = voltWith({
      'page.volt': "{% do response.setHeader('X-Who', 'page') %}",
      'layout.volt': FAIL,
    });
    const app = await fastify().register(voltPlugin, { volt, layout: 'layout' });
    const { statusCode, headers } = await app.get('/', (_, reply) => reply.view('page')).inject('/');
    expect([statusCode, headers['x-who']]).toEqual([500, undefined]);
  });
});
