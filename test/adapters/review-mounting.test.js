import session from 'express-session';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { voltServices, voltView } from 'volt-view/express';
import { voltWith } from '../support/files.js';
import { EXPRESSES, listen, onError } from '../support/frameworks.js';

const PAGE = "{{ request.getURI() }} [{{ flash.output() }}] {{ session.get('user', 'nobody') }}";

describe.each(EXPRESSES)('voltServices on %s', (_, express) => {
  function site(mount) {
    const volt = voltWith({ 'page.volt': PAGE });
    const app = express().set('view', voltView(volt));
    mount(app, {
      parser: express.urlencoded({ extended: true, limit: 10 }),
      session: session({ secret: 'test', resave: false, saveUninitialized: false }),
      services: voltServices(volt),
    });
    app.use((req, res) => res.render('page'));
    return listen(app.use(onError((error, req, res) => res.status(error.status).render('page'))));
  }
  const tooLarge = (url, path) => request(url).post(path).type('form').send('text=far-too-long');

  test.each(['services parser session', 'parser session services', 'session parser services'])(
    'serves the error page for a body that is too large, in the order %s',
    async (order) => {
      const url = await site((app, parts) => order.split(' ').forEach((name) => app.use(parts[name])));
      await tooLarge(url, '/posts').expect(413, '/posts [] nobody');
    },
  );

  test('does so only under the path that it was given', async () => {
    const url = await site((app, { parser, services }) => app.use(parser).use('/admin', services));
    await tooLarge(url, '/admin/posts').expect(413, '/admin/posts [] nobody');
    await tooLarge(url, '/posts').expect(413, '/ [] nobody');
  });

  test.each([
    ['on a router', (services) => express.Router().use(services)],
    ['in a list', (services) => [services]],
    ['called by other middleware', (services) => (req, res, next) => services(req, res, next)],
  ])('works %s', async (_, wrap) => {
    const url = await site((app, { services }) => app.use(wrap(services)));
    expect((await request(url).get('/posts')).text).toBe('/posts [] nobody');
  });
});
