import { describe, expect, test } from 'vitest';
import { Volt, VoltError } from 'volt-view';
import { folder, thrown, voltWith } from '../support/files.js';

const failure = (files, vars, options) => thrown(() => voltWith(files, options).render('page', vars));

describe('whole messages', () => {
  test('an unknown filter', () => {
    const error = failure({ 'page.volt': '<h1>\n  {{ title|uper }}\n</h1>\n' });
    expect(error).toBeInstanceOf(VoltError);
    expect(error).toMatchObject({
      reason: 'Unknown filter "uper"; did you mean "upper"?',
      template: 'page.volt',
      line: 2,
      column: 12,
    });
    expect(error.message).toMatchInlineSnapshot(`
      "Unknown filter "uper"; did you mean "upper"?
        at page.volt:2:12

        1 | <h1>
      > 2 |   {{ title|uper }}
          |            ^
        3 | </h1>
      "
    `);
  });

  test('a tag that is closed by the wrong one', () => {
    const { message } = failure({ 'page.volt': '{% for a in b %}\n\t{% if a %}\n\t{% endfor %}' });
    expect(message).toMatchInlineSnapshot(`
      "Unexpected "endfor": the "if" on line 2 needs {% endif %} first
        at page.volt:3:5

        1 | {% for a in b %}
        2 | 	{% if a %}
      > 3 | 	{% endfor %}
          | 	   ^
      "
    `);
  });

  test('a fault at run time, with the chain that led to it', () => {
    const cause = new Error('no such user');
    const files = {
      'base.volt': '{% block main %}{% endblock %}',
      'page.volt': "{% extends 'base' %}\n{% block main %}\n  {% include 'parts/list' %}\n{% endblock %}",
      'parts/list.volt': "<ul>{{ partial('./item', ['post': post]) }}</ul>",
      'parts/item.volt': '{% macro by(post) %}\n  {{ post.author.name }}\n{% endmacro %}\n{{ by(post) }}',
    };
    const error = failure(files, {
      post: {
        get author() {
          throw cause;
        },
      },
    });
    expect(error.cause).toBe(cause);
    expect(error.stack).toContain(error.message);
    expect(error.message).toMatchInlineSnapshot(`
      "no such user
        at parts/item.volt:2:11

        1 | {% macro by(post) %}
      > 2 |   {{ post.author.name }}
          |           ^
        3 | {% endmacro %}

        from parts/item.volt:4:4
        from parts/list.volt:1:8
        included from page.volt:3:14"
    `);
  });

  test('a misspelt attribute under strict', () => {
    const { message } = failure(
      { 'page.volt': '{{ post.titel }}' },
      { post: { title: 'x' } },
      { strict: true },
    );
    expect(message).toMatchInlineSnapshot(`
      "Undefined attribute "titel" of "post"; did you mean "title"?
        at page.volt:1:9

      > 1 | {{ post.titel }}
          |         ^
      "
    `);
  });

  test('a long line is clipped around the fault', () => {
    const { message } = failure({ 'page.volt': `${'a'.repeat(500)}{{ 1 + }}${'b'.repeat(500)}` });
    expect(message).toMatchInlineSnapshot(`
      "Unexpected "}}" where an expression should be
        at page.volt:1:508

      > 1 | …aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa{{ 1 + }}bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb…
          |                                                             ^
      "
    `);
  });

  test('a missing view lists where it was looked for', () => {
    const views = [folder(), folder({ 'posts/show.volt': '' })];
    expect(thrown(() => new Volt({ views }).render('posts/shwo')).message).toBe(
      `The template "posts/shwo.volt" was not found at ${views[0]}/posts/shwo.volt or ${views[1]}/posts/shwo.volt; did you mean "posts/show.volt"?`,
    );
  });
});

describe.each(['render', 'renderAsync'])('%s points at the part that failed', (method) => {
  const vars = { zero: 0, list: [], hash: {}, object: new (class Post {})(), fail: () => JSON.parse('{') };

  // ‸ marks the expected column.
  test.each([
    ['{{ 1 ‸/ zero }}', 'Division by zero'],
    ["{{ 1 + 2 ‸* 'two' }}", '"two" is not numeric'],
    ['{{ list|length ~ ‸fail(1 + 1) }}', 'JSON'],
    ['{{ ‸lnk_to() }}', 'Unknown function "lnk_to"; did you mean "link_to"?'],
    ['{{ url.‸gett() }}', 'Unknown method "gett" of "url"; did you mean "get"?'],
    ['{{ ghost.‸run() }}', 'Cannot call "run" on "ghost"'],
    ['{{ ‸object }}', 'Cannot print an object of class Post'],
    ['{{ ‸fail }}', 'call it with ()'],
    ['{{ ‸partial("ghost") }}', '"ghost.volt" was not found'],
    ['{% include ‸"ghost" %}', '"ghost.volt" was not found'],
    ['{% extends ‸"ghost" %}', '"ghost.volt" was not found'],
    ['{{ hash‸[list] }}', 'A key must be a string or a number'],
    ['{{ "%d"|‸format }}', 'needs at least 1 argument'],
    ['{{ 1 is ‸evn }}', 'Unknown test'],
    ['{% ‸fro a in b %}', 'Unknown tag "fro"; did you mean "for"?'],
    ['{% if a ‸&& b %}{% endif %}', 'write "and"'],
    ['{{ ‸$title }}', 'have no $'],
    ['<p>‸<?php echo 1 ?>', 'PHP code cannot run here'],
    ['{% for a in list %}{% endfor %}{% ‸break %}', '"break" must be inside'],
  ])('%s', async (marked, reason) => {
    const volt = voltWith({ 'page.volt': `{% set before = list|length %}\n${marked.replace('‸', '')}` });
    await expect((async () => volt[method]('page', vars))()).rejects.toMatchObject({
      reason: expect.stringContaining(reason),
      template: 'page.volt',
      line: 2,
      column: marked.indexOf('‸') + 1,
    });
  });
});

test("a fault in a parent's block belongs to the parent", () => {
  const files = { 'base.volt': '\n{% block a %}{{ 1 / n }}{% endblock %}' };
  for (const parent of ["'base'", 'name']) {
    const page = `{% extends ${parent} %}{% block a %}{{ super() }}{% endblock %}`;
    expect(failure({ ...files, 'page.volt': page }, { n: 0, name: 'base' })).toMatchObject({
      template: 'base.volt',
      line: 2,
    });
  }
});

test('a thrown value that is no Error is kept as the cause', () => {
  const fail = () => {
    throw 'plain text';
  };
  expect(failure({ 'page.volt': '{{ fail() }}' }, { fail })).toMatchObject({
    reason: 'plain text',
    cause: 'plain text',
  });
});
