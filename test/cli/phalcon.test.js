import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { phalcon } from 'volt-view/phalcon';
import { VoltRuntime } from 'volt-view/runtime';
import { volt } from '../support/command.js';
import { folder, ROOT } from '../support/files.js';
import { partsIn } from '../support/parts.js';

const json = async (cwd, line) => JSON.parse((await volt(cwd, `${line} --json`)).stdout);

describe('volt check', () => {
  test('says how many views each block of PHP stops', async () => {
    const cwd = folder({
      'views/index.volt': "{{ content() }}{% include 'bits/foot' %}{# <?= $no ?> #}",
      'views/bits/foot.volt': '<?= date("Y") ?>\r\n{{ 1|nope }} <? new Thing("{{ ?>") ?>',
      'views/layouts/posts.volt': "{{ view.partial('bits/menu') }}",
      'views/layouts/chosen.volt': '<?php /* old */ ?>',
      'views/bits/menu.volt': '<?php echo $menu;',
      'views/posts/a.volt': "{% if view.exists('gone') %}{{ partial('gone') }}{% endif %}",
      'views/posts/b.volt': '',
      'views/users/c.volt': "{{ file_exists('a') ~ strlen('a') ~ a('/', 'a') }}",
    });
    const { code, stdout } = await volt(cwd, 'check views --phalcon 5');
    expect(code).toBe(1);
    expect(stdout.slice(stdout.indexOf('Checked'))).toBe(`Checked 8 templates: 5 faults.

This PHP has to be rewritten:
  views/bits/foot.volt:1:1 blocks 3 views
    Write: {{ date('Y') }}
  views/bits/foot.volt:2:14 blocks 3 views
    Move it to a handler, or to a function that you register.
  views/bits/menu.volt:1:1 blocks 2 views
    Write: {{ menu }}
  views/layouts/chosen.volt:1:1 blocks the views whose handlers ask for it
    Delete it.

These functions are used but not registered:
     1  file_exists

These filters are used but not registered:
     1  nope
`);
    const { php } = await json(cwd, 'check views/users --views views --phalcon 5');
    expect(php[0]).toEqual({
      file: 'views/bits/foot.volt',
      line: 1,
      column: 1,
      views: 1,
      volt: "{{ date('Y') }}",
    });
  });

  test('writes the simple kinds of PHP as Volt', async () => {
    const blocks = [
      ['<?= $post->author->getName(), $row["a"][0]; ?>', "{{ post.author.getName() }}{{ row['a'][0] }}"],
      ['<?php echo $this->getContent() ?>', '{{ content() }}'],
      [
        '<?php echo $this->tag->linkTo(array("a/" . $id, "class" => \'b\')) ?>',
        "{{ tag.linkTo(['a/' ~ id, 'class': 'b']) }}",
      ],
      [
        '<?= \\Phalcon\\Tag::getTitle() . BASE . App\\User::ADMIN ?>',
        "{{ tag.getTitle() ~ constant('BASE') ~ constant('App\\User::ADMIN') }}",
      ],
      ['<?= "it\'s $a, {$b}\\n" ?>', "{{ ('it\\'s ' ~ a ~ ', ' ~ b ~ constant('PHP_EOL')) }}"],
      ['<?= $a ? -1 : [$k => NULL] ?>', '{{ a ? -1 : [(k): null] }}'],
      ['<?php $this->flash->output(); ?>', '{% do flash.output() %}'],
      [
        '<?php $n = 0; $n++; $s .= $a ?: 1; // why ?>',
        '{% set n = 0 %}{% set n += 1 %}{% set s = s ~ (a ?: 1) %}',
      ],
      [
        '<?php if (isset($a) && !empty($a->b) || !$c): ?>',
        '{% if a is defined and a.b is not empty or not c %}',
      ],
      ['<?php elseif (isset($a, $b) == 1): ?>', '{% elseif (a is defined and b is defined) == 1 %}'],
      ['<?php endif ?>', '{% endif %}'],
      [
        '<?php foreach ($rows as $key => $row) { if ($row > 1) { ?>',
        '{% for key, row in rows %}{% if row > 1 %}',
      ],
      ['<?php } else if ($row) { continue; } else { ?>', '{% elseif row %}{% continue %}{% else %}'],
      ['<?php } } ?>', '{% endif %}{% endfor %}'],
      ['<?php if ($a) echo 1; else echo 2; ?>', '{% if a %}{{ 1 }}{% else %}{{ 2 }}{% endif %}'],
      ['<?php if (Auth::check()) { while ($a) { ?>', null],
      ['<?php } ?>', null],
      ['<?php } ?>', '{% endif %}'],
      [
        '<?php if ($a): foreach ($b as $c) { if ($c) echo 1; } else: echo 010, - -$a; endif ?>',
        '{% if a %}{% for c in b %}{% if c %}{{ 1 }}{% endif %}{% endfor %}{% else %}{{ 8 }}{{ - -a }}{% endif %}',
      ],
      ['<?php if ($a) { echo 1; } elseif ($b): ?>', '{% if a %}{{ 1 }}{% endif %}{% elseif b %}'],
      ['p {<?= $a ?>}', ' {{- a }}'],
      ['<?php $a = $b or $c ?>', null],
      ...[
        '$loop',
        '"$in"',
        '$f(1)',
        '(int) -$a',
        '__DIR__',
        '$a ?? $b ? 1 : 2',
        '(int) $a',
        '$a & 1',
        '"$a->b"',
        '$$a',
        '$a instanceof B',
        'function () {}',
        '@$a',
        '$a +',
      ].map((code) => [`<?= ${code} ?>`, null]),
      ['<?php use Phalcon\\Tag; ?>', null],
      ['<?php foreach ($a as &$b): ?>', null],
    ];
    const cwd = folder({ 'views/a.volt': blocks.map(([php]) => php).join('\n') });
    const { php } = await json(cwd, 'check views');
    expect(php.map((block, at) => [blocks[at][0], block.volt])).toEqual(blocks);

    const rewritten = folder({
      'views/a.volt': blocks
        .slice(0, 15)
        .map(([, volt]) => volt)
        .join(''),
    });
    expect((await json(rewritten, 'check views')).faults).toEqual([]);
  });

  test("points to the preset for PHP's functions, and knows components", async () => {
    const cwd = folder({
      'views/a.volt': `{{ count(a) ~ own() }}{% macro m() %}{{ slot('s') ~ caller(1) }}{% endmacro %}
        {% set kept %}a{% endset %}{% call(given) m() %}{{ 1 is given or 1 is kept }}{% endcall %}`,
    });
    expect(await json(cwd, 'check views')).toMatchObject({ faults: [], inPreset: ['count'] });
    expect(await json(cwd, 'check views --phalcon 4')).toEqual({
      templates: 1,
      faults: [],
      unregistered: { functions: { own: 1 }, filters: {}, tests: {}, constants: {} },
    });
    expect(await volt(cwd, 'check views --phalcon six')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('2, 3, 4 or 5'),
    });
  });
});

