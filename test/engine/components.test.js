import { describe, expect, test } from 'vitest';
import { Volt, ViewCache } from 'volt-view';
import { asValue } from 'awilix';
import { thrown, voltWith } from '../support/files.js';
import { MODES } from '../support/modes.js';

const vars = { b: '<b>', list: ['x', 'y'], one: 'outer' };
const CARD = "{% macro card() %}<h2>{{ slot('title') ?? '-' }}</h2>{{ caller() }}{% endmacro %}";
const EACH = '{% macro each(items) %}{% for k, v in items %}{{ caller(v, k) }}{% endfor %}{% endmacro %}';

describe.each(Object.entries(MODES))('%s', (_, render) => {
  test.each([
    ['a capture is markup', '{% set a %}<i>{{ b }}</i>{% endset %}{{ a }}', '<i>&lt;b&gt;</i>'],
    ['an empty capture is false', "{% set a %}{% endset %}{{ a ? 'yes' : 'no' }}{{ a is empty }}", 'no1'],
    ['a capture fills an item', "{% set h = [] %}{% set h['k'] %}<i>{% endset %}{{ h.k }}", '<i>'],
    [
      'a capture reads its old value',
      '{% set a = b %}{% set a %}({{ a }}){% endset %}{{ a }}',
      '(&lt;b&gt;)',
    ],
    ['captures nest', '{% set a %}1{% set c %}2{% endset %}3{% endset %}{{ a }}{{ c }}', '132'],
    [
      'a capture in a macro',
      '{% macro m(v) %}{% set a %}{{ v }}{% endset %}{{ a }}{{ a }}{% endmacro %}{{ m(1) }}',
      '11',
    ],
    [
      'a slot',
      `${CARD}{% call card() %}a{% slot title %}<i>{{ b }}{% endslot %}c{% endcall %}`,
      '<h2><i>&lt;b&gt;</h2>ac',
    ],
    [
      'a quoted slot name',
      `${CARD}{% call card() %}{% slot 'title' %}t{% endslot %}{% endcall %}`,
      '<h2>t</h2>',
    ],
    [
      'an empty slot is not absent',
      `${CARD}{% call card() %}{% slot title %}{% endslot %}{% endcall %}`,
      '<h2></h2>',
    ],
    ['no slot without a call', "{% macro m() %}{{ slot('a') is null }}{% endmacro %}{{ m() }}", '1'],
    [
      'slots in a loop',
      `${CARD}{% for v in list %}{% call card() %}{% slot title %}{{ loop.index }}{{ v }}{% endslot %}{% endcall %}{% endfor %}`,
      '<h2>1x</h2><h2>2y</h2>',
    ],
    [
      'a macro hands its slot on',
      `${CARD}{% macro wide() %}{% call card() %}{% slot title %}[{{ slot('title') }}]{% endslot %}{{ caller() }}{% endcall %}{% endmacro %}{% call wide() %}{% slot title %}t{% endslot %}c{% endcall %}`,
      '<h2>[t]</h2>c',
    ],
    ["the caller's arguments", `${EACH}{% call(one, n) each(list) %}{{ n }}{{ one }}{% endcall %}`, '0x1y'],
    ['they end with the call', `${EACH}{% call(one) each(list) %}{{ one }}{% endcall %}{{ one }}`, 'xyouter'],
    [
      'one that is not given is null',
      `${EACH}{% call(v, k, one) each(list) %}[{{ one }}]{% endcall %}`,
      '[][]',
    ],
    [
      'calls with the same parameter nest',
      `${EACH}{% call(v) each(list) %}{% call(v) each([1]) %}{{ v }}{% endcall %}{{ v }}{% endcall %}`,
      '1x1y',
    ],
    [
      'a stack comes before its pushes',
      "{{ stack('a') }}|{% push 'a' %}{{ b }}{% endpush %}{% push 'a' %}2{% endpush %}",
      '&lt;b&gt;2|',
    ],
    ['a stack is printed twice', "{{ stack('a') }}{% push 'a' %}$&{% endpush %}{{ stack('a') }}", '$&$&'],
    [
      'a name from data',
      '{% for v in list %}{% push v %}{{ v }}{% endpush %}{% endfor %}{{ stack(list[1]) }}',
      'y',
    ],
    ['once', "{% for v in list %}{% push 'a' once %}{{ v }}{% endpush %}{% endfor %}{{ stack('a') }}", 'x'],
    [
      'once, for each tag',
      "{% push 'a' once %}1{% endpush %}{% push 'a' once %}1{% endpush %}{{ stack('a') }}",
      '11',
    ],
    [
      'a push in a macro',
      "{% macro m() %}{% push 'a' once %}p{% endpush %}m{% endmacro %}{{ stack('a') }}{{ m() }}{{ m() }}",
      'pmm',
    ],
    [
      'a stack in a push',
      "{{ stack('a') }}{% push 'a' %}({{ stack('b') }}){% endpush %}{% push 'b' %}b{% endpush %}",
      '(b)',
    ],
    [
      'a stack in a capture',
      "{% set h %}[{{ stack('a') }}]{% endset %}{{ h }}{% push 'a' %}a{% endpush %}",
      '[a]',
    ],
  ])('%s', async (_, source, html) => {
    expect(await render(source, vars)).toBe(html);
  });

  test('a macro of an included file has slots, and a partial sees the parameters', async () => {
    const files = { 'kit.volt': CARD + EACH, 'row.volt': '{{ one }}' };
    const source = `{% include 'kit' %}{% call card() %}{% slot title %}t{% endslot %}{% endcall %}{% call(one) each(list) %}{{ partial('row') }}{% endcall %}`;
    expect(await render(source, vars, files)).toBe('<h2>t</h2>xy');
  });

  test('an included push counts once, inlined or not', async () => {
    const files = { 'map.volt': "{% push 'a' once %}p{% endpush %}" };
    const source = "{{ stack('a') }}{% include 'map' %}{% include 'map' %}{{ partial('map') }}";
    expect(await render(source, vars, files)).toBe('p');
  });

  test('a view pushes to its layout', async () => {
    const files = { 'frame.volt': "<head>{{ stack('head') }}</head>{{ content() }}" };
    const html = await render("{% push 'head' %}<link>{% endpush %}body", vars, files, { layout: 'frame' });
    expect(html).toBe('<head><link></head>body');
  });

  test('macros see the globals, under their own variables', async () => {
    const source =
      '{% macro m() %}{{ b }}{{ one }}{% set b = 1 %}{{ b }}{% endmacro %}{% macro n(b) %}{{ b }}{% endmacro %}{{ m() }}|{{ n(2) }}{{ b }}';
    expect(await render(source, vars, {}, { globals: ['b'] })).toBe('&lt;b&gt;1|2&lt;b&gt;');
  });

  test('a global may be a function', async () => {
    const source = "{% macro m() %}{{ t('hi') }}{% endmacro %}{{ m() }}";
    expect(await render(source, { t: (key) => `${key}!` }, {}, { globals: ['t'] })).toBe('hi!');
  });

  test('data cannot stand for a stack', async () => {
    const volt = voltWith({});
    let place;
    volt.renderString("{% set a %}{{ stack('a') }}{% endset %}{{ keep(a) }}", {
      keep: (a) => void (place = `${a}`),
    });
    expect(await render("{{ stack('a') }}{{ place }}{% push 'a' %}p{% endpush %}", { place })).toBe(
      `p${place}`,
    );
  });
});

