import { asClass, asValue } from 'awilix';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Compiler, markup, Tag, Url, Volt, VoltError } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';
import { VoltRuntime } from 'volt-view/runtime';
import { load, thrown, voltWith } from '../support/files.js';

// For a longer search: FUZZ_RUNS=100000 FUZZ_SEED=$RANDOM npm test -- compiled-calls
const numRuns = Number(process.env.FUZZ_RUNS ?? 600);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const ROUTES = { post: '/posts/:id', page: '/p/{slug}/:id?', bare: ':id//x', home: '/', odd: "/a'b/:id&" };
const AT = new Date('2024-03-05T10:07:09Z');
// prettier-ignore
const VALUES = [
  'a', 'b', 'script', 'a/b.c', '', '0', '1', 'q[]', 'u[c]', '<"&\'>', '\nx', '..', 'ж é', '//h/p', 'javascript:x', '/v1/x', 'a//b',
  0, 1, 2, -3, 1.005, 0.125, 19.9, 1e21, NaN, true, false, null, undefined, AT, new Decimal('1.005'), markup('<i>'),
  ['a', 1], [], { a: 'A', b: '<B>' }, { a: 'A', 1: 'One' }, { g: { a: 'A' } }, { for: 'post', id: 7 }, { 0: 'a', class: 'c' },
  new Map([['a', 'A']]), [{ id: 1, name: 'N' }], () => 1,
];

const of = (...items) => fc.constantFrom(...items);
const joined = (item, most) => fc.array(item, { maxLength: most }).map((items) => items.join(', '));
const code = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw(texts, ...values));

const variable = of('r.x', 'r.y', 'r.z');
const literal = of(
  "'a'",
  "'b'",
  "''",
  "'0'",
  "'q[]'",
  "'u[c]'",
  "'<b>'",
  "'/v1/a'",
  "'http://h/'",
  "'javascript:x'",
  0,
  1,
  1.5,
  true,
  false,
  null,
);
const framed = code`${of("'p/'", "'/v'", "'java'", "'a:'", "'<'")} ~ ${variable}${of('', '', " ~ '/' ~ r.y", " ~ '/e'", " ~ '//&'", " ~ ':x'")}`;
const scalar = fc.oneof(variable, variable, literal, literal, framed, of('loud()', "r.x ? '<i>' : r.y"));
const route = code`['for': ${of("'post'", "'post'", "'page'", "'bare'", "'home'", "'odd'", "'none'", 'r.x')}, 'id': ${scalar}, 'slug': ${scalar}]`;
const hash = fc.oneof(code`['a': ${scalar}, 1: ${scalar}]`, of("['a': 'A', 'b': '<B>']", "['id', 'name']"));
const value = fc.oneof({ arbitrary: scalar, weight: 8 }, route, hash);
// prettier-ignore
const attribute = code`'${of(
  'value', 'value', 'value', 'class', 'id', 'name', 'type', 'rel', 'src', 'href', 'action', 'text', 'query', 'local', 'method',
  'parameters', 'checked', 'using', 'useEmpty', 'emptyText', 'min', 'step', 'nonce', 'aria-busy', 'formaction', 'escape', 'a b',
)}': ${value}`;
const argumentList = fc
  .tuple(
    fc.array(value, { minLength: 1, maxLength: 2 }),
    of([], [], [], ['false'], ['r.z']),
    joined(attribute, 3),
    of(0, 0, 0, 1, 2, 3),
  )
  .map(([first, more, named, shape]) => {
    const all = [...(shape === 3 ? [] : [...first, ...more]), named].filter((each) => each !== '');
    if (shape === 2 && named) return `${first.join(', ')}, [${named}]`;
    return shape === 1 ? `[${all.join(', ')}]` : all.join(', ');
  });

