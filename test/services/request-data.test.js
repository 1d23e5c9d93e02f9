import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import fc from 'fast-check';
import fastify from 'fastify';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { keepForm, voltServices, voltView } from 'volt-view/express';
import { voltPlugin } from 'volt-view/fastify';
import { voltWith } from '../support/files.js';
import { EXPRESSES, FRAMEWORKS, listen } from '../support/frameworks.js';

const show = ({ render }) => render('page');
const valuesIn = (html) => html.match(/<input[^>]*>/g).map((input) => /value="(.*?)"/.exec(input)?.[1]);

describe.each(FRAMEWORKS)('$name', ({ serve, sessions }) => {
  test('getPost follows what the handler does to the body after the CSRF check', async () => {
    const files = {
      'token.volt': '{{ security.getToken() }}',
      'page.volt': '{{ seen }} {{ request.getPost()|keys|join }} {{ request.hasPost("role") }}',
    };
    const routes = {
      '/token': ({ render }) => render('token'),
      '/'({ request, services, render }) {
        const seen = [services.request.getPost('role')];
        delete request.body.role;
        seen.push(services.request.getPost('role', null, 'gone'));
        request.body = { name: 'new' };
        return render('page', { seen: [...seen, services.request.getPost('name')].join() });
      },
    };
    const visitor = request.agent(await serve(voltWith(files), routes, { session: sessions[0], csrf: true }));
    const { text: _csrf } = await visitor.get('/token');
    await visitor
      .post('/')
      .type('form')
      .send({ _csrf, role: 'admin', name: 'old' })
      .expect(200, 'admin,gone,new name ');
  });

  test.each([
    [true, 'https shop.example.test:8443 203.0.113.7'],
    [false, 'http inner.example.test:3000 127.0.0.1'],
  ])('with trust in the proxy %s, the request comes from %s', async (trustProxy, expected) => {
    const source = '{{ request.getScheme() }} {{ request.getHttpHost() }} {{ request.getClientAddress() }}';
    await request(await serve(voltWith({ 'page.volt': source }), { '/': show }, { trustProxy }))
      .get('/')
      .set({
        Host: 'inner.example.test:3000',
        'X-Forwarded-Host': 'shop.example.test:8443',
        'X-Forwarded-Proto': 'https',
        'X-Forwarded-For': '203.0.113.7',
      })
      .expect(200, expected);
  });
});

test.each([
  ['int!', '-1x2', -12],
  ['float!', '1.5 kg', 1.5],
  ['bool', 'ON', true],
  ['bool', 'off', false],
  ['alpha', 'a1-B', 'aB'],
  ['alphanum', 'a1-B', 'a1B'],
  ['email', 'a (b)@c.test<', 'ab@c.test'],
  ['url', '/a b?é=1', '/ab?=1'],
  ['special', '<a>', '&lt;a&gt;'],
  ['lowerfirst', 'AB', 'aB'],
  ['upperfirst', 'ab c', 'Ab c'],
  ['upperwords', 'ab cD', 'Ab Cd'],
])('the sanitizer %s turns %j into %j', async (sanitizer, v, expected) => {
  const routes = { '/': ({ services, send }) => send([services.request.getQuery('v', sanitizer)]) };
  await request(await FRAMEWORKS[0].serve(voltWith({}), routes))
    .get('/')
    .query({ v })
    .expect(200, [expected]);
});

const FIELDS = "{% for name in request.getQuery('names')|json_decode %}{{ text_field(name) }}{% endfor %}";

/** The values with which these fields are refilled. */
async function refilled(url, body, names) {
  const { text } = await request(url)
    .post('/')
    .query({ names: JSON.stringify(names) })
    .type('form')
    .send(body)
    .expect(200);
  return valuesIn(text);
}