test('a child template captures and pushes outside its blocks', () => {
  const volt = voltWith({
    'base.volt': "{{ stack('head') }}{{ title }}{% block main %}{% endblock %}",
    'page.volt':
      "{% extends 'base' %}{% set title %}<i>{% endset %}{% push 'head' %}<link>{% endpush %}{% block main %}m{{ title }}{% endblock %}",
  });
  expect(volt.render('page')).toBe('<link><i>m<i>');
  expect(volt.render('page', {}, { block: 'main' })).toBe('m<i>');
});

test('nothing that was pushed reaches the next render', async () => {
  const volt = new Volt();
  const source = "{{ stack('a') }}{% push 'a' once %}{{ v }}{% endpush %}";
  const pages = await Promise.all(
    [1, 2].map((v) => volt.renderStringAsync(source, { v: Promise.resolve(v) })),
  );
  expect(pages).toEqual(['1', '2']);
});

describe('a cached fragment', () => {
  const engine = (store = new Map()) => {
    const volt = new Volt({ autoescape: true });
    volt.container.register({ viewCache: asValue(new ViewCache({ store })) });
    return volt;
  };

  test('replays its pushes and its stacks in another process', () => {
    const store = new Map();
    const source =
      "{{ stack('a') }}{% cache 'k' %}{% push 'a' %}{{ v }}{% endpush %}[{{ stack('b') }}]{% endcache %}{% push 'b' %}{{ v }}{% endpush %}";
    expect(engine(store).renderString(source, { v: 1 })).toBe('1[1]');
    expect(engine(store).renderString(source, { v: 2 })).toBe('1[2]');
  });

  test('keeps a push that had run once already', () => {
    const volt = engine();
    const source =
      "{% macro m() %}{% push 'a' once %}p{% endpush %}{% endmacro %}{{ stack('a') }}{{ first ? m() : '' }}{% cache 'k' %}{{ m() }}{% endcache %}";
    expect([true, false, true].map((first) => volt.renderString(source, { first }))).toEqual(['p', 'p', 'p']);
  });

  test('keeps the pushes of a fragment inside it', () => {
    const volt = engine();
    const source =
      "{{ stack('a') }}{% cache key %}{% cache 'in' %}{% push 'a' %}p{% endpush %}{% endcache %}{% endcache %}";
    expect(['k', 'k', 'l', 'l'].map((key) => volt.renderString(source, { key })).join('')).toBe('pppp');
  });

  test('is not mistaken for one with pushes', () => {
    const volt = engine();
    const v = '\0volt-fragment:1:[';
    for (const round of [1, 2])
      expect(volt.renderString("{% cache 'k' %}{{ v }}{% endcache %}", { v, round })).toBe(v);
  });
});

