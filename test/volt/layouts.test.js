import { describe, expect, test } from 'vitest';
import { View } from 'volt-view';
import { voltWith } from '../support/files.js';

const wrappers = (...names) =>
  Object.fromEntries(names.map((name) => [`${name}.volt`, `${name.split('/').pop()}({{ content() }})`]));

describe.each(['render', 'renderAsync'])('%s', (method) => {
  describe('the hierarchy', () => {
    const files = {
      'posts/show.volt': 'view',
      'users/show.volt': 'view',
      ...wrappers('index', 'plain', 'layouts/posts', 'layouts/before', 'layouts/after', 'layouts/admin'),
    };

    test.each([
      ['as it is', () => {}, 'index(posts(view))'],
      [
        'with templates around the layout',
        (view) => view.setTemplateBefore('before').setTemplateAfter(['after', 'admin']),
        'index(admin(after(posts(before(view)))))',
      ],
      [
        'with another layout and main view',
        (view) => view.setLayout('admin').setMainView('plain'),
        'plain(admin(view))',
      ],
      ['without the layout', (view) => view.setLayout(false), 'index(view)'],
      ['up to the layout', (view) => view.setRenderLevel(View.LEVEL_LAYOUT), 'posts(view)'],
      ['up to the view', (view) => view.setRenderLevel(View.LEVEL_ACTION_VIEW), 'view'],
      ['at no level', (view) => view.setRenderLevel(View.LEVEL_NO_RENDER), ''],
      ['with a level off', (view) => view.disableLevel(View.LEVEL_MAIN_LAYOUT), 'posts(view)'],
      [
        'with a hash of levels off',
        (view) => view.disableLevel({ [View.LEVEL_LAYOUT]: true }),
        'index(view)',
      ],
    ])('%s', async (_, choose, expected) => {
      const volt = voltWith(files, { hierarchy: true });
      const scope = volt.container.createScope();
      choose(scope.resolve('view'));
      expect(await volt[method]('posts/show', {}, { scope })).toBe(expected);
    });

    test('skips a layout that is absent, and never wraps a view in itself', async () => {
      const volt = voltWith(files, { hierarchy: true });
      expect([await volt[method]('users/show'), await volt[method]('index')]).toEqual([
        'index(view)',
        'index()',
      ]);
    });

    test('a layout that was asked for must exist', async () => {
      const volt = voltWith({ 'a.volt': "{% do view.setLayout('ghost') %}" }, { hierarchy: true });
      await expect(async () => volt[method]('a')).rejects.toThrow('"ghost.volt" was not found');
    });
  });

  test("a layout sees the view's variables, title and assets", async () => {
    const files = {
      'a.volt':
        "{% set a = 1 %}{% do view.setVar('b', 2) %}{% do set_title('T') %}{% do assets.addJs('a.js') %}",
      'l.volt': "{{ a }}{{ b }}{{ view.getVar('c') }}{{ get_title() }}{{ assets.outputJs()|length > 0 }}",
    };
    expect(await voltWith(files, { layout: 'l' })[method]('a', { b: 0, c: 3 })).toBe('123T1');
  });

  describe('one block alone', () => {
    const files = {
      'base.volt':
        "{% set unit = 'kg' %}<html>{% block main %}{% block total %}{{ n }}{{ unit }}{% endblock %}{% endblock %}{% block foot %}F{% endblock %}",
      'page.volt':
        "{% extends 'base' %}{% set n = 2 %}{% macro b(v) %}<b>{{ v }}</b>{% endmacro %}{% block total %}{{ b(super()) }}{% endblock %}",
      'l.volt': 'layout',
    };
    const block = async (name) => voltWith(files, { layout: 'l' })[method]('page', {}, { block: name });

    test('has its variables, macros and parent, and no layout', async () => {
      expect([await block('total'), await block('main'), await block('foot')]).toEqual([
        '<b>2kg</b>',
        '<b>2kg</b>',
        'F',
      ]);
    });

    test('must exist', () =>
      expect(block('totl')).rejects.toThrow('"page.volt" has no block "totl"; did you mean "total"?'));
  });

  test('a dynamic parent may differ from render to render', async () => {
    const volt = voltWith({
      'a.volt': 'A{% block x %}{% endblock %}',
      'b.volt': 'B{% block x %}b{% endblock %}',
      'page.volt': '{% extends theme %}{% block x %}({{ super() }}){% endblock %}',
    });
    expect([await volt[method]('page', { theme: 'a' }), await volt[method]('page', { theme: 'b' })]).toEqual([
      'A()',
      'B(b)',
    ]);
  });
});
