import fastifyView from '@fastify/view';
import fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { voltEngine, voltPlugin } from 'volt-view/fastify';
import { folder, voltWith } from '../support/files.js';

const FILES = {
  'page.volt':
    "{% set from = 'view' %}{% do tag.setTitle('T') %}<p>{% block text %}{{ v }}{% endblock %}</p>",
  'layout.volt': '{{ get_title() }} {{ from }} {{ content() }} {{ body }}',
  'body.volt': '{{ body }}',
};

async function body(options, handler, voltOptions) {
  const app = await fastify().register(voltPlugin, { volt: voltWith(FILES, voltOptions), ...options });
  return (await app.get('/', handler).inject('/')).body;
}

test('reply.viewAsync and fastify.view give the page', async () => {
  expect(await body({}, (_, reply) => reply.viewAsync('page', { v: 1 }))).toBe('<p>1</p>');
  expect(await body({}, ({ server }) => server.view('page', { v: 2 }))).toBe('<p>2</p>');
});

test('propertyName renames the methods, which keep their services', async () => {
  const handler = (request, reply) => (request.services.view.setVar('v', 'set'), reply.render('page'));
  expect(await body({ propertyName: 'render' }, handler)).toBe('<p>set</p>');
});

test('a second registration shares the services of the first', async () => {
  const volt = voltWith(FILES);
  const app = await fastify()
    .register(voltPlugin, { volt })
    .register(voltPlugin, { volt, propertyName: 'mobile' });
  app.get(
    '/:method',
    (request, reply) => (request.services.view.setVar('v', 1), reply[request.params.method]('page')),
  );
  expect([(await app.inject('/view')).body, (await app.inject('/mobile')).body]).toEqual([
    '<p>1</p>',
    '<p>1</p>',
  ]);
});

test('an engine in an inner context has its own views and services', async () => {
  const site = (app, name) => {
    const templates = folder({ [`${name}.volt`]: "{{ url('a') }} {{ found }}" });
    app.register(voltPlugin, { volt: new Volt({ baseUri: `/${name}/` }), templates });
    app.get(`/${name}`, ({ services }, reply) => reply.view(name, { found: services.view.exists(name) }));
    return app;
  };
  const app = site(fastify(), 'shop').register(async (inner) => void site(inner, 'admin'));
  expect([(await app.inject('/shop')).body, (await app.inject('/admin')).body]).toEqual([
    '/shop/a 1',
    '/admin/a 1',
  ]);
});

test('a raw template renders', async () => {
  expect(await body({}, (_, reply) => reply.view({ raw: '{{ v }}' }, { v: '<' }))).toBe('&lt;');
});

describe.each([false, true])("@fastify/view's layout, with async %s", (async) => {
  const wrapped = 'T view <p>&lt;</p> <p>&lt;</p>';

  test('prints the page unescaped, as content() or body', async () => {
    expect(await body({ layout: 'layout' }, (_, reply) => reply.view('page', { v: '<' }), { async })).toBe(
      wrapped,
    );
    expect(
      await body({}, (_, reply) => reply.view('page', { v: '<' }, { layout: 'layout' }), { async }),
    ).toBe(wrapped);
  });

  test('gives way to setBlock and setLayout(false)', async () => {
    const after = (choose) =>
      body(
        { layout: 'layout' },
        (request, reply) => (choose(request.services.view), reply.view('page', { v: 1 })),
        { async },
      );
    expect(await after((view) => view.setBlock('text'))).toBe('1');
    expect(await after((view) => view.setLayout(false))).toBe('<p>1</p>');
  });

  test("a variable of the application's that is called body stays data", async () => {
    expect(await body({}, (_, reply) => reply.view('body', { body: '<b>' }), { async })).toBe('&lt;b&gt;');
  });
});

test('voltEngine serves people who register @fastify/view themselves', async () => {
  const engine = { eta: voltEngine(new Volt({ autoescape: true })) };
  const app = await fastify().register(fastifyView, {
    engine,
    root: folder(FILES),
    viewExt: 'volt',
    layout: 'layout',
  });
  app.get('/', (_, reply) => reply.view('page', { v: '<' }));
  expect((await app.inject('/')).body).toBe('T view <p>&lt;</p> <p>&lt;</p>');
});

test('the plugin needs a Volt', async () => {
  await expect(fastify().register(voltPlugin, {}).ready()).rejects.toThrow(
    'voltPlugin needs a Volt instance',
  );
});
