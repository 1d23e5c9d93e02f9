import { setTimeout as sleep } from 'node:timers/promises';
import { asValue } from 'awilix';
import Keyv from 'keyv';
import { LRUCache } from 'lru-cache';
import { LRUCache as OlderLRUCache } from 'lru-cache10';
import mongoose from 'mongoose';
import request from 'supertest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ViewCache, Volt } from 'volt-view';
import { voltWith } from '../support/files.js';
import { FRAMEWORKS } from '../support/frameworks.js';

const CACHED = "{% cache 'k' 60 %}{{ next() }}{% endcache %}";

/** `next()` counts how often a body has run. */
function counting(viewCache) {
  let runs = 0;
  const volt = new Volt().addFunction('next', () => ++runs).addFunction('pause', () => sleep(5));
  if (viewCache) volt.container.register({ viewCache: asValue(viewCache) });
  return volt;
}

describe.each([
  ['memory, sync', 'renderString', () => undefined],
  ['memory, async', 'renderStringAsync', () => undefined],
  ['lru-cache', 'renderString', () => new ViewCache({ store: new LRUCache({ max: 9 }) })],
  [
    'another copy of lru-cache',
    'renderString',
    () => new ViewCache({ store: new OlderLRUCache({ max: 9 }) }),
  ],
  ['a bare lru-cache', 'renderString', () => new OlderLRUCache({ max: 9 })],
  ['Keyv', 'renderStringAsync', () => new ViewCache({ store: new Keyv() })],
  ['a bare Keyv', 'renderStringAsync', () => new Keyv()],
])('on %s', (_, method, store) => {
  test('a hit does not run the body, until the key is deleted or the cache cleared', async () => {
    const volt = counting(store());
    const twice = async () => (await volt[method](CACHED)) + (await volt[method](CACHED));
    expect(await twice()).toBe('11');
    await volt.container.resolve('viewCache').delete('k');
    expect(await twice()).toBe('22');
    await volt.container.resolve('viewCache').clear();
    expect(await twice()).toBe('33');
  });

  test('a fragment expires', async () => {
    const volt = counting(store());
    const source = "{% cache 'k' 0.02 %}{{ next() }}{% endcache %}";
    await volt[method](source);
    await sleep(60);
    expect(await volt[method](source)).toBe('2');
  });

  test('fragments nest, even under one key', async () => {
    const volt = counting(store());
    expect(await volt[method](`{% cache 'outer' %}${CACHED}{{ next() }}{% endcache %}${CACHED}`)).toBe('121');
    expect(await volt[method]("{% cache 'x' %}a{% cache 'x' %}b{% endcache %}{% endcache %}")).toBe('ab');
  });

  test('a body that throws stores nothing', async () => {
    const volt = counting(store());
    const source = "{% cache 'k' %}a{{ 1 / n }}{% endcache %}";
    await expect(async () => volt[method](source, { n: 0 })).rejects.toThrow('Division by zero');
    expect(await volt[method](source, { n: 1 })).toBe('a1');
  });
});

describe('concurrent renders', () => {
  const slow = "{% cache 'k' %}{{ next() }}{{ pause() }}{% endcache %}";

  test('run a missing body once', async () => {
    const volt = counting();
    expect(await Promise.all([1, 2, 3].map(() => volt.renderStringAsync(slow)))).toEqual(['1', '1', '1']);
  });

  test('do not store a body whose key was deleted while it ran', async () => {
    const volt = counting();
    await volt.renderStringAsync("{% cache 'k' %}{{ next() }}{% do viewCache.delete('k') %}{% endcache %}");
    expect(await volt.renderStringAsync(slow)).toBe('2');
  });

  test('that nest two keys in opposite orders do not wait for each other', async () => {
    const source = '{% cache a %}{{ pause() }}{% cache b %}x{% endcache %}{% endcache %}';
    const volt = counting();
    const pages = [
      volt.renderStringAsync(source, { a: 1, b: 2 }),
      volt.renderStringAsync(source, { a: 2, b: 1 }),
    ];
    expect(await Promise.all(pages)).toEqual(['x', 'x']);
  });
});

