import { get } from 'node:http';
import { fastifyAwilixPlugin } from '@fastify/awilix';
import { asClass, asFunction, asValue, createContainer } from 'awilix';
import { scopePerRequest } from 'awilix-express';
import request from 'supertest';
import { describe, expect, test, vi } from 'vitest';
import { Tag, Url, View, ViewCache, Volt } from 'volt-view';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

function counter(dispose = () => {}) {
  return asFunction(() => ({
    n: 0,
    next() {
      return ++this.n;
    },
  }))
    .scoped()
    .disposer(dispose);
}

describe.each(FRAMEWORKS)('$name', ({ name, serve }) => {
  test('the handler, view, partial, macro and layout share one instance, which is disposed of once', async () => {
    const files = {
      'page.volt':
        "{% macro m() %}{{ count.next() }}{% endmacro %}{{ count.next() }}{{ partial('part', []) }}{{ m() }}",
      'part.volt': '{{ count.next() }}',
      'layout.volt': '{{ content() }}{{ this.count.next() }}',
    };
    const volt = voltWith(files, { layout: 'layout' });
    const disposed = [];
    volt.container.register({ count: counter(({ n }) => disposed.push(n)) });
    const url = await serve(volt, { '/': ({ services, render }) => (services.count.next(), render('page')) });
    await request(url).get('/').expect(200, '2345');
    await request(url).get('/').expect(200, '2345');
    await vi.waitFor(() => expect(disposed).toEqual([5, 5]));
  });

  test('no scope is made until a scoped service is asked for', async () => {
    const volt = voltWith({ 'plain.volt': "{{ link_to('a', site) }}", 'scoped.volt': '{{ count.next() }}' });
    volt.container.register({ count: counter(), site: asValue('S') });
    const createScope = vi.spyOn(volt.container, 'createScope');
    const url = await serve(volt, { '/:view': ({ request, render }) => render(request.params.view) });
    await request(url).get('/plain').expect(200, '<a href="/a">S</a>');
    expect(createScope).not.toHaveBeenCalled();
    await request(url).get('/scoped').expect(200, '1');
    expect(createScope).toHaveBeenCalledOnce();
  });

  test("an application's service gets the request's built-ins", async () => {
    const volt = voltWith({ 'page.volt': '{% do seo.apply() %}{{ get_title() }}' });
    volt.container.register({
      seo: asFunction(({ tag, request }) => ({ apply: () => tag.setTitle(request.getQuery('t')) })).scoped(),
    });
    await request(await serve(volt, { '/': ({ render }) => render('page') }))
      .get('/?t=Hi')
      .expect(200, 'Hi');
  });

  test('a client that leaves does not take the services from a running handler', async () => {
    const volt = new Volt({ views: 'views' });
    const events = [];
    volt.container.register({ count: counter(() => events.push('disposed')), late: counter() });
    const url = await serve(volt, {
      async '/'({ request, services, send }) {
        services.count.next();
        await new Promise((resolve) => (request.socket.once('close', resolve), client.destroy()));
        await new Promise(setImmediate);
        events.push(services.count.next(), services.late.next());
        send('nobody listens');
      },
    });
    const client = get(url).on('error', () => {});
    await vi.waitFor(() => expect(events).toEqual([2, 1, 'disposed']));
  });

  test('a transient service is disposed of, also as a dependency', async () => {
    const volt = new Volt({ container: createContainer() });
    const disposed = [];
    let made = 0;
    volt.container.register({
      link: asFunction(() => ++made).disposer((n) => disposed.push(n)),
      job: asFunction(({ link }) => link).scoped(),
    });
    const url = await serve(
      volt,
      { '/': ({ services, send }) => send(`${services.link}${services.job}${disposed}`) },
      { views: 'views' },
    );
    await request(url).get('/').expect(200, '12');
    await vi.waitFor(() => expect(disposed).toEqual([2, 1]));
  });

  test.each(['the same container', 'another container'])(
    "the host's scope of %s is reused",
    async (which) => {
      const container = createContainer({ strict: true });
      const disposed = [];
      container.register({
        count: counter(({ n }) => disposed.push(n)),
        link: asFunction(({ url }) => url.get('x')).scoped(),
      });
      const volt = voltWith(
        { 'page.volt': '{{ user }} {{ count.next() }} {{ link }}' },
        which === 'the same container' ? { container } : {},
      );
      const prepare = (app) =>
        name === 'Fastify'
          ? app.register(fastifyAwilixPlugin, { container, disposeOnResponse: true })
          : app.use(scopePerRequest(container));
      const routes = {
        '/'({ request, render }) {
          const scope = request.diScope ?? request.container;
          scope
            .register({ user: asValue('Ada') })
            .resolve('count')
            .next();
          return render('page');
        },
      };
      await request(await serve(volt, routes, { prepare }))
        .get('/')
        .expect(200, 'Ada 2 /x');
      // @fastify/awilix disposes of its scope, and awilix-express does not.
      await vi.waitFor(() => expect(disposed).toEqual(name === 'Fastify' ? [2] : []));
    },
  );
});

