import Decimal from 'decimal.js';
import mongoose from 'mongoose';
import { describe, expect, test } from 'vitest';
import { elements } from 'volt-view/forms';
import { print, withPreset } from '../../support/php/printing.js';

describe('a function that changes its argument', () => {
  const data = () => ({
    list: Object.freeze([3, 1, 2]),
    user: Object.freeze({ tags: Object.freeze(['b', 'a']) }),
  });

  test.each([
    ['{% set old = list %}{% do sort(list) %}{{ list|join }} {{ old|join }}', '123 312'],
    ['{% do sort(user.tags) %}{{ user.tags|join }}', 'ab'],
    ['{% for i in 1..3 %}{% do array_push(made, i) %}{% endfor %}{{ made|join }}', '123'],
    ['{{ array_splice(list, 1, 1, [7, 8])|join }} {{ list|join }}', '1 3782'],
    ["{{ array_pop(explode('.', 'a.b')) }}", 'b'],
    ['{% macro m(a) %}{{ array_shift(a) }}{% endmacro %}{{ m(list) }}{{ m(list) }}', '33'],
    [
      '{{ end(list) }}{{ key(list) }}{{ prev(list) }}{{ current(list) }}{{ reset(list) }}{{ next(list) }}',
      '221131',
    ],
  ])('%s prints %j, and leaves the data alone', async (source, printed) => {
    const volt = withPreset();
    expect(print(source, data(), volt)).toBe(printed);
    expect(await volt.renderStringAsync(source, data())).toBe(printed);
  });

  test('moves the position in an array for its own render only', () => {
    const list = [1, 2];
    expect([print('end(list)', { list }), print('current(list)', { list })]).toEqual(['2', '1']);
  });
});

describe("Node's values", () => {
  const Post = mongoose.model('Post', new mongoose.Schema({ title: String }, { _id: false }));
  class Results {
    count() {
      return 42;
    }
  }
  const id = new mongoose.Types.ObjectId();
  const vars = {
    post: new Post({ title: 'Tea' }),
    price: new Decimal('12345678901234567.895'),
    half: new Decimal('0.5'),
    map: new Map([
      [2, 'b'],
      ['1', 'a'],
    ]),
    set: new Set(['x', 'y']),
    results: new Results(),
    id,
    byId: new Map([[new mongoose.Types.ObjectId(id.toString()), 1]]),
    field: new elements.Text('name'),
    blob: Buffer.from([0x89, 0x50, 0xff]),
    twice: (value) => value * 2,
    descending: (a, b) => a < b,
  };

  test.each([
    ["array_column([post], 'title')|join", 'Tea'],
    ['array_keys(post)|join', 'title'],
    ['json_encode(get_object_vars(post))', '{"title":"Tea"}'],
    [
      "[property_exists(post, 'title'), property_exists(post, 'save'), method_exists(post, 'save')]|json_encode",
      '[true,false,true]',
    ],
    ['number_format(price, 2)', '12,345,678,901,234,567.90'],
    ['intval(price)', '12345678901234567'],
    ['[ceil(half), array_sum([half, 1]), max(half, 0.25) ~ ""]|json_encode', '[1,1.5,"0.5"]'],
    ['{% do ksort(map) %}{{ implode(map) }}{{ array_key_exists(1, map) }}', 'ab1'],
    ["[count(set), in_array('y', set), array_first(set), array_last(set)]|json_encode", '[2,true,"x","y"]'],
    ['[count(results), count(ghost)]|join(",")', '42,0'],
    ['[strlen(id), array_key_exists(id, byId)]|json_encode', '[24,true]'],
    [
      "[is_object(field), is_string(field), method_exists(field, 'render'), is_string('a'|e)]|json_encode",
      '[true,false,true,true]',
    ],
    ["[base64_encode(blob), strlen(blob), bin2hex(substr(blob, 1))]|join(' ')", 'iVD/ 3 50ff'],
    ['array_map(twice, [1, 2])|join', '24'],
    ["call_user_func([results, 'count'])", '42'],
    ['{% set a = [1, 3, 2] %}{% do usort(a, descending) %}{{ a|join }}', '321'],
  ])('%s prints %j', (source, printed) => expect(print(source, vars)).toBe(printed));

  test('a value that holds itself ends a dump', () => {
    const ring = {};
    ring.next = ring;
    expect(print('print_r(ring, true)', { ring })).toBe('Array\n(\n    [next] => Array\n *RECURSION*\n)\n');
    expect(() => print('count(ring, 1)', { ring })).toThrow('circular');
  });
});

describe('a key from data', () => {
  const vars = {
    evil: JSON.parse('{"__proto__":{"polluted":1}}'),
    name: '__proto__',
    object: new URL('https://a.test'),
  };

  test.each([
    'array_merge_recursive([], evil)',
    'array_replace_recursive(evil, evil)',
    'array_merge(evil)',
    'array_filter(evil)',
    'array_combine([name], evil)',
    'array_fill_keys([name], evil[name])',
    "array_column([['k': name, 'v': evil[name]]], 'v', 'k')",
    'json_decode(json_encode(evil), true)',
    "[parse_str('__proto__[polluted]=1', q), q][1]",
  ])('stays a key in %s', (source) => {
    expect(print(`{% set made = ${source} %}{{ made|keys|join }}|{{ made.polluted }}`, vars)).toBe(
      '__proto__|',
    );
    expect({}.polluted).toBeUndefined();
  });

  test('reads nothing of a prototype', () => {
    const source = `[array_key_exists('constructor', ['a': 1]), array_key_exists('length', [1]), array_column([object, ['a': 1]], 'constructor'),
      method_exists(object, 'constructor'), is_callable([object, '__defineGetter__']), is_callable('constructor'), defined('toString')]|json_encode`;
    expect(print(source, vars)).toBe('[false,false,[],false,false,false,false]');
  });
});
