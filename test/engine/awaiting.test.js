import { setTimeout as sleep } from 'node:timers/promises';
import { asValue } from 'awilix';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { voltWith } from '../support/files.js';
import { output } from '../support/processes.js';

/** Like the query of a database library: each `then` runs it again. */
class Query {
  runs = 0;
  then(resolve) {
    resolve(`r${++this.runs}`);
  }
}

describe('a lazy query', () => {
  test('runs once in a render, however it is reached', async () => {
    const q = new Query();
    const volt = voltWith(
      {
        'page.volt': `{% macro m(a) %}{{ a.q }}{{ q }}{% endmacro %}{{ q }}{{ partial('q') }}{{ s.q }}{{ s['q'] }}{{ m(s) }}{% for v in [q] %}{{ v }}{% endfor %}{{ get() }}{{ served }}`,
        'q.volt': '{{ q }}',
      },
      { globals: ['q'] },
    );
    volt.container.register({ served: asValue(q) });
    expect(await volt.renderAsync('page', { q, s: { q }, get: () => q })).toBe('r1'.repeat(9));
    expect(await volt.renderAsync('q', { q })).toBe('r2');
  });

  test('does not run unless it is read', async () => {
    const q = new Query();
    await new Volt().renderStringAsync('{{ s.a }}', { q, s: { a: sleep(1, 'a'), q } });
    expect(q.runs).toBe(0);
  });
});

test('a promise that rejects while another is awaited is the error of the page', async () => {
  const cases = [
    ['{{ page.a }}{{ page.b }}', '{ page: { a: slow(), b: fails() } }'],
    ['{{ a }}{{ page.deep.b }}', '{ a: slow(), page: { deep: { b: fails() } } }'],
    ['{{ page.a }}{{ page.b }}', '{ page: Promise.resolve({ a: slow(), b: fails() }) }'],
    ['{{ page.a }}{{ page.b }}', '{ page: new Map([["a", slow()], ["b", fails()]]) }'],
    ['{{ page.a }}{{ page.b }}', '{ page: new (class { a = slow(); b = fails() })() }'],
    ['{% set p = load() %}{{ p.a }}{{ p.b }}', '{ load: () => ({ a: slow(), b: fails() }) }'],
    ['{% for v in list %}{{ v }}{% endfor %}', '{ list: [slow(), ...Array(5000).fill(1), fails()] }'],
    ['{{ a }}{{ page.deep.b }}', '{ rows: Array(5000).fill({}), a: slow(), page: { deep: { b: fails() } } }'],
    ['{{ a }}{{ rows[20].b }}', '{ a: slow(), rows: [...Array(20).fill(0), { b: fails() }] }'],
    ['{{ a }}{% for v in all %}{{ v }}{% endfor %}', '{ a: slow(), all: new Set([fails()]) }'],
    ['{% for v in list %}{{ v.a }}{% endfor %}', '{ list: [{ a: slow() }, { a: fails() }] }'],
  ];
  const code = `import { Volt } from 'volt-view';
    const slow = () => new Promise((resolve) => setTimeout(resolve, 5, 'a'));
    const fails = () => Promise.reject(new Error('No b'));
    const show = (error) => console.log(error.name, error.cause.message);
    ${cases.map(([source, vars]) => `await new Volt().renderStringAsync('${source}', ${vars}).catch(show);`).join('\n')}`;
  expect((await output(code)).split('\n')).toEqual(cases.map(() => 'VoltError No b'));
});

test('looking for such promises runs no getter and no trap, and skips most of large data', async () => {
  const seen = [];
  const trap =
    (name) =>
    (...args) => (seen.push(name), Reflect[name](...args));
  const last = Promise.resolve();
  last.then = last.catch = () => seen.push('the end of the list');
  const page = {
    a: sleep(1, 'a'),
    get costly() {
      return seen.push('getter');
    },
    proxy: new Proxy({}, { ownKeys: trap('ownKeys'), getPrototypeOf: trap('getPrototypeOf') }),
    rows: [...Array(100_000).fill(0), last],
  };
  expect(await new Volt().renderStringAsync('{{ page.a }}', { page })).toBe('a');
  expect(seen).toEqual([]);
});
