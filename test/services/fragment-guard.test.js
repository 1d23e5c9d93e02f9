import { fastifyAwilixPlugin } from '@fastify/awilix';
import { aliasTo, asClass, asFunction, asValue, createContainer } from 'awilix';
import { scopePerRequest } from 'awilix-express';
import request from 'supertest';
import { describe, expect, test } from 'vitest';
import { HttpRequest, Tag, Url } from 'volt-view';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

class Auth {
  constructor({ session }) {
    this.user = session.get('user');
  }
}

class Basket {
  items = [];
}

class LocalUrl extends Url {
  constructor({ request }) {
    super();
    this.request = request;
  }
  get(uri) {
    return super.get(uri, { q: (this.q ??= this.request.getQuery('q')) });
  }
}

class KnowingRequest extends HttpRequest {
  who() {
    return (this.name ??= this.getHeader('X-Who'));
  }
}

const SERVICES = {
  auth: asClass(Auth).scoped(),
  classicAuth: asFunction((session) => ({ user: session.get('user') }))
    .classic()
    .scoped(),
  alias: aliasTo('auth'),
  profile: asFunction(({ auth }) => ({ name: auth.user.name })).scoped(),
  greeting: asFunction(({ me }) => `Hi ${me.name}`),
  lazy: asFunction((cradle) => {
    let name;
    return { name: () => (name ??= cradle.session.get('user').name) };
  }).scoped(),
  viaNative: asFunction(({ request }) => ({ name: request.native.headers['x-who'] })).scoped(),
  basket: asClass(Basket).scoped(),
  shop: asFunction(({ basket, session }) => ({
    greet: () => basket.items.push(session.get('user').name),
  })).scoped(),
  remember: asFunction(
    ({ basket }) =>
      (name) =>
        basket.items.push(name),
  ).scoped(),
  put: asValue((basket, name) => basket.items.push(name)),
  menu: asFunction(({ url }) => ({ first: url.get('about') })).scoped(),
  seo: asFunction(({ tag }) => ({ greet: (name) => tag.setTitle(name) })).scoped(),
  site: asValue({ name: 'Site' }),
  clock: asFunction(() => ({ zone: 'UTC' })).singleton(),
};

