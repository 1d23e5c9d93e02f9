import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { markup, Markup, Volt } from 'volt-view';
import { voltWith } from '../../support/files.js';

const volt = new Volt({ autoescape: true });

class Ship {
  #crew = 3;
  name = 'Kestrel';
  get crew() {
    return this.#crew;
  }
  hail(whom) {
    return `${this.name} to ${whom}`;
  }
  toString() {
    return `<${this.name}>`;
  }
}

function* count(to, log = []) {
  try {
    for (let n = 1; n <= to; n++) yield (log.push(n), n);
  } finally {
    log.push('closed');
  }
}

describe.each(['renderString', 'renderStringAsync'])('%s', (method) => {
  const map = () => new Map([[9, 'nine'], ['b', 'bee'], [2, 'two']]); // prettier-ignore

  test.each([
    ['a class instance', "{{ v.name }} {{ v['crew'] }} {{ v.hail('port') }} {{ v }}", () => new Ship(), 'Kestrel 3 Kestrel to port &lt;Kestrel&gt;'],
    ['a method in another letter case', "{{ v.HAIL('x') }}", () => new Ship(), 'Kestrel to x'],
    ['an instance without fields', '{{ v ? 1 : 0 }}', () => new (class {})(), '1'],
    ['a Map', '{% for k, x in v %}{{ k }}={{ x }} {% endfor %}{{ v.b }} {{ v[9] }} {{ v|length }}', map, '9=nine b=bee 2=two bee nine 3'],
    ["a Map's entry before its members", "{{ v.size }} {{ v.keys }}[{{ v.values }}]", () => new Map([['size', 'XL'], ['keys', 4]]), 'XL 4[]'],
    ['a Map as JSON', '{{ v|json_encode|raw }}', map, '{"9":"nine","b":"bee","2":"two"}'],
    ['an empty Map', '{{ v is empty }}', () => new Map(), '1'],
    ['a Set', "{% for k, x in v %}{{ k }}{{ x }}{% endfor %} {{ 'b' in v }} {{ v|join('-') }}", () => new Set('ab'), '0a1b 1 a-b'],
    ['a generator', '{% for x in v %}{{ x }}/{{ loop.length }}{{ loop.last ? "." : "," }}{% endfor %}', () => count(2), '1/2,2/2.'],
    ['an empty generator', '{% for x in v %}x{% else %}none{% endfor %}', () => count(0), 'none'],
    ['a Date', '{{ v }} {{ v.getUTCFullYear() }}', () => new Date(86_400_000), '1970-01-02T00:00:00.000Z 1970'],
    ['a BigInt', '{{ v }} {{ v + 1 }} {{ v > 5 }} {{ v|json_encode }}', () => 2n ** 64n, '18446744073709551616 18446744073709551617 1 18446744073709551616'],
    ['negative zero', '{{ v }} {{ v * 1 }}', () => -0, '0 0'],
    ['a function', '{{ v(2) }}', () => (n) => n * 21, '42'],
    ['an object without a prototype', '{{ v.a }}{{ v|length }}', () => Object.assign(Object.create(null), { a: 'x' }), 'x1'],
    ['values of another realm', '{{ v.list|length }}{{ v.none ? 1 : 0 }}[{{ v.constructor }}]', () => runInNewContext('({ list: [1], none: {} })'), '10[]'],
    ['markup', "{{ v }}{{ v|length }}{{ v == '<b>' }}{{ v|upper }}", () => markup('<b>'), '<b>31<B>'],
  ])('%s', async (_, source, make, expected) => {
    expect(await volt[method](source, { v: make() })).toBe(expected);
  }); // prettier-ignore

  test('a generator is read only as far as the loop goes, then closed', async () => {
    const log = [];
    await volt[method]('{% for x in v %}{% if x == 2 %}{% break %}{% endif %}{% endfor %}', {
      v: count(9, log),
    });
    expect(log).toEqual([1, 2, 'closed']);
  });

  test('set copies a Map or a frozen hash, and changes an instance in place', async () => {
    const vars = { m: map(), h: Object.freeze({ a: Object.freeze([1]) }), ship: new Ship() };
    const source =
      "{% set m.b = 1, other = h, h.a[0] = 2, ship.name = 'Tern' %}{{ m.b }}{{ h.a[0] }}{{ other.a[0] }}";
    expect(await volt[method](source, vars)).toBe('121');
    expect([vars.m.get('b'), vars.ship.name]).toEqual(['bee', 'Tern']);
  });
});

test('a literal reaches JavaScript as an array, a plain object, or a Map when only that keeps its order', () => {
  const seen = [];
  volt.renderString("{% do keep([1, 2], ['a': 1], [2: 'x', 1: 'y']) %}", {
    keep: (...args) => seen.push(...args),
  });
  expect(seen).toStrictEqual([[1, 2], { a: 1 }, new Map([[2, 'x'], [1, 'y']])]); // prettier-ignore
});

