import { expect, test } from 'vitest';
import { moved, render } from './support.js';

const FILES = { 'row.volt': '[{{ a }}{{ b }}]', 'outer.volt': "{{ view.partial('row', ['b': 2]) }}" };

test.each([
  ["{% for a in 1..2 %}{% do view.partial('row') %}{% endfor %}", '[1][2]'],
  ["{% set a = 1 %}{{ this.view.getPartial('row')|length }}{% do view.getPartial('row') %}", '3'],
  ["{{ view.partial('outer', ['a': 1]) }}", '[12]'],
  [
    "{% set a = 1 %}{{ partial('row', 'x') }}{{ partial('row', false) }}{% include 'row' with a %}",
    '[1][1][1]',
  ],
  [
    "{% set a = 1, b = 2 %}{{ partial('row', compact('b')) }}{{ compact(['a'], 'b')|json_encode }}",
    '[2]{"a":1,"b":2}',
  ],
  ["{% macro partial(name, x) %}{{ x }}{{ view.partial(name) }}{% endmacro %}{{ partial('row', 3) }}", '3[]'],
  ["{% macro compact(x) %}{{ x }}{% endmacro %}{{ compact('a') }}", 'a'],
])('%s', async (source, output) => {
  expect(moved(FILES).renderString(source)).toBe(output);
  expect(await moved({ ...FILES, 'a.volt': source }, { autoescape: 'context' }).renderAsync('a')).toBe(
    output.replaceAll('"', '&quot;'),
  );
});

test('compact says why it cannot take a name from a variable', () => {
  expect(() => render('{{ compact(a) }}', { a: 'a' })).toThrow(/names written out/);
});
