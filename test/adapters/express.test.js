import request from 'supertest';
import { describe, expect, test, vi } from 'vitest';
import { csrfProtection, voltEngine, voltServices, voltView } from 'volt-view/express';
import { voltWith } from '../support/files.js';
import { EXPRESSES, listen, onError } from '../support/frameworks.js';

describe.each(EXPRESSES)('%s', (_, express) => {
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

  test.each(['voltView', 'voltEngine'])('with %s, a folder stands for its index', async (adapter) => {
    const volt = voltWith({ 'blog/index.volt': 'blog', 'both.volt': 'file', 'both/index.volt': 'folder' });
    const app = adapter === 'voltView' ? express().set('view', voltView(volt)) : appFor(volt);
    app.set('env', 'test').get('/:name', (req, res) => res.render(req.params.name));
    const client = request(await listen(app));
    await client.get('/blog').expect(200, 'blog');
    await client.get('/blog.volt').expect(200, 'blog');
    await client.get('/both').expect(200, 'file');
    await client.get('/none').expect(500, /none(\.volt)?&quot;/);
  });

  test('each of two engines renders with its own services, also after a request has fallen through', async () => {
    const site = (baseUri) => {
      const volt = voltWith({ 'page.volt': "{{ url('a') }} {{ fromHandler }}" }, { baseUri });
      return appFor(volt).use(voltServices(volt));
    };
    const show = (req, res) => res.render('page', { fromHandler: req.services.url.get('b') });
    const inner = site('/admin/')
      .get('/found', show)
      .get('/fails', (req, res, next) => next(new Error()));
    const app = site('/shop/').use('/admin', inner).use(show);
    app.use(onError((_, req, res) => show(req, res)));
    const client = request(await listen(app));
    await client.get('/admin/found').expect(200, '/admin/a /admin/b');
    await client.get('/admin/missing').expect(200, '/shop/a /shop/b');
    await client.get('/admin/fails').expect(200, '/shop/a /shop/b');
  });

  describe.each([false, true])('with async %s', (async) => {
    test.each(['voltView', 'voltEngine'])(
      'a page that %s renders after a redirect is an error for the error handler',
      async (adapter) => {
        const volt = voltWith({ 'page.volt': 'late' }, { async });
        const app = adapter === 'voltView' ? express().set('view', voltView(volt)) : appFor(volt);
        const codes = [];
        app.use(voltServices(volt)).get('/', (req, res) => (res.redirect('/a'), res.render('page')));
        app.use(onError((error) => codes.push(error.code)));
        await request(await listen(app))
          .get('/')
          .expect(302);
        await vi.waitFor(() => expect(codes).toEqual(['ERR_HTTP_HEADERS_SENT']));
      },
    );
  });

  test('an async page after a redirect reaches the error handler without voltServices too', async () => {
    const app = appFor(voltWith({ 'page.volt': 'late' }, { async: true }));
    const codes = [];
    app.get('/', (req, res) => (res.redirect('/a'), res.render('page')));
    app.use(onError((error) => codes.push(error.code)));
    await request(await listen(app))
      .get('/')
      .expect(302);
    await vi.waitFor(() => expect(codes).toEqual(['ERR_HTTP_HEADERS_SENT']));
  });

  test("as the first middleware, voltServices serves a later one's error page, and sees the body", async () => {
    const volt = voltWith({ 'page.volt': "{{ request.getURI() }} {{ request.getPost('a') }}" });
    const show = (req, res) => res.render('page');
    const app = appFor(volt).use(voltServices(volt), express.json({ limit: 20 }), show);
    const client = request(await listen(app.use(onError((_, req, res) => show(req, res.status(413))))));
    await client.post('/small').send({ a: 1 }).expect(200, '/small 1');
    await client
      .post('/large')
      .send({ a: 'a'.repeat(20) })
      .expect(413, '/large ');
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