describe.each(FRAMEWORKS.filter(({ name }) => name !== 'Fastify'))(
  '$name with awilix-express',
  ({ serve }) => {
    test("work that outlasts the response still has the host's scope", async () => {
      const disposed = [];
      const container = createContainer({ strict: true }).register({
        count: counter(() => disposed.push('scoped')),
        link: asFunction(() => 1).disposer(() => disposed.push('transient')),
      });
      let scope;
      const routes = { '/': ({ request, render }) => ((scope = request.container), render('page')) };
      const volt = voltWith({ 'page.volt': '{{ count.next() }}{{ link }}' }, { container });
      const url = await serve(volt, routes, { prepare: (app) => app.use(scopePerRequest(container)) });
      await request(url).get('/').expect(200, '11');
      await vi.waitFor(() => expect(disposed).toEqual(['transient']));
      expect(scope.resolve('count').next()).toBe(2);
    });
  },
);

describe('outside a request', () => {
  test.each(['renderString', 'renderStringAsync'])(
    '%s has state of its own, and disposes of it',
    async (method) => {
      const volt = new Volt();
      const dispose = vi.fn();
      volt.container.register({ count: counter(dispose) });
      const source =
        "{{ count.next() }}{{ get_title() }}{{ url('a') }}{% do set_title('T') %}{% do url.setBaseUri('/x/') %}";
      expect([await volt[method](source), await volt[method](source)]).toEqual(['1/a', '1/a']);
      await vi.waitFor(() => expect(dispose).toHaveBeenCalledTimes(2));
    },
  );

  test('a given scope supplies the services, and is left open', () => {
    const volt = new Volt();
    const scope = volt.container
      .register({ count: counter() })
      .createScope()
      .register({ user: asValue('Ada') });
    scope.resolve('tag').setTitle('T');
    const render = () => volt.renderString('{{ user }}{{ count.next() }}{{ get_title() }}', {}, { scope });
    expect([render(), render()]).toEqual(['Ada1T', 'Ada2T']);
  });

  test('a service that needs a visitor says what to set up', () => {
    expect(() => new Volt().renderString('{{ csrf_field() }}')).toThrow(
      /needs a request.*voltServices.*express-session/,
    );
  });
});

describe('replacing a built-in', () => {
  test('reaches the helpers that use it, before or after the Volt is made', () => {
    const url = asValue({ get: (path) => `/mine/${path}` });
    const before = new Volt({ container: createContainer().register({ url }) });
    const after = new Volt();
    after.container.register({ url });
    for (const volt of [before, after])
      expect(volt.renderString("{{ link_to('a', 'A') }}")).toBe('<a href="/mine/a">A</a>');
  });

  test('a subclass keeps the rest of its behaviour', () => {
    const volt = new Volt();
    class StyledTag extends Tag {
      textField(name) {
        return super.textField(name, { class: 'input' });
      }
    }
    volt.container.register({ tag: asClass(StyledTag).scoped() });
    expect(volt.renderString("{% do set_default('a', 1) %}{{ text_field('a') }}")).toBe(
      '<input type="text" id="a" name="a" value="1" class="input" />',
    );
  });
});

describe.each(['scoped', 'singleton', 'transient'])('a %s subclass', (lifetime) => {
  class OwnConstructor extends Url {
    constructor() {
      super();
    }
  }

  test.each([class Bare extends Url {}, OwnConstructor])(
    'of Url keeps the settings, also later ones: %o',
    (Subclass) => {
      const volt = new Volt({ baseUri: '/app/', staticBaseUri: '/static/', routes: { post: '/posts/:id' } });
      volt.container.register({ url: asClass(Subclass)[lifetime]() });
      const source = "{{ url(['for': 'post', 'id': 1]) }} {{ static_url('a.css') }}";
      expect(volt.renderString(source)).toBe('/app/posts/1 /static/a.css');
      volt.setOptions({ baseUri: '/v2/' });
      expect(volt.renderString(source)).toBe('/v2/posts/1 /static/a.css');
    },
  );

  test('of ViewCache keeps its fragments between renders', () => {
    const volt = new Volt();
    volt.container.register({ viewCache: asClass(class extends ViewCache {})[lifetime]() });
    const render = (v) => volt.renderString("{% cache 'k' %}{{ v }}{% endcache %}", { v });
    expect([render(1), render(2)]).toEqual(['1', '1']);
  });
});

test('a subclass of View knows its page and the templates', () => {
  const volt = voltWith({ 'page.volt': "{{ view.getVar('v') }}{{ view.exists('page') }}" });
  volt.container.register({ view: asClass(class extends View {}).scoped() });
  expect(volt.render('page', { v: 'v' })).toBe('v1');
});