test('the default store is bounded in bytes', () => {
  const volt = counting(new ViewCache({ maxBytes: 5000 }));
  const render = (key) =>
    volt
      .renderString('{% cache key %}{{ next() }}{{ pad }}{% endcache %}', { key, pad: ' '.repeat(1000) })
      .trim();
  expect(['a', 'b', 'a', 'c', 'b'].map(render)).toEqual(['1', '2', '1', '3', '4']);
});

test('a fragment is stored as its HTML under its key, which is how version 0.1 left it', async () => {
  const store = new Keyv();
  await store.set('old', '<p>stored</p>');
  const source = `{% cache 'old' %}new{% endcache %}${CACHED}`;
  expect(await counting(store).renderStringAsync(source)).toBe('<p>stored</p>1');
  expect(await store.get('k')).toBe('1');
});

test('an ObjectId is a key, by its text', async () => {
  const volt = counting();
  const id = (digit) => new mongoose.Types.ObjectId(digit.repeat(24));
  const render = (digit) => volt.renderString('{% cache id %}{{ next() }}{% endcache %}', { id: id(digit) });
  expect(['a', 'b', 'a'].map(render)).toEqual(['1', '2', '1']);
  await volt.container.resolve('viewCache').delete(id('a'));
  expect(render('a')).toBe('3');
});

test('a missing key is an error', () => {
  expect(() => counting().renderString('{% cache ghost %}{% endcache %}')).toThrow(
    'must be a string or a number',
  );
});

test('an async store in a sync render names the async option', () => {
  expect(() => counting(new Keyv()).renderString(CACHED)).toThrow('"async" option');
});

describe('a store that fails', () => {
  const failing = (answer) => ({ get: answer, set: answer, delete: answer, clear: answer });

  test.each([
    ['rejects', () => Promise.reject(new Error('refused')), 'refused'],
    ['throws', () => JSON.parse('{'), 'JSON'],
    ['hangs', () => new Promise(() => {}), 'no answer within 20 ms'],
  ])('because it %s leaves the page whole, and is reported', async (_, answer, message) => {
    const onError = vi.fn();
    const cache = new ViewCache({ store: failing(answer), timeout: 20, onError });
    expect(await counting(cache).renderStringAsync(CACHED + CACHED)).toBe('12');
    expect(onError.mock.calls[0][0].message).toContain(message);
    expect(await cache.delete('k')).toBe(false);
  });

  test('is a process warning when there is no hook', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await counting(failing(() => Promise.reject(new Error('refused')))).renderStringAsync(CACHED);
    expect(warn).toHaveBeenCalledOnce();
  });
});

describe.each(FRAMEWORKS)(
  'on $name, a fragment is never served to another visitor',
  ({ serve, sessions }) => {
    test.each([
      ['a CSRF token', '', '{{ csrf_field() }}'],
      ['a token that was read earlier', '{% set token = security.getToken() %}', '{{ token }}'],
      ['a flash message', '', '{{ flash.output() }}'],
      ['session data', '', "{{ session.get('who') }}"],
      ['a test of session data', '{% set s = session %}', "{{ s.get('who') == 'ada' ? 'yes' : 'no' }}"],
      ['a refilled field', '', "{{ text_field('who') }}"],
      ['a private inner fragment', '', "{% cache 'inner' %}{{ session.get('who') }}{% endcache %}"],
    ])('if it used %s', async (_, before, body) => {
      const volt = voltWith(
        { 'page.volt': `${before}{% cache 'k' %}{{ pause() }}${body}{% endcache %}` },
        { async: true },
      );
      volt.addFunction('pause', () => sleep(10));
      const routes = {
        '/'({ request: { body }, services, render }) {
          services.session.set('who', body.who);
          services.flash.notice(body.who);
          return render('page');
        },
      };
      const url = await serve(volt, routes, { session: sessions[0] });
      const visit = async (who) => (await request(url).post('/').send({ who }).expect(200)).text;
      const [first, alongside] = await Promise.all([visit('ada'), visit('bob')]);
      expect(alongside).not.toBe(first);
      await visit('ada');
      expect(await visit('cyd')).not.toBe(first);
    });
  },
);