const { registry } = new Volt().application.settings;
const compiling = (kind) => registry.names(kind).filter((name) => registry.find(kind, name)?.compile);
const time = of('r.x', 'at', '86400', "'2024-03-05 10:00:00'");
const call = fc.oneof(
  {
    arbitrary: code`${of(...compiling('functions').filter((name) => name !== 'date'))}(${argumentList})`,
    weight: 4,
  },
  { arbitrary: code`${of('link_to', 'form', 'select', 'check_field', 'url')}(${argumentList})`, weight: 4 },
  code`${of('link_to', 'url', 'form', 'image', 'static_url')}(${fc.oneof(route, framed, literal)})`,
  code`select_static('a', ${fc.oneof(variable, hash)}, 'value': ${scalar})`,
  code`date(${of("'Y-m-d H:i'", "'<j> \\a\\t g:s'", "''", "'\\<&'", "'D N o-W'", "'r c e'")}, ${time} ?? at)`,
  code`${of("'%.2f'", "'%.0f'", "'<%s|%05d>'", "'%2$s %1$\\'<4d'", "'%*d'", "'%+5d.%s'", "'%q'", 'r.x')}|format(${joined(scalar, 2)})`,
  code`(${value})|${of(...compiling('filters'))}`,
);
const use = call.chain((js) =>
  of(
    `<p>{{ ${js} }}`,
    `<p>{{ ${js} }}`,
    `{{ '<' ~ ${js} }}`,
    `{% set s = ${js} %}{{ s }}`,
    `<p title="{{ ${js} }}">`,
    `<a href="{{ ${js} }}">`,
    `<a href="/x/{{ ${js} }}">`,
  ),
);
const change = of(
  ...[
    '',
    '',
    '',
    '',
    '{% do set_doc_type(loop.index * 4) %}',
    "{% do url.setBaseUri(loop.first ? '/v1/' : '/<') %}",
  ],
  ...["{% do set_default('a', r.y) %}", "{% do set_defaults(['q': ['a', 'b'], 'u': ['c': 1], 'b': true]) %}"],
);
const source = code`{% macro loud() %}!{% return 'a' %}{% endmacro %}{% for r in rows %}${use}${change}${use}{% endfor %}`;
const rows = fc.array(fc.record({ x: of(...VALUES), y: of(...VALUES), z: of(...VALUES) }), {
  minLength: 1,
  maxLength: 3,
});

class Versioned extends Url {
  get(...args) {
    return `${super.get(...args)}#v`;
  }
}
const posted = { getMethod: () => 'POST', getPost: (name) => ({ a: '1', b: '<', 'q[]': ['a', '1'] })[name] };

const SETUPS = {
  plain: [{}],
  'no autoescape': [{ autoescape: false, baseUri: '/app' }],
  context: [{ autoescape: 'context', staticBaseUri: 'https://cdn.test/' }],
  strict: [{ strict: true, timezone: 'Asia/Kolkata', baseUri: '/v1/' }],
  'a subclass of Url': [{}, (volt) => volt.container.register('url', asClass(Versioned).scoped())],
  'a posted form': [{}, (volt) => volt.container.register('request', asValue(posted))],
  preset: [{ autoescape: false }, (volt) => volt.use(phalcon())],
};

/** Takes the way to compile a call from every built-in. */
function withoutCompiling(volt) {
  const { registry } = volt.application.settings;
  for (const kind of ['functions', 'filters']) {
    const plain = compiling(kind).map((name) => [
      name,
      { ...registry.builtIn(kind, name), compile: undefined },
    ]);
    registry.provide({ [kind]: Object.fromEntries(plain) });
  }
  return volt;
}

const engines = Object.entries(SETUPS).map(([name, [options, prepare]]) => {
  const [compiled, ordinary] = [0, 1].map(() => new Volt({ autoescape: true, routes: ROUTES, ...options }));
  for (const volt of [compiled, ordinary]) prepare?.(volt);
  return { compiled, ordinary: withoutCompiling(ordinary), [fc.toStringMethod]: () => name };
});

async function outcome(volt, method, source, rows) {
  try {
    return await volt[method](source, { rows, at: AT });
  } catch (error) {
    if (
      !(error instanceof VoltError) ||
      error.cause instanceof ReferenceError ||
      error.cause instanceof SyntaxError
    )
      throw error;
    return { reason: error.reason, line: error.line, column: error.column };
  }
}

test(
  'a compiled call gives the page or the error that the ordinary call gives',
  async () => {
    let pages = 0;
    const method = of('renderString', 'renderString', 'renderStringAsync');
    const property = fc.asyncProperty(
      of(...engines),
      method,
      source,
      rows,
      rows,
      async (engine, method, source, ...data) => {
        for (const rows of data) {
          const expected = await outcome(engine.ordinary, method, source, rows);
          expect(await outcome(engine.compiled, method, source, rows)).toEqual(expected);
          if (typeof expected === 'string') pages++;
        }
      },
    );
    await fc.assert(property, { numRuns, seed });
    expect(pages).toBeGreaterThan(numRuns / 2);
  },
  60_000 + numRuns * 20,
);

const LINK = "<p>{{ link_to('a/' ~ id, 'A') }}";
const OURS = '<p><a href="/a/1">A</a>';

test('a compiled helper makes no service, where an ordinary one does', () => {
  const count = (volt) => {
    const made = vi.spyOn(volt.application.views, 'newServices');
    volt.renderString(`${LINK}{{ text_field('a') }}{{ url('b') }}`, { id: 1 });
    return made.mock.calls.length;
  };
  expect([count(new Volt()), count(withoutCompiling(new Volt()))]).toEqual([0, 1]);
});

