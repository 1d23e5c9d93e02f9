import { transformSync } from 'esbuild';
import mongoose from 'mongoose';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const volt = new Volt({ autoescape: true });
const print = (expression, vars) => volt.renderString(`{{ ${expression} }}`, vars);
const keysInLoop = (v) => volt.renderString('{% for k, x in v %}{{ k }} {% endfor %}', { v }).trim();

describe('two instances', () => {
  const SOURCE =
    'class { #id; name = "Ada"; constructor(id) { this.#id = id } is(other) { return this.#id === other.#id } }';
  const classOf = (code) => new Function(`${code}; return globalThis.User ?? User`)();
  const Private = classOf(`const User = ${SOURCE}`);
  const secrets = new WeakMap();
  const keep = (id, owner) => secrets.set(owner, id);
  const ID = Symbol('id');

  /* prettier-ignore */
  const HIDING = {
    'a #private field': Private,
    "a parent's #private field": class extends Private { role = 'admin'; },
    'a #private field, compiled away and minified': classOf(transformSync(`const User = ${SOURCE}`, { target: 'es2020', minify: true }).code),
    'a #private field that its text leaves out': class { #id; constructor(id) { this.#id = id; } get id() { return this.#id; } toString() { return 'Ada'; } },
    'a #private field that its JSON leaves out': class { #id; constructor(id) { this.#id = id; } get id() { return this.#id; } toJSON() { return { name: 'Ada' }; } },
    'a WeakMap': class { name = 'Ada'; constructor(id) { secrets.set(this, id); } },
    'a WeakMap that knows it by another name': classOf('const w = new WeakMap(); function User(e){var t=this;t.name="Ada",w.set(t,e)}'),
    'a store that takes it last': class { name = 'Ada'; constructor(id) { keep(id, this); } },
    'a WeakMap, in a call with spaces': classOf('const w = new WeakMap(); function User( id ) { this.name = "Ada"; w.set( this, id ); }'),
    'a field that its JSON leaves out': class { _name = 'Ada'; constructor(id) { this._id = id; } toJSON() { return { name: this._name }; } },
    'a symbol': class { name = 'Ada'; constructor(id) { this[ID] = id; } },
    'a field that is not enumerable': class { name = 'Ada'; constructor(id) { Object.defineProperty(this, 'id', { value: id }); } },
    'a closure': class { name = 'Ada'; constructor(id) { this.id = () => id; } },
    'a native slot': class extends Error { name = 'Ada'; },
  };

  test.each(Object.entries(HIDING))('that differ in %s are not equal', (_, User) => {
    const [a, b] = [new User(1), new User(2)];
    const vars = { a, b, rows: [{ by: a }, { by: b }] };
    expect(print("[a == b, a is b, a in [b], [a] == [b], ['k': a] == ['k': b], a === b]|join", vars)).toBe(
      '',
    );
    expect(
      print("[a == a, a in [b, a], [a, b, a]|unique|length, rows|where('by', b)|length]|join", vars),
    ).toBe('1121');
    expect(
      volt.renderString('{% switch a %}{% case b %}b{% break %}{% case a %}a{% endswitch %}', vars),
    ).toBe('a');
  });

  test('that show all their state compare by their fields', () => {
    class Point {
      constructor(fields) {
        Object.assign(this, fields);
        this.colour = '#fff';
      }
      get label() {
        return `Point #${this.x}, see #map`;
      }
    }
    const [a, b, c] = [1, 1, 2].map((x) => new Point({ x }));
    expect(print('[a == b, a != c, a < c, [a, b, c]|unique|length]|join', { a, b, c })).toBe('1112');
  });

  const PUBLIC = 'const User = class { name = "Ada"; constructor(id) { this.id = id } }';

  /* prettier-ignore */
  const SHOWING = {
    'fields that are compiled away': classOf(transformSync(PUBLIC, { target: 'es2020' }).code),
    'a text made of its JSON': class { constructor(id) { this.id = id; } toString() { return JSON.stringify(this); } },
    'a JSON that renames its fields': class { constructor(id) { this._id = id; } toJSON() { return { id: this._id }; } },
    'chained and bound methods': class { constructor(id) { this.id = id; } self() { return this; } bound() { return this.self.bind(this); } },
  };

  test.each(Object.entries(SHOWING))('with %s are still plain records', (_, User) => {
    expect(print('[a == b, a != c]|join', { a: new User(1), b: new User(1), c: new User(2) })).toBe('11');
  });

  test('are equal when they say so, with equals or by one text that they print and store', () => {
    class Account extends Private {
      equals(other) {
        return this.is(other);
      }
    }
    for (const of of [(id) => new Account(id), (id) => new URL(`https://example.com/${id}`)])
      expect(print('[a == b, a != c, [a, b, c]|unique|length]|join', { a: of(1), b: of(1), c: of(2) })).toBe(
        '112',
      );
  });
});

describe('mongoose', () => {
  const { ObjectId } = mongoose.Types;
  const Post = mongoose.model(
    'Post',
    new mongoose.Schema({
      title: String,
      size: Number,
      place: { city: String },
      tags: [String],
      notes: [{ text: String }],
      price: mongoose.Schema.Types.Decimal128,
    }),
  );
  const [ONE, TWO, DIGITS] = [
    '65e6f0a1b2c3d4e5f6a7b8c1',
    '65e6f0a1b2c3d4e5f6a7b8c2',
    '651234567890123456789012',
  ];
  const load = (_id, title = 'Tea') =>
    Post.hydrate({
      _id,
      title,
      size: 3,
      place: { city: 'Oslo' },
      tags: ['b', 'a'],
      notes: [{ _id, text: 'Hi' }],
      price: '1.50',
    });
  const vars = () => ({ post: load(ONE), again: load(ONE), other: load(TWO, 'Cake'), ONE });

  test('a loop gives the fields of a document, and of those inside it', () => {
    const { post } = vars();
    expect(keysInLoop(post).split(' ').sort()).toEqual([
      '_id',
      'notes',
      'place',
      'price',
      'size',
      'tags',
      'title',
    ]);
    expect([keysInLoop(post.place), keysInLoop(post.notes[0])]).toEqual(['city', '_id text']);
  });

  test.each([
    ["[post.title, post.size, post['place'].city, post.tags|sort|join, post.price * 2, post.id == ONE]|join(' ')", 'Tea 3 Oslo ab 3 1'],
    ["[post|length, post|keys|length, 'Tea' in post, 'ObjectId' not in post, post is not empty]|join", '77111'],
    ["post|slice(0, 1)|length ~ post.place|last", '2Oslo'],
    ["(post|merge(['title': 'New'])).title ~ (post|merge([])).place.city ~ post.title", 'NewOsloTea'],
    ['[post == again, post != other, post in [other, again], [post, again, other]|unique|length]|join', '1112'],
    ['[post._id == again._id, post._id == ONE, post._id != other._id, post._id < other._id, ONE in [post._id]]|join', '11111'],
    ["[post, other]|sort_by('title')|map('title')|join ~ ([post, other]|find('_id', ONE)).title", 'CakeTeaTea'],
    ["[post, again, other]|group_by('_id')|keys|join(' ')", `${ONE} ${TWO}`],
    ["[post._id: 'x'][again._id]", 'x'],
  ])('%s', (expression, expected) => {
    expect(print(expression, vars())).toBe(expected);
  }); // prettier-ignore

  test('a document fills a form, and is written as its JSON', () => {
    const { post } = vars();
    expect(volt.renderString("{% do set_defaults(post) %}{{ text_field('title') }}", { post })).toContain(
      'value="Tea"',
    );
    expect(print('post|json_encode|raw', { post })).toBe(JSON.stringify(post));
    expect(print('dump(post)', { post })).not.toMatch(/\$__|_doc/);
  });

  test.each([ONE, DIGITS])('the id %s is a key of a hash, and of a Map of texts or of ids', (hex) => {
    const source =
      '{{ counts[id] }}[{{ counts[absent] }}]{% set counts[id] += 1 %}{{ counts[id] }} {{ counts|length }}';
    for (const counts of [{ [hex]: 4 }, new Map([[hex, 4]]), new Map([[new ObjectId(hex), 4]])])
      expect(volt.renderString(source, { counts, id: new ObjectId(hex), absent: new ObjectId(TWO) })).toBe(
        '4[]5 1',
      );
  });

  test('a Map of ids may change between renders', () => {
    const counts = new Map([[new ObjectId(ONE), 1]]);
    const read = () =>
      print("counts[a] ~ '|' ~ counts[b]", { counts, a: new ObjectId(ONE), b: new ObjectId(TWO) });
    expect(read()).toBe('1|');
    counts.clear();
    counts.set(new ObjectId(TWO), 2);
    expect(read()).toBe('|2');
  });

  test('a whole document is no key', () => {
    expect(() => print('counts[post]', { ...vars(), counts: {} })).toThrow('A key must be');
  });
});

test('an instance whose toJSON leaves out or adds a field keeps its own', () => {
  class User {
    name = 'Ada';
    mail = 'ada@example.com';
    toJSON() {
      return { name: this.name, initial: 'A' };
    }
  }
  expect(keysInLoop(new User())).toBe('name mail');
});

describe('a Proxy that answers every key', () => {
  const get = (_, key) => `<${String(key)}>`;
  const KEYS = ['hello', 'a.b', 'delete', 'size', 'keys', 'call', 'constructor', 'toString', '7'];

  describe.each([
    ['a hash', new Proxy({}, { get })],
    ['a hash that has every key', new Proxy({}, { get, has: () => true })],
    ['an instance', new Proxy(new (class {})(), { get })],
  ])('around %s', (_, t) => {
    test.each(KEYS)('gives %s', async (k) => {
      const source = `{{ t[k] }}{{ [t]|map(k)|first }}{{ ${/^\w{2,}$/.test(k) ? `t.${k}` : `t['${k}']`} }}`;
      const expected = `&lt;${k}&gt;`.repeat(3);
      expect(volt.renderString(source, { t, k })).toBe(expected);
      expect(await new Volt({ autoescape: true, strict: true }).renderStringAsync(source, { t, k })).toBe(
        expected,
      );
    });
  });

  test('is true and equal to no other, while one around an empty hash is empty', () => {
    const refusing = (_, key) => {
      if (key !== 'then') throw new Error('No such key');
    };
    const [t, u, none, strict] = [get, get, undefined, refusing].map((get) => new Proxy({}, { get }));
    const vars = { t, u, none, strict };
    expect(print('[t is not empty, t == t, t != u, t !== u, t != [], (t|default([])).a]|join', vars)).toBe(
      '11111&lt;a&gt;',
    );
    expect(print('[none is empty, none == [], strict is empty]|join', vars)).toBe('111');
  });

  test('leads to no prototype', () => {
    const t = new Proxy(Object.create(null), { get: (_, key) => ({})[key] });
    expect(
      print("[t.constructor is defined, t['__proto__'] is defined, t.valueOf is defined]|join", { t }),
    ).toBe('');
  });
});
