import { asValue } from 'awilix';
import fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { voltPlugin } from 'volt-view/fastify';
import { FRAMEWORKS } from '../support/frameworks.js';
import { moved, render } from './support.js';

const each = (...expressions) => expressions.map((expression) => `{{ ${expression} }}`).join('|');
const calls = (service, methods) => each(...methods.split(' ').map((name) => `${service}.${name}()`));

describe('outside a request', () => {
  test.each([
    ['user-profiles/edit_all', '|user-profiles|edit_all|UserProfilesController|editAllAction'],
    ['admin/posts/show', 'admin|posts|show|PostsController|showAction'],
    ['about', '|about|index|AboutController|indexAction'],
  ])('the dispatcher reads the name %s, also in a layout', (name, output) => {
    const layout = calls(
      'dispatcher',
      'getModuleName getControllerName getActionName getHandlerClass getActiveMethod',
    );
    expect(moved({ [`${name}.volt`]: '', 'index.volt': layout }).render(name)).toBe(output);
  });

  test.each(['render', 'renderAsync'])("the view's members are its variables, in %s", async (method) => {
    const volt = moved({
      'a.volt':
        "{% set this.view.title = 'T' %}" +
        each('view.n', "this.view['n']", 'view.none is defined', 'view.then'),
      'index.volt': each('content()', 'view.title', 'title', "view.getParamsToView()|keys|join(',')"),
    });
    expect(await volt[method]('a', { n: 1, then: 2 })).toBe('1|1|||T|T|n,then,title');
  });

  test('view.partial awaits what it prints, escapes it once, and cannot run away', async () => {
    const volt = moved(
      {
        'a.volt': "{{ view.partial('bit', ['v': v]) }}{{ view.getPartial('bit') }}",
        'bit.volt': '<i>{{ v }}</i>',
        'loop.volt': "{{ view.partial('loop') }}",
      },
      { autoescape: true },
    );
    expect(await volt.renderAsync('a', { v: Promise.resolve('<') })).toBe('<i>&lt;</i><i>&lt;</i>');
    await expect(volt.renderAsync('loop')).rejects.toThrow('include depth');
  });

  test('the router reads as a request for /', () => {
    const source = each('router.getRewriteUri()', 'router.getMatchedRoute().getName()');
    expect(render(source, {}, { routes: { home: '/' } })).toBe('/|home');
  });

  test('di reaches the container', () => {
    const volt = moved();
    volt.container.register({ config: asValue({ name: 'shop' }) });
    expect(
      volt.renderString(each("di.get('config').name", "this.getDI().has('url')", "di.has('none')")),
    ).toBe('shop|1|');
    for (const name of ['none', 'constructor', '__proto__', 'toString', 'createScope'])
      expect(() => volt.renderString('{{ di.get(name) }}', { name })).toThrow(`Unknown service "${name}"`);
  });
});

test("on Fastify, a route's name comes from its config, and the page for no route has none", async () => {
  const volt = moved({ 'a.volt': "{{ router.wasMatched() ? router.getMatchedRoute().getName() : 'none' }}" });
  const app = await fastify().register(voltPlugin, { volt });
  const handler = (request, reply) => reply.view('a');
  app.get('/', { config: { name: 'home' } }, handler).setNotFoundHandler(handler);
  expect([(await app.inject('/')).body, (await app.inject('/no')).body]).toEqual(['home', 'none']);
});