describe('a call that has been compiled gives way', () => {
  function warmed(files = {}) {
    const volt = voltWith({ 'a.volt': LINK, ...files }, { stat: false, routes: ROUTES });
    expect(volt.render('a', { id: 1 })).toBe(OURS);
    return volt;
  }

  test('to a variable that is a function, also from inside a partial', () => {
    const volt = warmed({ 'b.volt': "{{ partial('a', ['id': 2]) }}" });
    expect(volt.render('b', { link_to: (path) => `<${path}>` })).toBe('<p>&lt;a/2&gt;');
  });

  test('to a macro of another template, for that render', () => {
    const volt = warmed({ 'b.volt': "{% macro link_to(a) %}[{{ a }}]{% endmacro %}{{ partial('a') }}" });
    expect([volt.render('b', { id: 1 }), volt.render('a', { id: 1 })]).toEqual(['<p>[a/1]', OURS]);
  });

  test('to a service that is registered later', () => {
    const volt = warmed();
    volt.container.register('url', asClass(Versioned).scoped());
    expect(volt.render('a', { id: 1 })).toBe('<p><a href="/a/1#v">A</a>');
    class Mine extends Tag {
      linkTo = () => 'mine';
    }
    volt.container.register('tag', asClass(Mine).scoped());
    expect(volt.render('a', { id: 1 })).toBe('<p>mine');
  });

  test("to a method that is put on one request's service", () => {
    const volt = warmed();
    const [one, other] = [volt.container.createScope(), volt.container.createScope()];
    one.resolve('tag').linkTo = () => 'mine';
    other.resolve('url').get = () => 'there';
    expect([one, other].map((scope) => volt.render('a', { id: 1 }, { scope }))).toEqual([
      '<p>mine',
      '<p><a href="there">A</a>',
    ]);
  });

  test('to a method that is put on the class', () => {
    const spy = vi.spyOn(Tag.prototype, 'select').mockReturnValue('mine');
    onTestFinished(() => spy.mockRestore());
    expect(new Volt().renderString("{{ select_static('a', ['b']) }}")).toBe('mine');
  });

  test('to each method of the class, when it is patched after the first render', () => {
    const volt = new Volt();
    const methods = Object.getOwnPropertyNames(Tag.prototype).filter((name) => name !== 'constructor');
    for (const method of methods) {
      const source = `{{ ${method}(${method === 'setDefaults' ? '[]' : "'a'"}) }}`;
      volt.renderString(source);
      const spy = vi.spyOn(Tag.prototype, method).mockReturnValue('mine');
      expect([method, volt.renderString(source)]).toEqual([method, 'mine']);
      spy.mockRestore();
    }
  });

  test('to a base URI and routes that are set later', () => {
    const volt = warmed({ 'b.volt': "{{ url(['for': 'post', 'id': 1]) }}" });
    const routes = { post: '/one/:id' };
    expect(volt.setOptions({ routes }).render('b')).toBe('/one/1');
    routes.post = '/two/:id';
    volt.container.resolve('url').setBaseUri('/app/');
    expect([volt.render('b'), volt.render('a', { id: 1 })]).toEqual([
      '/app/two/1',
      '<p><a href="/app/a/1">A</a>',
    ]);
  });

  test('to a function or filter of the process that loads it', () => {
    const code = new Compiler({ autoescape: true }).compileString(`${LINK}{{ '%.2f'|format(id) }}`, 'a');
    const runtime = new VoltRuntime({ precompiled: [load(code)] });
    expect(runtime.render('a', { id: 1 })).toBe(`${OURS}1.00`);
    runtime.addFunction('link_to', (path) => `<${path}`).addFilter('format', (pattern) => `${pattern}>`);
    expect(runtime.render('a', { id: 1 })).toBe('<p>&lt;a/1%.2f&gt;');
  });
});

test('a select follows a hash that is changed between renders', () => {
  const volt = voltWith({ 'a.volt': "{{ select_static('s', all, 'value': 'b') }}" }, { stat: false });
  const all = { a: 'A', b: 'B' };
  const shown = () => volt.render('a', { all }).replace(/<option (s)?.*?>|<.*?>|\s/g, '$1');
  const pages = [shown(), ((all.b = 'C'), shown()), (delete all.a, shown()), ((all.d = 'D'), shown())];
  expect(pages).toEqual(['AsB', 'AsC', 'sC', 'sCD']);
});

test('a wrong call is an error only where it is reached', () => {
  const source =
    "{% if go %}{{ '%q'|format(1) }}{% endif %}{% if go is false %}\n{{ text_field('a', 'b c': 1) }}{% endif %}";
  const volt = new Volt();
  expect(volt.renderString("{% if go %}{{ '%q'|format(1) }}{{ text_field() }}{% endif %}")).toBe('');
  expect(thrown(() => volt.renderString(source, { go: true })).reason).toMatch('Unknown format placeholder');
  expect(thrown(() => volt.renderString(source, { go: false }))).toMatchObject({ line: 2, column: 4 });
});
