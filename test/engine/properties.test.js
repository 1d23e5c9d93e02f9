import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Volt, VoltError } from 'volt-view';
import { cases } from '../support/cases.js';
import { expressions, FILTERS, HELPERS, templates } from '../support/random-templates.js';

// For a longer search: FUZZ_RUNS=100000 FUZZ_SEED=$RANDOM npm test -- properties
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const seed = Number(process.env.FUZZ_SEED ?? 1);

function property(name, arbitraries, holds) {
  test(
    name,
    () =>
      fc.assert(
        fc.asyncProperty(...arbitraries, async (...values) => void (await holds(...values))),
        { numRuns, seed },
      ),
    60_000 + numRuns * 20,
  );
}

const volt = new Volt({ autoescape: true, timezone: 'UTC', limits: { rangeLength: 50, callDepth: 5 } });

/** The page, or the error's reason. An error that is not the template's own fault fails the test. */
async function outcome(method, source, vars) {
  try {
    return { html: await volt[method](source, vars) };
  } catch (error) {
    if (!(error instanceof VoltError) || !error.line) throw error;
    if (error.cause instanceof SyntaxError || error.cause instanceof ReferenceError) throw error;
    return { reason: error.reason, line: error.line, column: error.column };
  }
}

const HOSTILE = [
  '\\',
  '"',
  "'",
  '`',
  '${a}',
  '\u2028',
  '\u2029',
  '\0',
  '\ud800',
  '*/',
  '//',
  '</script>',
  '\n',
  '\r',
  '%}',
  '}}',
  '$&',
  '");throw 1;//',
];
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...HOSTILE),
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.string({ maxLength: 2 }),
  ),
});

const pieces = cases
  .filter(({ id }) => !id.startsWith('generated'))
  .map(({ template }) => template.split(/(\W)/).filter(Boolean));
const mutated = fc
  .tuple(
    fc.constantFrom(...pieces),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...new Set(pieces.flat()))), { maxLength: 3 }),
  )
  .map(([tokens, edits]) =>
    edits.reduce((all, [at, drop, token]) => all.toSpliced(at % all.length, drop, token), tokens).join(''),
  );

property(
  'any source renders or throws a VoltError',
  [fc.oneof(anyText, mutated, mutated)],
  async (source) => {
    expect(await outcome('renderString', source, { n: [3, 1], s: 'planet' })).toSatisfy(
      (result) => 'html' in result || result.reason !== '',
    );
  },
);

property('text comes out unchanged', [anyText.filter((text) => !/\{[{%#]|<\?/.test(text))], (text) => {
  expect(volt.renderString(`a${text}`)).toBe(`a${text}`);
});

property(
  'a string literal comes out unchanged, as output, a value and a key',
  [anyText, fc.constantFrom('"', "'")],
  (text, quote) => {
    const literal = quote + text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote;
    const source = `{{ ${literal} }}{% set a = [${literal}: ${literal}] %}{% for k, v in a %}{{ k|raw }}{{ v|raw }}{% endfor %}{{ a[${literal}]|raw }}`;
    expect(volt.renderString(source)).toBe(text.repeat(4));
  },
);

// No filter makes these three pairs from anything else, and letter case does not hide them.
const PAYLOAD = `<7"7'7`;
const payloads = fc
  .tuple(anyText, anyText)
  .map(([before, after]) => before.replaceAll('7', '') + PAYLOAD + after.replaceAll('7', ''));
const varsWith = (text) => ({ a: text, b: [text, 2], c: { [text]: text, k: text }, d: [{ k: text }], n: 2 });

property(
  'with autoescape, no data reaches the page unescaped',
  [templates, payloads],
  async (source, text) => {
    expect((await outcome('renderString', source, varsWith(text))).html ?? '').not.toMatch(
      /<7|7\\?"7|7\\?'7/,
    );
  },
);

test('nor through any one filter or helper, in any argument', async () => {
  // x, y and z stand for a text, a list and a hash in turn, so that one compiled template serves for all three.
  const valuesOf = (name) => [name, "'x'", 'a|e', "['x', a, 'k': a]", "'k': a", "'value': a"];
  const lists = valuesOf('y').flatMap((first) => [
    first,
    ...valuesOf('z').map((second) => `${first}, ${second}`),
  ]);
  const calls = [
    ...HELPERS,
    ...FILTERS.flatMap((name) => ['x', 'a|e', "'%s'"].map((input) => `${input}|${name}`)),
  ];
  const { a, b, c } = varsWith(PAYLOAD);
  const leaks = [];
  for (const source of calls.flatMap((call) => lists.map((list) => `{{ ${call}(${list}) }}`))) {
    const choices = (pattern, values) => (pattern.test(source) ? values : [undefined]);
    for (const x of choices(/ x\|/, [a, c]))
      for (const y of choices(/\(y/, [a, b, c]))
        for (const z of choices(/z\)/, [a, b, c])) {
          const { html = '' } = await outcome('renderString', source, { a, x, y, z });
          if (/<7|7\\?"7|7\\?'7/.test(html)) leaks.push({ source, html });
        }
  }
  expect(leaks).toEqual([]);
});

property('sync and async renders agree', [templates, anyText], async (source, text) => {
  expect(await outcome('renderStringAsync', source, varsWith(text))).toEqual(
    await outcome('renderString', source, varsWith(text)),
  );
});

property('a promise of a value renders as the value', [expressions, anyText], async (expression, text) => {
  const promised = Object.fromEntries(
    Object.entries(varsWith(text)).map(([name, value]) => [name, Promise.resolve(value)]),
  );
  expect(await outcome('renderStringAsync', `{{ ${expression} }}`, promised)).toEqual(
    await outcome('renderString', `{{ ${expression} }}`, varsWith(text)),
  );
});

// An extension that changes nothing still turns off the compiler's rearranging of text.
const plain = new Volt(volt.getOptions());
plain.getCompiler().addExtension({ compileStatement: () => undefined });

property('moving text into branches never changes the page', [templates], async (source) => {
  const { html } = await outcome('renderString', source, varsWith('x'));
  fc.pre(html !== undefined);
  expect(plain.renderString(source, varsWith('x'))).toBe(html);
});
