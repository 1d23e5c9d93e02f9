import express5 from 'express';
import express4 from 'express4';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { csrfProtection, voltEngine, voltServices, voltView } from 'volt-view/express';
import { voltWith } from '../support/files.js';
import { listen } from '../support/frameworks.js';

describe.each([
  ['Express 5', express5],
  ['Express 4', express4],
])('%s', (_, express) => {
  const appFor = (volt) =>
    express()
      .engine('volt', voltEngine(volt))
      .set('view engine', 'volt')
      .set('views', volt.getOptions().views);

  test('app.render works outside a request', async () => {
    const app = appFor(voltWith({ 'mail/index.volt': "{{ link_to('a', name) }}" }));
    const html = await new Promise((resolve) =>
      app.render('mail', { name: 'Ada' }, (error, page) => resolve(error ?? page)),
    );
    expect(html).toBe('<a href="/a">Ada</a>');
  });

  test('a "__proto__" key in the data adds no variables', async () => {
    const app = appFor(voltWith({ 'page.volt': '[{{ admin }}]' }));
    app.get('/', (req, res) => res.render('page', JSON.parse('{ "__proto__": { "admin": true } }')));
    await request(await listen(app))
      .get('/')
      .expect(200, '[]');
  });

  test("a sub-application shares the request's services", async () => {
    const volt = voltWith({ 'page.volt': '{{ get_title() }}' });
    const inner = appFor(volt)
      .use(voltServices(volt))
      .get('/', (req, res) => res.render('page'));
    const app = express().use(
      voltServices(volt),
      (req, res, next) => (req.services.tag.setTitle('Outer'), next()),
      inner,
    );
    await request(await listen(app))
      .get('/')
      .expect(200, 'Outer');
  });

  test('voltView leaves finding the view to Volt', async () => {
    const app = express().set('view', voltView(voltWith({ 'posts/show.volt': 'found' })));
    app.get('/', (req, res) => res.render('posts/show'));
    await request(await listen(app))
      .get('/')
      .expect(200, 'found');
  });

  test('csrfProtection says what must come before it', async () => {
    const app = express().set('env', 'test').use(csrfProtection());
    await request(await listen(app))
      .post('/')
      .expect(500, /must come after voltServices/);
  });
});

test('the adapter refuses anything but a Volt', () => {
  expect(() => voltEngine({ views: 'views' })).toThrow('voltEngine needs a Volt instance');
});