test('a modular application is checked, compiled and rendered without its sources', async () => {
  const cwd = folder({
    'shop/views/index.volt':
      "{{ partial('../../common/views/' ~ name) }}\n{{ partial('../views/own') }}\n{{ content() }}",
    'shop/views/own.volt': "{{ link_to('a', '<' ~ name) }}",
    'shop/views/items/show.volt': "{{ strtoupper('a\\tb') }}\n{{ view.getActionName() }}",
    'common/views/index.volt': "common {% include './bit' %}",
    'common/views/bit.volt': 'bit',
  });
  const options = 'shop/views common/views --phalcon 4';
  expect(await volt(cwd, `check ${options}`)).toMatchObject({ code: 0 });
  expect(await volt(cwd, `compile ${options} --out out/built`)).toMatchObject({ code: 0 });
  expect(readdirSync(join(cwd, 'out'))).toEqual(['built']);
  for (const sources of ['shop', 'common']) rmSync(join(cwd, sources), { recursive: true });

  const { default: precompiled } = await import(pathToFileURL(join(cwd, 'out/built/index.mjs')));
  const render = (runtime) => runtime.render('items/show', { name: 'index' });
  expect(render(new VoltRuntime({ precompiled }).use(phalcon({ version: 4 })))).toBe(
    'common bit<a href="/a"><index</a>A\\TBshow',
  );
  expect(() => render(new VoltRuntime({ precompiled }))).toThrow('was compiled for Phalcon 4');
  expect(() => render(new VoltRuntime({ precompiled }).use(phalcon()))).toThrow(
    'this engine reads Phalcon 5',
  );
});

test('a bundle with the preset holds nothing of the compiler', async () => {
  const contents = "export * from 'volt-view/runtime'; export * from 'volt-view/phalcon';";
  const { metafile } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'node',
    metafile: true,
    write: false,
  });
  expect(partsIn(Object.keys(metafile.inputs).filter((file) => file !== '<stdin>'))).toEqual(['preset']);
});
