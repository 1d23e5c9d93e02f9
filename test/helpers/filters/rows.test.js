import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { gives, refuses, variables, volt } from './examples.js';

// prettier-ignore
gives([
  ["[crew|map('age'), crew|map('ship.name'), [n]|map(0), ghost|map('a')]", [[31, 44, 9], ['Tern', 'Auk', null], [3], []]],
  ["[['ab']|map('length'), [['first': 1]]|map('first')]", [[2], [1]]],
  ["['a': ['k.x': 1], 'b': ['k': ['x': 2]]]|map('k.x')", { a: 1, b: 2 }],
  ["crew|where('post', 'deck')|map('name')", ['Ivo', 'Bo']],
  ["[crew|where('age', '44')|map('name'), crew|where('awake')|map('name'), crew|where('ship', null)|map('name')]", [['Ada'], ['Ivo'], ['Bo']]],
  ["['a': ['k': 1], 'b': ['k': 2]]|where('k', 2)", { b: { k: 2 } }],
  ["[(crew|find('post', 'deck')).name, (crew|find('awake')).name, crew|find('name', 'Zed')]", ['Ivo', 'Ivo', null]],
  ["crew|sort_by('post')|map('name')", ['Ivo', 'Bo', 'Ada']],
  ["crew|sort_by('post', 'desc')|map('name')", ['Ada', 'Ivo', 'Bo']],
  ["[['k': 0], ['k': -1], [], ['k': 1]]|sort_by('k')|map('k')", [null, -1, 0, 1]],
  ["['a': ['k': 2], 'b': ['k': 1]]|sort_by('k')|keys", ['b', 'a']],
  ["crew|group_by('post')|map('length')", { deck: 2, helm: 1 }],
  ["crew|group_by('age')|keys", [31, 44, 9]],
  ["[['k': 1.5], ['k': 1.2], ['k': '1.5'], [], ['k': '__proto__']]|group_by('k')|keys", ['1.5', '1.2', '', '__proto__']],
]);

// prettier-ignore
refuses([
  ['crew|map', 'The "map" filter needs the name of an attribute, not a missing value'],
  ["['a']|map('upper')", 'cannot apply the filter "upper": write {% for item in items %}{{ item|upper }}'],
  ["n|map('round')", 'cannot apply the filter "round"'],
  ["crew|where(['post': 'deck'])", 'needs the name of an attribute, not a hash'],
  ["crew|where('age', '>', 9)", 'the filter is written where(attribute, value)'],
  ["b|find('a', 1)", 'The "find" filter needs a list or a hash, not "<b>"'],
  ["crew|sort_by('age', 'dsc')", 'Unknown direction of the "sort_by" filter, "dsc"'],
  ["crew|sort_by('age', true)", 'use one of asc, desc'],
  ["crew|group_by('ship')", 'not a hash'],
]);

test('getters and the entries of a Map are attributes', () => {
  class Sailor {
    get name() {
      return 'Ivo';
    }
  }
  const rows = [new Sailor(), new Map([['name', 'Ada']])];
  expect(volt.renderString("{{ rows|map('name')|join }}", { rows })).toBe('IvoAda');
});

test.each(['constructor', '__proto__', 'constructor.prototype', 'name.constructor', 'hasOwnProperty'])(
  'no filter reaches %s',
  (key) => {
    const source = `{{ [rows|map(key)|unique, rows|where(key), rows|find(key), rows|max(key), rows|sum(key),
      rows|group_by(key)|keys, rows|unique(key)|length]|json_encode|raw }}`;
    const rows = [{ name: 'a' }, [], new (class {})(), 'text', function named() {}];
    expect(volt.renderString(source, { rows, key })).toBe('[[null],[],null,null,0,[""],1]');
  },
);

test.each(['map', 'where', 'find', 'sort_by', 'group_by', 'sum', 'min', 'max', 'unique'])(
  'under strict, %s refuses an attribute that is not there',
  (filter) => {
    expect(() =>
      new Volt({ strict: true }).renderString(`{% do crew|${filter}('agee') %}`, variables()),
    ).toThrow(new RegExp(`Undefined attribute "agee" of an item in "${filter}".*"age"`));
  },
);

test.each(['where', 'sort_by', 'group_by', 'sum', 'max', 'unique'])(
  '%s does not take a promise for its value',
  async (filter) => {
    const rows = [{ k: Promise.resolve(1) }];
    await expect(volt.renderStringAsync(`{% do rows|${filter}('k') %}`, { rows })).rejects.toThrow(
      'inside a list',
    );
  },
);