describe.each(EXPRESSES)('fields with indexes on %s', (_, express) => {
  function site(options, handle = () => {}) {
    const volt = voltWith({ 'page.volt': FIELDS });
    const app = express().set('view', voltView(volt)).use(express.urlencoded(options), voltServices(volt));
    return listen(app.post('/', (req, res) => (handle(req.body), res.render('page'))));
  }
  const QUANTITIES = ['qty[1]=a&qty[2]=b&qty[3]=c', ['qty[0]', 'qty[1]', 'qty[2]', 'qty[3]']];

  test.each([{ extended: true, verify: keepForm }, { extended: false }])(
    'keep their own values with %o',
    async (options) => {
      expect(await refilled(await site(options), ...QUANTITIES)).toEqual([undefined, 'a', 'b', 'c']);
    },
  );

  test('are left empty where the parser may have moved them', async () => {
    const url = await site({ extended: true });
    expect(await refilled(url, ...QUANTITIES)).toEqual([undefined, undefined, undefined, undefined]);
    expect(await refilled(url, 'row[4][name]=a&user[name]=b', ['row[0][name]', 'user[name]'])).toEqual([
      undefined,
      'b',
    ]);
  });

  test('are refilled without keepForm as far as the indexes have no gap', async () => {
    const url = await site({ extended: true });
    const names = ['qty[0]', 'qty[1]', 'qty[2]', 'qty[3]', 'items[0][name]'];
    const values = await refilled(url, 'qty[1]=b&qty[0]=a&qty[3]=d&items[0][name]=n', names);
    expect(values).toEqual(['a', 'b', undefined, undefined, 'n']);
    for (const body of ['qty[]=x&qty[0]=a', 'qty=x&qty[0]=a'])
      expect(await refilled(url, body, ['qty[0]'])).toEqual([undefined]);
  });

  test('follow a handler that takes rows out of a list', async () => {
    const url = await site({ extended: true }, (body) => (body.qty = body.qty.filter(Boolean)));
    expect(await refilled(url, 'qty[0]=&qty[1]=b', ['qty[0]', 'qty[1]'])).toEqual(['b', undefined]);
  });

  test('are left empty in a form that is too large to hold on to', async () => {
    const url = await site({ extended: true, limit: '2mb' });
    expect(await refilled(url, `qty[0]=a&text=${'x'.repeat(2 ** 20)}`, ['qty[0]'])).toEqual([undefined]);
  });

  test("show the handler's changes under keepForm", async () => {
    const url = await site({ extended: true, verify: keepForm }, (body) => {
      body.qty = body.qty.map((value) => value.toUpperCase());
      delete body.role;
    });
    expect(await refilled(url, 'qty[5]=b&qty[2]=a&role=admin', ['qty[2]', 'qty[5]', 'role'])).toEqual([
      'A',
      'B',
      undefined,
    ]);
  });

  test("get their own value with keepForm, and never another's without, whatever the indexes", async () => {
    const [kept, bare] = [await site({ extended: true, verify: keepForm }), await site({ extended: true })];
    const key = fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 19, 21, 99, 101, 5000, 'x');
    const name = fc.tuple(key, key).map(([row, column]) => `cell[${row}][${column}]`);
    const property = fc.asyncProperty(
      fc.uniqueArray(name, { minLength: 1, maxLength: 6 }),
      name,
      async (posted, other) => {
        const body = posted.map((each) => `${encodeURIComponent(each)}=${each}`).join('&');
        const names = [...posted, other];
        const own = names.map((each) => (posted.includes(each) ? each : undefined));
        expect(await refilled(kept, body, names)).toEqual(own);
        for (const [at, value] of (await refilled(bare, body, names)).entries())
          expect([own[at], undefined]).toContain(value);
      },
    );
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 1),
      numRuns: Number(process.env.FUZZ_RUNS ?? 15),
    });
  });
});

test('keepForm says that it is no middleware', () => {
  expect(() => keepForm({}, {}, () => {})).toThrow('"verify" option');
});

test('fields with indexes keep their own values on Fastify', async () => {
  const app = await fastify()
    .register(formbody)
    .register(voltPlugin, { volt: voltWith({ 'page.volt': FIELDS }) });
  const url = await listen(app.post('/', (_, reply) => reply.view('page')));
  expect(
    await refilled(url, 'qty[1]=a&qty[3]=c&tags[]=x', ['qty[1]', 'qty[2]', 'qty[3]', 'tags[0]']),
  ).toEqual(['a', undefined, 'c', 'x']);
});

test.each([true, 'keyValues'])(
  '@fastify/multipart with attachFieldsToBody %s passes the check and refills',
  async (attachFieldsToBody) => {
    const { serve, sessions } = FRAMEWORKS.at(-1);
    const files = {
      'token.volt': '{{ security.getToken() }}',
      'page.volt':
        "{% for name in ['title', 'user[city]', 'tags[]', 'tags[]', 'photo'] %}{{ text_field(name) }}{% endfor %}",
    };
    const routes = { '/token': ({ render }) => render('token'), '/': show };
    const prepare = (app) => app.register(multipart, { attachFieldsToBody });
    const visitor = request.agent(
      await serve(voltWith(files), routes, { session: sessions[0], csrf: true, prepare }),
    );
    const post = (_csrf) =>
      visitor
        .post('/')
        .field({ _csrf, title: '<T>', 'user[city]': 'Oslo', 'tags[]': ['x', 'y'] })
        .attach('photo', Buffer.from('bytes'), 'a.png');
    const { text: token } = await visitor.get('/token');
    expect(valuesIn((await post(token).expect(200)).text)).toEqual([
      '&lt;T&gt;',
      'Oslo',
      'x',
      'y',
      undefined,
    ]);
    await post('wrong').expect(403);
  },
);
