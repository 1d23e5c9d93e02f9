import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, thrown, voltWith } from '../support/files.js';
import { output } from '../support/processes.js';

test('pages that grow without end are a VoltError in a process with a 256 MB heap', async () => {
  const files = {
    'loops.volt': '{% for a in 1..9000 %}{% for b in 1..9000 %}<i>{{ b }}</i>{% endfor %}{% endfor %}',
    'short-loops.volt': `${'{% for a in 1..40 %}'.repeat(6)}<li>{{ a }} of very many</li>${'{% endfor %}'.repeat(6)}`,
    'macros.volt': `{% macro m(n) %}${'text '.repeat(10)}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{ m(40) }}`,
    'variable.volt':
      '{% for a in 1..9000 %}{% for b in 1..9000 %}{% set t = t ~ b %}{% endfor %}{% endfor %}',
    'pushes.volt': `{% for a in 1..9000 %}{% for b in 1..9000 %}{% push 's' %}<i>{{ b }}</i>{% endpush %}{% endfor %}{% endfor %}`,
  };
  const code = `import { Volt } from 'volt-view';
    const volt = new Volt({ views: ${JSON.stringify(folder(files))} });
    for (const name of ${JSON.stringify(Object.keys(files))})
      try { volt.render(name); } catch (error) { console.log(error.name, error.reason); }`;
  const lines = (await output(code, ['--max-old-space-size=256'])).split('\n');
  expect(lines).toEqual(
    Object.keys(files).map(() => expect.stringMatching(/^VoltError .*limits.outputSize/)),
  );
});

test.each([
  ['text', '{{ text }}{{ text }}'],
  ['a partial', "{{ text }}{{ partial('text') }}"],
  ['a stack', "{{ stack('a') }}{{ text }}{% push 'a' %}{{ text }}{% endpush %}"],
])('the limit counts %s exactly', async (_, page) => {
  const volt = voltWith({ 'page.volt': page, 'text.volt': '{{ text }}' }, { limits: { outputSize: 100 } });
  expect(volt.render('page', { text: 'x'.repeat(50) })).toHaveLength(100);
  const vars = { text: 'x'.repeat(51) };
  expect(thrown(() => volt.render('page', vars)).reason).toContain('(limits.outputSize is 100)');
  await expect(volt.renderAsync('page', vars)).rejects.toThrow('limits.outputSize');
});

test('a long loop keeps its text in order', () => {
  const source =
    'a{% for i in 1..3 %}({% for j in 1..1500 %}{{ pad }}{{ j }}{% if j == 1400 %}{% break %}{% endif %}{% endfor %}){% endfor %}z';
  const pad = '.'.repeat(600);
  const inner = Array.from({ length: 1400 }, (_, j) => pad + (j + 1)).join('');
  expect(new Volt().renderString(source, { pad }) === `a${`(${inner})`.repeat(3)}z`).toBe(true);
});

test.each([
  ['a join', '{% set t = t ~ piece %}'],
  ['a join in brackets', "{% set t = (piece ~ t) ~ '' %}"],
  ['a choice', '{% set t = n ? t ~ piece : t %}'],
  ['a join in a hash', "{% set h['t'] = h['t'] ~ piece %}{% set t = h['t'] %}"],
  ['a capture', '{% set t %}{{ t }}{{ piece }}{% endset %}'],
  ['a join with markup', '{% set m %}{{ piece }}{% endset %}{% set t = t ~ m %}'],
])('the limit counts a variable that grows by %s', (_, step) => {
  const volt = new Volt({ autoescape: true, limits: { outputSize: 2_500_000 } });
  const source = `{% set h = [] %}{% for n in 1..rounds %}${step}{% endfor %}{{ t }}`;
  const piece = 'x'.repeat(1000);
  expect(volt.renderString(source, { piece, rounds: 2400 }) === piece.repeat(2400)).toBe(true);
  const unprinted = source.replace(/{{ t }}$/, '');
  expect(thrown(() => volt.renderString(unprinted, { piece, rounds: 4000 })).reason).toContain(
    'limits.outputSize',
  );
});