describe.each(FRAMEWORKS)('on $name', ({ serve, sessions: [session] }) => {
  /** Serves one view, and gives a function that asks for it. */
  async function serving(source, { path = '/', handle, ...options } = {}) {
    const volt = moved({ 'posts/show.volt': source }, options);
    const handler = ({ services, render }) => (handle?.(services), render('posts/show'));
    const address = await serve(volt, { [path]: handler }, { session });
    return async (url = '/', init) => (await fetch(address + url, init)).text();
  }

  test("the view's parameters are the application's, and none of the framework's", async () => {
    const get = await serving(
      each('view.getParamsToView()|json_encode', 'view.getLayout()', 'view.getRenderLevel()'),
      { handle: ({ view }) => view.setParamToView('a', 1).setLayout('main').setRenderLevel(1) },
    );
    expect(await get()).toBe('{"a":1}|main|1');
  });

  test("the dispatcher has the route's parameters", async () => {
    const source = each(
      "dispatcher.getParam('id', 'int') + 1",
      "dispatcher.getParam('no', null, 'x')",
      "dispatcher.hasParam('constructor')",
      'router.getParams()|json_encode',
    );
    const get = await serving(source, { path: '/p/:id/:slug' });
    expect(await get('/p/7x/a%20b')).toBe('8|x||{"id":"7x","slug":"a b"}');
  });

  test('a handler can set what the dispatcher says, for its own request', async () => {
    const source = `${each('view.getControllerName()', 'router.getActionName()', 'dispatcher.getParam(0)')}|${calls('dispatcher', 'getModuleName getHandlerClass')}`;
    const get = await serving(source, {
      handle({ dispatcher, request }) {
        if (request.has('set'))
          dispatcher
            .setModuleName('m')
            .setNamespaceName('App')
            .setControllerName('c')
            .setActionName('a')
            .setParams([5]);
      },
    });
    expect([await get('/?set'), await get()]).toEqual([
      'c|a|5|m|App\\CController',
      'posts|show|||PostsController',
    ]);
  });

  test('the router names the route by the routes option, under the base URI', async () => {
    const routes = { other: '/p/{name}', post: '/p/{id:[0-9]+}' };
    const source = each(
      'router.getRewriteUri()',
      'router.getMatchedRoute().getName()',
      'router.getMatchedRoute().getPattern()',
    );
    const handle = ({ router, request }) =>
      request.has('as') && router.setMatchedRouteName(request.get('as'));
    const get = await serving(source, { path: '/shop/p/:id', baseUri: '/shop/', routes, handle });
    expect(await get('/shop/p/7?a=1')).toBe('/p/7|post|/p/{id:[0-9]+}');
    expect(await get('/shop/p/7?as=own')).toBe('/p/7|own|/shop/p/:id');
  });

  test('the request answers as in Phalcon', async () => {
    const get = await serving(
      [
        each(
          "request.get('a')",
          "request.get('q', 'upper')",
          "request.has('q')",
          "request.getPut('a')",
          "request.isMethod(['put'])",
        ),
        calls('request', 'isPut isDelete isSecure getHTTPReferer getUserAgent getBestLanguage getServerName'),
        each(
          "request.getHeaders()['User-Agent']",
          "request.getServer('QUERY_STRING')",
          "request.hasServer('PATH')",
        ),
        each(
          "_GET['a']",
          "_POST['a']",
          "_REQUEST['a']",
          "_SERVER['REQUEST_METHOD']",
          "_SERVER['HTTP_USER_AGENT']",
          "_GET['no'] is defined",
        ),
      ].join(' '),
    );
    const headers = {
      referer: 'http://example.test/',
      'user-agent': 'UA',
      'accept-language': 'en;q=0.5, sv-SE',
    };
    const html = await get('/?a=query&q=x', {
      method: 'PUT',
      headers,
      body: new URLSearchParams({ a: 'body' }),
    });
    expect(html.split(' ')).toEqual([
      'body|X|1|body|1',
      '1|||http://example.test/|UA|sv-SE|127.0.0.1',
      'UA|a=query&q=x|',
      'query|body|body|PUT|UA|',
    ]);
  });

  test('cookies and the session', async () => {
    const source = each(
      "cookies.has('a')",
      "cookies.get('a')",
      "cookies.get('no').getValue(null, 'x')",
      "_COOKIE['b']",
      'session.user',
      "_SESSION['user']",
      'session.no is defined',
      'session.getId()|length > 9',
    );
    const get = await serving(source, { handle: ({ session }) => (session.user = 'Ann') });
    expect(await get('/', { headers: { cookie: 'a=x%20y=; b=%; a=2' } })).toBe('1|x y=|x|%|Ann|Ann||1');
  });

  test('flash messages are printed by a condition that asks for them', async () => {
    const source = '{% if flash.output() %}<p>{{ flash.output() }}</p>{% else %}.{% endif %}';
    const get = await serving(source, { handle: ({ flash }) => flash.error('No') });
    expect(await get()).toBe('<div class="errorMessage">No</div>\n.');
  });

  test.each([
    "dispatcher.getParam('who')",
    "dispatcher.getParam('set')",
    'router.getRewriteUri()',
    "request.get('who')",
    'request.getUserAgent()',
    "_SERVER['HTTP_USER_AGENT']",
    "cookies.get('who')",
    'session.who',
    'view.who',
    "view.getPartial('bit', ['v': session.who])",
    'title()',
  ])("a cached fragment never shows one visitor's %s to the next", async (expression) => {
    const volt = moved({
      'a.volt': `{% do view.setVar('who', session.who) %}{% set early = ${expression} %}{% cache 'k' %}{{ ${expression} }}{% endcache %}`,
      'bit.volt': "{% cache 'inner' %}{{ v }}{% endcache %}",
    });
    const address = await serve(
      volt,
      {
        '/:who'({ request, services, render }) {
          const { who } = request.params;
          request.session.who = who;
          services.dispatcher.setParam('set', who);
          services.tag.title().set(who);
          render('a');
        },
      },
      { session },
    );
    for (const who of ['Ann', 'Bob']) {
      const response = await fetch(`${address}/${who}?who=${who}`, {
        headers: { 'user-agent': who, cookie: `who=${who}` },
      });
      expect(await response.text()).toContain(who);
    }
  });
});