describe('the new names give way', () => {
  test.each(['slot', 'stack', 'attributes'])('%s', (name) => {
    const source = `{% macro m() %}{{ ${name}('a') }}{% endmacro %}{{ m() }}`;
    const own = () => 'own';
    const withService = new Volt();
    withService.container.register({ [name]: asValue(own) });
    expect(withService.renderString(source)).toBe('own');
    expect(new Volt().addFunction(name, own).renderString(source)).toBe('own');
    expect(new Volt().renderString(`{% macro ${name}(a) %}own{% endmacro %}${source}`)).toBe('own');
    expect(new Volt().renderString(`{{ ${name}('a')|upper }}`, { [name]: own })).toBe('OWN');
    expect(new Volt().renderString(`{{ ${name} }}`, { [name]: 'own' })).toBe('own');
  });

  test('push, slot and once are still names for variables', () => {
    expect(new Volt().renderString('{% set push = 1, slot = 2, once = 3 %}{{ push ~ slot ~ once }}')).toBe(
      '123',
    );
  });
});

test.each([
  ['{% set a %}x', 'This "set" has no "=", and is never closed with {% endset %}'],
  ['{% slot a %}{% endslot %}', '"slot" must stand directly inside a "call"'],
  [
    `${CARD}{% call card() %}{% if a %}{% slot a %}{% endslot %}{% endif %}{% endcall %}`,
    'put the condition inside it',
  ],
  [
    `${CARD}{% call card() %}{% slot a %}{% endslot %}{% slot a %}{% endslot %}{% endcall %}`,
    'The slot "a" is filled twice',
  ],
  ['{% call(a, a) each() %}{% endcall %}', 'The parameter "a" is named twice'],
  ["{{ slot('a') }}", 'slot() works only in a macro'],
  ['{% push head %}{% endpush %}', "A stack's name must be a string, such as 'head', not a missing value"],
  ["{% if stack('a') %}{% endif %}", 'it can only be printed'],
  ["{{ stack('a')|length }}", 'it can only be printed'],
  ["{{ (stack('a') ~ '')|length }}", 'it can only be printed'],
  ["{{ stack('a') ? 1 : 2 }}", 'it can only be printed'],
  ["{{ stack('a') ?: 'none' }}", 'it can only be printed'],
  [
    "{{ stack('a') }}{% push 'a' %}{{ stack('a') }}{% endpush %}",
    'The stack "a" is printed inside a push to itself',
  ],
  ["{% for v in [1] %}{% push 'a' %}{% break %}{% endpush %}{% endfor %}", '"break"'],
])('%s is an error', (source, reason) => {
  const error = thrown(() => new Volt().renderString(source));
  expect(error).toMatchObject({ name: 'VoltError', reason: expect.stringContaining(reason) });
});

test.each(["stack('a')|raw", "yes ? stack('a') : ''", "'' ~ stack('a')", "ghost ?? stack('a')"])(
  '%s only prints the stack, so it is allowed',
  (expression) => {
    const source = `<head>{{ ${expression} }}</head>{% push 'a' %}<meta>{% endpush %}`;
    for (const autoescape of [false, true, 'context'])
      expect(new Volt({ autoescape }).renderString(source, { yes: true })).toBe('<head><meta></head>');
  },
);