test('Markup is its text to JavaScript too', () => {
  const html = new Markup('<b>');
  expect([`${html}`, JSON.stringify(html), html.length]).toEqual(['<b>', '"<b>"', 3]);
});

describe('prototypes', () => {
  const names = [
    'constructor',
    '__proto__',
    'prototype',
    'hasOwnProperty',
    '__defineGetter__',
    '__lookupGetter__',
  ];
  const holders = {
    hash: {},
    list: [],
    text: 'a',
    number: 1,
    ship: new Ship(),
    fn: Ship,
    map: new Map(),
    html: markup('a'),
  };

  describe.each(Object.keys(holders))('of %s', (holder) => {
    test.each(names)('%s cannot be read or called', (name) => {
      expect(
        volt.renderString(`${holder}:{{ ${holder}.${name} is defined }}{{ ${holder}[key] is defined }}`, {
          ...holders,
          key: name,
        }),
      ).toBe(`${holder}:`);
      expect(() => volt.renderString(`{{ ${holder}.${name}('x') }}`, holders)).toThrow('Unknown method');
    });
  });

  test.each(['call', 'apply', 'bind', 'toString'])("a function's %s cannot be called", (name) => {
    expect(() => volt.renderString(`{{ fn.${name}() }}`, { fn() {} })).toThrow('Unknown method');
  });

  test('a write to one of their names makes an ordinary key, or is refused', () => {
    const source = "{% set h['__proto__']['x'] = 1, h.constructor.prototype.y = 2 %}{{ h|json_encode|raw }}";
    expect(volt.renderString(source, { h: {} })).toBe(
      '{"__proto__":{"x":1},"constructor":{"prototype":{"y":2}}}',
    );
    expect(() => volt.renderString('{% set ship.__proto__.x = 1 %}', holders)).toThrow(
      'Cannot set "__proto__"',
    );
    expect([{}.x, {}.y, Ship.prototype.x]).toEqual([undefined, undefined, undefined]);
  });
});

describe('promises', () => {
  const later = (value) => new Promise((resolve) => setImmediate(resolve, value));
  async function* stream() {
    yield 'a';
    yield await later('b');
  }

  test.each([
    ['a variable', '{{ v }}', () => later('<'), '&lt;'],
    ['an attribute', '{{ v.a.b }}', () => ({ a: later({ b: later(1) }) }), '1'],
    ['a call', '{{ v().x() }}', () => async () => ({ x: async () => 'y' }), 'y'],
    ['a condition', '{% if v %}yes{% else %}no{% endif %}', () => later([]), 'no'],
    ['the items of a loop', '{% for x in v %}{{ x }}{% endfor %}', () => later([later(1), 2]), '12'],
    ['a thenable', '{{ v }}', () => ({ then: (resolve) => resolve('t') }), 't'],
    ['an async iterable', '{% for x in v %}{{ x }}{{ loop.revindex }}{% endfor %}', stream, 'a2b1'],
    [
      "a macro's argument",
      '{% macro m(x) %}[{{ x.a }}]{% endmacro %}{{ m(v) }}',
      () => ({ a: later(1) }),
      '[1]',
    ],
    ["a filter's input", '{{ v|upper }}', () => later('a'), 'A'],
  ])('%s is awaited by renderAsync, and refused by render', async (_, source, make, expected) => {
    expect(await volt.renderStringAsync(source, { v: make() })).toBe(expected);
    expect(() => volt.renderString(source, { v: make() })).toThrow('renderAsync');
  });

  test('filters, tests, partials and layouts are awaited', async () => {
    const files = {
      'a.volt': "{{ partial('b', ['x': 2|double]) }}{{ 3 is lucky ? 'y' : 'n' }}",
      'b.volt': '{{ x }}{{ v }}',
      'l.volt': '{{ v }}({{ content() }})',
    };
    const engine = voltWith(files, { layout: 'l' });
    engine.addFilter('double', async (n) => n * 2).addTest('lucky', async (n) => n === 7);
    expect(await engine.renderAsync('a', { v: later('!') })).toBe('!(4!n)');
  });

  test.each([
    ['v|join', stream, 'gather its items'],
    ["select('a', v)", stream, 'gather its items'],
    ['v|join', () => [later(1)], 'one inside a list'],
  ])('%s says what it cannot wait for', async (expression, make, reason) => {
    await expect(volt.renderStringAsync(`{{ ${expression} }}`, { v: make() })).rejects.toThrow(reason);
  });

  test('a rejection is placed in the template, even while another promise is being awaited', async () => {
    const cause = new Error('the database is down');
    const render = volt.renderStringAsync('{{ slow }}\n{{ failing }}', {
      slow: later(1),
      failing: Promise.reject(cause),
    });
    await expect(render).rejects.toMatchObject({ name: 'VoltError', line: 2, column: 4, cause });
  });
});
