import { expect, test } from 'vitest';
import { markup, Volt } from 'volt-view';

const volt = new Volt();

test.each([
  ['a text', '2', 'string'],
  ['an empty text', '', 'string'],
  ['markup', markup('a'), 'string'],
  ['zero', 0, 'number'],
  ['a fraction', 2.5, 'number'],
  ['a BigInt', 2n, 'number'],
  ['null', null, 'none'],
  ['a missing value', undefined, 'none'],
  ['false', false, ''],
  ['a list', [], ''],
  ['a Date', new Date(0), ''],
])('%s is %s', (_, v, expected) => {
  const source =
    "{{ v is string ? 'string' : '' }}{{ v is number ? 'number' : '' }}{{ v is not none ? '' : 'none' }}";
  expect(volt.renderString(source, { v })).toBe(expected);
});

test.each(['string', 'number', 'none'])(
  'a variable, a parameter, a macro or a test called %s wins',
  (name) => {
    expect(
      volt.renderString(`{{ 3 is ${name} }}|{{ 'a' is ${name} }}|{{ [] is ${name} }}`, { [name]: [] }),
    ).toBe('||1');
    expect(volt.renderString(`{% macro m(${name}) %}{{ true is ${name} }}{% endmacro %}{{ m(1) }}`)).toBe(
      '1',
    );
    const omitted = `{% macro m(${name}) %}{{ 'a' is ${name} }}{{ 1 is ${name} }}|{{ 0 is ${name} }}{% endmacro %}{{ m(ghost) }}`;
    expect(volt.renderString(omitted)).toBe('|1');
    expect(
      volt.renderString(`{% macro ${name}() %}{% return [1] %}{% endmacro %}{{ [1] is ${name}() }}`),
    ).toBe('1');
    expect(
      new Volt().addTest(name, (v) => v === true).renderString(`{{ true is ${name} }}`, { [name]: 0 }),
    ).toBe('1');
  },
);
