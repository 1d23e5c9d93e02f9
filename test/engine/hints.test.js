import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';
import { isPhpFunction } from '../../dist/engine/errors/php-names.js';
import { refusedFunctions } from '../../dist/phalcon/functions/refused.js';
import { thrown, voltWith } from '../support/files.js';
import { IDIOMS, STRICT_IDIOMS, VARS } from '../support/foreign-idioms.js';

const isTemplate = (code) => /\{[{%#]/.test(code);
const reasonOf = (source, volt = new Volt()) => thrown(() => volt.renderString(source, VARS)).reason;

/** What a hint's Volt prints in one round of a loop. A tag that it leaves open is closed, and a list is spelt out. */
function tryOut(code) {
  const open = /^\{%-? (for|if|autoescape|macro|block) [^%]*%\}$/.exec(code)?.[1];
  const source = isTemplate(code) ? code + (open ? `{% end${open} %}` : '') : `{{ shown(${code}) }}`;
  const item = (each) => (typeof each === 'object' ? JSON.stringify(each) : each);
  const shown = (value) =>
    value?.constructor === Object || Array.isArray(value) ? Object.values(value).map(item).join() : value;
  const options = { autoescape: false, timezone: 'UTC', routes: { name: '/names/:id' } };
  return voltWith({ 'name.volt': 'partial', 'macros.volt': '' }, options).renderString(
    `{% for round in [1] %}${source}{% endfor %}`,
    { ...VARS, shown },
  );
}

describe.each([
  ...Object.entries(IDIOMS).map(([kind, rows]) => [kind, rows, {}]),
  ['names under strict', STRICT_IDIOMS, { strict: true }],
])("another engine's %s", (_, rows, options) => {
  test.each(rows)('%s shows %s', async (theirs, ours, prints) => {
    const [volt, source] = [new Volt(options), isTemplate(theirs) ? theirs : `{{ ${theirs} }}`];
    const reason = reasonOf(source, volt);
    expect(reason).toContain(ours);
    await expect(volt.renderStringAsync(source, VARS)).rejects.toMatchObject({ reason, line: 1 });
    if (prints !== undefined) expect(tryOut(ours)).toBe(prints);
  });
});

test('a hint follows the reason', () => {
  expect(thrown(() => new Volt().renderString("<p>\n{{ link_to('a', class='b') }}")).message)
    .toMatchInlineSnapshot(`
    "Unexpected "=" where "," or ")" should be: write 'class': value for a named argument
      at (string):2:22

      1 | <p>
    > 2 | {{ link_to('a', class='b') }}
        |                      ^
    "
  `);
});

test.each([
  ['{{ 1 + }}', 'Unexpected "}}" where an expression should be'],
  ['{{ a ? b : c d }} if', 'Unexpected "d" where "}}" should be'],
  ["{{ 'if' else }}", 'Unexpected "else" where "}}" should be'],
  ["{{ 'really?' ~ }}", 'Unexpected "}}" where an expression should be'],
  ['{{ a ?? }}', 'Unexpected "}}" where an expression should be'],
  ['{% if a %}{{ b c }}{% endif %}', 'Unexpected "c" where "}}" should be'],
  ['{{ a|constructor }}', 'Unknown filter "constructor"'],
  ['{{ translate_all() }}', 'Unknown function "translate_all"'],
])('a fault that is no idiom gets no hint: %s', (source, reason) => {
  expect(reasonOf(source)).toBe(reason);
});

test("a slip for one of the data's own names comes before a hint", () => {
  const reason = thrown(() => new Volt().renderString('{{ cart.items() }}', { cart: { item() {} } })).reason;
  expect(reason).toBe('Unknown method "items" of "cart"; did you mean "item"?');
});

test('whatever is defined under a hinted name works', () => {
  const volt = new Volt().addFilter('safe', () => 'filter').addTest('mapping', () => true);
  const source =
    '{% macro range(n) %}macro{% endmacro %}{{ 1|safe }} {{ range(1) }} {{ parent() }} {{ 1 is mapping }}';
  expect(volt.renderString(source, { parent: () => 'variable' })).toBe('filter macro variable 1');
});

test("under the preset, PHP's function is offered in place of a filter", () => {
  expect(reasonOf('{{ text|strlen }}', new Volt().use(phalcon()))).toContain('write strlen(value)');
});

test("the preset's functions are known by name without it", () => {
  const functionsOf = (volt) => volt.application.settings.registry.names('functions');
  const others = [...functionsOf(new Volt()), ...Object.keys(refusedFunctions)];
  const names = functionsOf(new Volt().use(phalcon({ version: 4 }))).filter((name) => !others.includes(name));
  expect(names).toContain('strlen');
  // Add these to src/engine/errors/php-names.ts.
  expect(names.filter((name) => !isPhpFunction(name))).toEqual([]);
});
