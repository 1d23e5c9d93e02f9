import { describe, expect, test } from 'vitest';
import { elements, Form } from 'volt-view/forms';
import { phalcon } from 'volt-view/phalcon';
import { voltWith } from '../support/files.js';

const TYPED = '"><script>';
const INPUT = '<input type="text" id="name" name="name" value="&quot;&gt;&lt;script&gt;">';
const WITH_CLASS = INPUT.replace(/>$/, ' class="wide">');
const MESSAGE = 'Not &quot;&gt;&lt;script&gt;';

/** The ways in which the views of Phalcon applications use a form. */
const IDIOMS = [
  ["{{ form.render('name') }}", INPUT],
  ['{% for element in form %}{{ element }}{% endfor %}', INPUT],
  ['{% for key, each in form.getElements() %}{{ key }}{{ form.render(key) }}{% endfor %}', `name${INPUT}`],
  ["{{ form.get('name').render(['class': 'wide']) }}", WITH_CLASS],
  ["{{ form.render('name', 'class': 'wide') }}", WITH_CLASS],
  ["{{ form.get('name').setAttribute('class', 'wide') }}", WITH_CLASS],
  ["{{ form.label('name') ~ form.get('name') }}", `<label for="name">name</label>${INPUT}`],
  ["{% set e = form.get('name') %}{{ e ? e : 'none' }}", INPUT],
  [
    "{% macro row(e) %}<p>{{ e }}{{ e.getname() }}</p>{% endmacro %}{{ row(form.get('name')) }}",
    `<p>${INPUT}name</p>`,
  ],
  ["{{ partial('row', ['e': form.get('name')]) }}", `${INPUT}name`],
  ["{{ form('save') }}{{ form.render('name') }}", `<form action="/save" method="post">${INPUT}`],
  ["{{ form.messages('name') }}|{{ form.messages('other') }}", `${MESSAGE}|`],
  ["{{ form.getMessagesFor('name')[0]|e }}", MESSAGE],
  ["{{ form.getMessagesFor('name') ? 1 : 0 }}{{ form.getMessagesFor('other') ? 1 : 0 }}", '10'],
  ["{{ form.getMessages().count() }}{{ form.getMessages().filter('name')|length }}{{ form|length }}", '111'],
  [
    "{% set e = form.get('name') %}{{ e.getUserOption('group', 'none') }}{{ e.getLabel() is empty }}",
    'none1',
  ],
];

describe.each([false, true, 'context'])('with autoescape %s', (autoescape) => {
  describe.each([undefined, 3, 5])('and the preset %s', (version) => {
    test.each(['render', 'renderAsync'])(
      '%s prints controls as markup, and what was typed as text',
      async (method) => {
        const views = Object.fromEntries(IDIOMS.map(([source], at) => [`${at}.volt`, source]));
        const volt = voltWith({ ...views, 'row.volt': '{{ e }}{{ e.getName() }}' }, { autoescape });
        if (version) volt.use(phalcon({ version }));
        for (const [at, [source, html]] of IDIOMS.entries()) {
          const form = new Form().add(new elements.Text('name').addValidator((name) => `Not ${name}`));
          await form.isValid({ name: TYPED });
          expect(await volt[method](String(at), { form }), source).toBe(html);
        }
      },
    );
  });
});

test.each([true, 'context'])('a message is text under autoescape %s', (autoescape) => {
  const form = new Form().appendMessage('<b>');
  const source = '{% for m in form.getMessages() %}{{ m }}{{ m.getMessage() }}{% endfor %}';
  expect(voltWith({}, { autoescape }).renderString(source, { form })).toBe('&lt;b&gt;&lt;b&gt;');
});

test('what was typed is escaped for the place where a view prints it', async () => {
  const form = new Form().add(new elements.Text('name').addValidator((name) => name));
  await form.isValid({ name: 'javascript:go()' });
  const volt = voltWith({}, { autoescape: 'context' });
  const source = `<a href="{{ form.getValue('name') }}" title="{{ form.messages('name') }}">`;
  expect(volt.renderString(source, { form })).toBe('<a href="about:invalid" title="javascript:go()">');
});

test("with the preset, a view tells elements apart by Phalcon's class names", () => {
  const form = new Form().add(new elements.Check('a')).add(new elements.Select('b'));
  const is = (name) => `{{ is_a(e, 'Phalcon\\Forms\\Element\\${name}') ? 1 : 0 }}`;
  const source = `{% for e in form %}${['Check', 'Select', 'AbstractElement'].map(is).join('')} {% endfor %}`;
  expect(
    voltWith({})
      .use(phalcon({ version: 5 }))
      .renderString(source, { form }),
  ).toBe('101 011 ');
});