describe.each(FRAMEWORKS)('on $name', ({ name, serve, sessions }) => {
  /** What each visitor gets. `runs` counts how often the fragment's body has run. */
  async function visit(visitors, { before = '', key = "'k'", body, handle, services, async = false }) {
    const container = createContainer().register({ ...SERVICES, ...services });
    const source = `${before}|{% cache ${key} %}{% do run() %}${body}{% endcache %}`;
    let runs = 0;
    const volt = voltWith({ 'page.volt': source }, { container, async }).addFunction('run', () => runs++);
    const prepare = (app) =>
      name === 'Fastify'
        ? app.register(fastifyAwilixPlugin, { container })
        : app.use(scopePerRequest(container));
    const handler = ({ request, services, render }) => {
      const user = { name: request.headers['x-who'], email: `${request.headers['x-who']}@example.test` };
      const scope = request.diScope ?? request.container;
      request.session.user = user;
      scope.register({ me: asValue(user) });
      return render('page', { given: handle?.(services, user, scope) });
    };
    const url = await serve(volt, { '/:who': handler }, { session: sessions[0], prepare });
    const pages = [];
    for (const who of visitors) {
      const { text } = await request(url)
        .get(`/${who}?q=${who}`)
        .set({ 'X-Who': who, Host: `${who}.example.test` });
      pages.push(text.slice(text.indexOf('|') + 1));
    }
    return { pages, runs };
  }

  test.each([
    [
      'a service that read the session before the block',
      '{{ auth.user.name }}',
      '{{ auth.user.email|upper }}',
    ],
    ['one that is first made in the block', '', '{{ auth.user.name }}'],
    ['one with classic injection', '{{ classicAuth.user.name }}', '{{ classicAuth.user.name }}'],
    ['an alias of one', '{{ auth.user.name }}', '{{ alias.user.name }}'],
    ['one that depends on such a service', '{{ auth.user.name }}{{ profile.name }}', '{{ profile.name }}'],
    ['one that reads the session later, once', '{{ lazy.name() }}', '{{ lazy.name() }}'],
    ["one that read the framework's request", '{{ viaNative.name }}', '{{ viaNative.name }}'],
    ['such a service under another name', '{% set a = auth %}', '{{ a.user.name }}'],
    ['such a service in a macro', '{% macro m() %}{{ auth.user.name }}{% endmacro %}{{ m() }}', '{{ m() }}'],
    ["a value on the request's scope", '{{ me.name }}', '{{ me.name }}'],
    ['a service that is made from one', '{{ greeting }}', '{{ greeting }}'],
    ['a short name from the session', "{% set n = session.get('user').name %}", '{{ n }}'],
    ['a service that the page filled', '{% do basket.items.push(me.name) %}', '{{ basket.items|join }}'],
    [
      'one that a macro filled',
      "{% macro m() %}{% do basket.items.push(session.get('user').email) %}{% endmacro %}{{ m() }}",
      '{{ basket.items|join }}',
    ],
    ['one that a printed call filled', '{{ basket.items.push(me.name) }}', '{{ basket.items|join }}'],
    [
      'one that a macro filled with a short name',
      '{% macro m(n) %}{% do basket.items.push(n) %}{% endmacro %}{{ m(me.name) }}',
      '{{ basket.items|join }}',
    ],
    [
      'one that was filled under another name',
      '{% macro m(list, n) %}{% do list.push(n) %}{% endmacro %}{{ m(basket.items, me.name) }}',
      '{{ basket.items|join }}',
    ],
    ['one that was filled through this', '{% set this.basket.owner = me.name %}', '{{ basket.owner }}'],
    ['one that a function filled', '{% do put(basket, me.name) %}', '{{ basket.items|join }}'],
    ['one that another service filled', '{% do shop.greet() %}', '{{ basket.items|join }}'],
    ['one that was filled through another', '{% do remember(me.name) %}', '{{ basket.items|join }}'],
    [
      'one that was filled under a condition',
      "{% if me.name == 'al' %}{% do basket.items.push('al') %}{% else %}{% do basket.items.push('bo') %}{% endif %}",
      '{{ basket.items|join }}',
    ],
    ['a list that a printed call added to', '{% set h = [] %}{{ h.push(me.name) }}', '{{ h|join }}'],
    ['the host', '', '{{ request.getHttpHost() }}'],
    ['the host, read earlier', '{% set host = request.getHttpHost() %}', '{{ host }}'],
    ['the path', '', '{{ request.getURI(true) }}'],
    ['the query', "{{ request.getQuery('q') }}", "{{ request.getQuery('q') }}"],
    ['a view variable', "{% do view.setVar('n', me.name) %}", "{{ view.getVar('n') }}"],
    ['the title', '{% do set_title(me.name) %}', '{{ get_title() }}'],
    ['a field default', "{% do set_default('n', me.name) %}", "{{ text_field('n') }}"],
    ['an asset', '{% do assets.addInlineJs(me.name) %}', '{{ assets.outputInlineJs() }}'],
    ['a base URI', "{% do url.setBaseUri('/' ~ me.name ~ '/') %}", "{{ url('a') }}"],
  ])('a fragment is not shared if it prints %s', async (_, before, body) => {
    const { pages } = await visit(['al', 'bo'], { before, body });
    expect(pages.map((page) => page.toLowerCase())).toEqual([
      expect.stringContaining('al'),
      expect.stringContaining('bo'),
    ]);
  });

  test.each([
    [
      'a service that the handler filled',
      '{{ basket.items|join }}',
      (services, user) => services.basket.items.push(user.name),
    ],
    [
      "one that it took from the host's scope",
      '{{ basket.items|join }}',
      (_, user, scope) => scope.resolve('basket').items.push(user.name),
    ],
    ['a title that it set through a service', '{{ get_title() }}', ({ seo }, user) => seo.greet(user.name)],
    ['a title that it set', '{{ get_title() }}', ({ tag }, user) => tag.setTitle(user.name)],
    [
      'a base URI that it made from the host',
      "{{ url('a') }}",
      ({ url }, user) => void url.setBaseUri(`//${user.name}.example.test/`),
    ],
    ['a text that it read from the session', '{{ given }}', ({ session }) => session.get('user').email],
  ])('nor if it prints %s', async (_, body, handle) => {
    const { pages } = await visit(['al', 'bo'], { body, handle });
    expect(pages).toEqual([expect.stringContaining('al'), expect.stringContaining('bo')]);
  });

  test.each([
    [
      'a service that is a promise',
      '{{ later.name }}',
      { later: asFunction(async (cradle) => (await 0, cradle.me)).scoped() },
    ],
    ['a subclass of Url that remembers the query', "{{ url('a') }}", { url: asClass(LocalUrl).scoped() }],
    [
      'a subclass of HttpRequest that remembers a header',
      '{{ request.who() }}',
      { request: asClass(KnowingRequest).scoped() },
    ],
  ])('nor if it prints %s', async (_, body, services) => {
    const { pages } = await visit(['al', 'bo'], { before: body, body, services, async: true });
    expect(pages).toEqual([expect.stringContaining('al'), expect.stringContaining('bo')]);
  });

  const READS =
    "{{ session.get('user').name }}{{ flash.output() }}{{ csrf_field() }}{{ auth.user.name }}{{ me.name }}";

  test.each([
    [false, READS, 'Site'],
    [true, READS, 'Site'],
    [false, `{{ menu.first }}${READS}`, 'Ada'],
    [false, '{{ menu.first }}{{ url.get(me.name) }}{{ basket.items.push(me.name) }}', 'Ada'],
  ])(
    'what is not personal is stored, on a page that is: async %s, after %s',
    async (async, before, first) => {
      const body = "{{ url('a') }} {{ menu.first }} {{ site.name }} {{ clock.zone }} {{ text_field('t') }}";
      const page = '/a /about Site UTC <input type="text" id="t" name="t" />';
      expect(await visit([first, 'bo'], { before, body, async })).toEqual({ pages: [page, page], runs: 1 });
    },
  );

  test('so are the helpers of subclasses', async () => {
    const services = {
      url: asClass(class extends Url {}).scoped(),
      tag: asClass(class extends Tag {}).scoped(),
    };
    const body = "{{ link_to('a', 'A') }}{{ text_field('t') }}";
    expect((await visit(['al', 'bo'], { before: READS, body, services })).runs).toBe(1);
  });

  test("so are the links of the application's own url service", async () => {
    const services = { url: asFunction(() => new Url({ baseUri: '/own/' })).scoped() };
    expect(await visit(['al', 'bo'], { before: READS, body: "{{ url('a') }}", services })).toEqual({
      pages: ['/own/a', '/own/a'],
      runs: 1,
    });
  });

  test.each(["request.getQuery('q')", 'request.getHttpHost()', 'request.getURI()'])(
    'so is %s, under a key that it went into',
    async (read) => {
      const { pages, runs } = await visit(['al', 'bo', 'al'], {
        key: `'list-' ~ ${read}`,
        body: `{{ ${read} }}`,
      });
      expect([pages.map((page) => /al|bo/.exec(page)[0]), runs]).toEqual([['al', 'bo', 'al'], 2]);
    },
  );

  test('a visitor cannot get a query stored by spelling the key', async () => {
    const { pages } = await visit(['k', 'bo'], { body: "{{ request.getQuery('q') }}" });
    expect(pages).toEqual(['k', 'bo']);
  });

  test('a query argument that is missing counts too', async () => {
    expect((await visit(['al', 'bo'], { body: "{{ request.getQuery('page', 'int', 1) }}" })).runs).toBe(2);
  });
});
