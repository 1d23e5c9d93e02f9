import { join } from 'node:path';
import { asClass, asValue } from 'awilix';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

describe.each(FRAMEWORKS)('$name', ({ serve }) => {
  const page = async (source, options, vars) =>
    request(
      await serve(voltWith({ 'page.volt': source }, options), { '/': ({ render }) => render('page', vars) }),
    );

  test('serves a page with a layout, a loop, a partial and a service', async () => {
    const volt = voltWith({
      'base.volt': '<nav>{{ menu.items()|join(",") }}</nav>{% block main %}{% endblock %}',
      'posts/show.volt':
        "{% extends 'base' %}{% block main %}{% for c in post.comments %}{{ partial('./comment') }}{% endfor %}{% endblock %}",
      'posts/comment.volt': '<p>{{ c }}</p>',
    });
    volt.container.register({
      menu: asClass(
        class {
          items = () => ['Home', 'About'];
        },
      ).scoped(),
    });
    const url = await serve(volt, {
      '/': ({ render }) => render('posts/show', { post: { comments: ['<a>', 'é'] } }),
    });
    await request(url)
      .get('/')
      .expect('Content-Type', /text\/html; charset=utf-8/)
      .expect(200, '<nav>Home,About</nav><p>&lt;a&gt;</p><p>é</p>');
  });

  test("variables come before the response's locals, and those before the application's", async () => {
    const routes = {
      '/': ({ render, locals }) => (
        Object.assign(locals, { a: 'local', b: 'local' }),
        render('page', { a: 'var' })
      ),
    };
    const url = await serve(voltWith({ 'page.volt': '{{ a }} {{ b }} {{ c }}' }), routes, {
      globals: { a: 'app', b: 'app', c: 'app' },
    });
    await request(url).get('/').expect(200, 'var local app');
  });

  test("uses the framework's list of views folders", async () => {
    const views = [
      folder({ 'part.volt': 'first' }),
      folder({ 'part.volt': 'second', 'page.volt': "{{ partial('part') }}" }),
    ];
    await request(await serve(new Volt(), { '/': ({ render }) => render('page') }, { views }))
      .get('/')
      .expect(200, 'first');
  });

  test.each([false, true])("passes a template's fault to the error handler, with async %s", async (async) => {
    await (
      await page('\n{{ 1 / n }}', { async }, { n: 0 })
    )
      .get('/')
      .expect(500, /^VoltError: Division by zero\n {2}at page.volt:2:6/);
  });

  test('awaits promises with the async option, and names it without', async () => {
    await (
      await page('{{ v }}', { async: true }, { v: Promise.resolve('ready') })
    )
      .get('/')
      .expect(200, 'ready');
    await (await page('{{ v }}', {}, { v: Promise.resolve() })).get('/').expect(500, /"async" option/);
  });

  test('a view name never leaves the views folder', async () => {
    const root = folder({ 'secret.volt': 'classified', 'views/page.volt': '' });
    const url = await serve(new Volt({ views: join(root, 'views') }), {
      '/': ({ request, render }) => render(request.query.name),
    });
    for (const name of ['../secret', join(root, 'secret'), join(root, 'secret.volt'), 'page\0']) {
      const { status, text } = await request(url).get('/').query({ name });
      expect([name, status, text.includes('classified')]).toEqual([name, 500, false]);
    }
  });

  test('render data never sets an option', async () => {
    const other = folder({ 'page.volt': 'other', 'part.volt': 'other', 'layout.volt': 'other' });
    const views = folder({
      'page.volt': "{{ v }}{{ partial('part') }}{{ inherited }}",
      'part.volt': 'ours',
      'layout.volt': 'wrapped',
    });
    const url = await serve(
      new Volt({ autoescape: true }),
      { '/': ({ request, render }) => render('page', request.body) },
      { views },
    );
    const options = { views: other, root: other, autoescape: false, layout: 'layout', block: 'b', scope: {} };
    const body = JSON.stringify({ v: '<', ...options, settings: { views: other, 'view options': options } });
    await request(url).post('/').type('json').send(body).expect(200, '&lt;ours');
  });

  test("what the framework mixes into the data does not hide the application's services", async () => {
    const volt = voltWith({ 'page.volt': '{{ cache }} {{ settings.title }}' });
    volt.container.register({ cache: asValue('mine'), settings: asValue({ title: 'too' }) });
    await request(await serve(volt, { '/': ({ render }) => render('page') }))
      .get('/')
      .expect(200, 'mine too');
  });

  test('a view reads the request', async () => {
    const reads = [
      "getQuery('q')",
      "getQuery('f').a",
      "getQuery('n', 'int')",
      "getQuery('none', null, 'x')",
      "getPost('user[name]')",
      'getURI()',
      'getURI(true)',
      'getMethod()',
      'isPost()',
      'isAjax()',
      "getHeader('X-Mood')",
    ];
    const client = await page(`{{ [${reads.map((read) => `request.${read}`)}]|json_encode|raw }}`);
    const { text } = await client
      .post('/?q=a+b&f[a]=1&n=7x')
      .set({ 'X-Requested-With': 'XMLHttpRequest', 'x-mood': 'calm' })
      .send('user[name]=Ada');
    expect(JSON.parse(text)).toEqual([
      'a b',
      '1',
      7,
      'x',
      'Ada',
      '/?q=a+b&f[a]=1&n=7x',
      '/',
      'POST',
      true,
      true,
      'calm',
    ]);
  });

  test('a view sets the status and headers', async () => {
    const client = await page(
      "{% do response.setStatusCode(410).setHeader('X-Why', 'old').setContentType('application/xml') %}<gone/>",
    );
    await client
      .get('/')
      .expect('X-Why', 'old')
      .expect('Content-Type', 'application/xml; charset=utf-8')
      .expect(410, '<gone/>');
  });

  test('a header cannot carry a line break', async () => {
    const client = await page("{% do response.setHeader('X-Name', v) %}", {}, { v: 'a\r\nSet-Cookie: b=c' });
    await client.get('/').expect(500, /invalid character/);
  });

  test('a service that needs a session says what to install', async () => {
    await (
      await page("{% do flash.notice('a') %}")
    )
      .get('/')
      .expect(500, /no session: install express-session.*@fastify\/session/);
  });

  test('a handler chooses the layout, variables or one block through the view service', async () => {
    const files = {
      'page.volt': '<{% block row %}{{ v }}{% endblock %}>',
      'main.volt': 'main{{ content() }}',
      'other.volt': 'other{{ content() }}',
    };
    const url = await serve(voltWith(files, { layout: 'main' }), {
      '/': ({ render }) => render('page', { v: 1 }),
      '/other': ({ render, services }) => (services.view.setLayout('other').setVar('v', 2), render('page')),
      '/block': ({ render, services }) => (services.view.setBlock('row'), render('page', { v: 3 })),
    });
    await request(url).get('/other').expect(200, 'other<2>');
    await request(url).get('/block').expect(200, '3');
    await request(url).get('/').expect(200, 'main<1>');
  });
});
