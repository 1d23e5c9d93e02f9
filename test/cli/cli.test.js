import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { BIN, PACKAGE, volt } from '../support/command.js';
import { folder, write } from '../support/files.js';
import { output, run } from '../support/processes.js';

const CONFIG = `import { Volt } from ${PACKAGE};
  export const volt = new Volt({ views: 'views', autoescape: true });
  volt.addFilter('money', (n) => n + ' kr').addFunction('t', String).addTest('admin', Boolean);
  volt.getCompiler().addExtension({ compileFunction: (name, args) => name in Math && 'Math.' + name + '(' + args + ')' });
  setInterval(() => {}, 1000);`;

describe('the command line', () => {
  test('--help and --version', async () => {
    expect(await volt('.', 'check --help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Usage: volt'),
    });
    expect(await volt('.', '--version')).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  });

  test.each([
    ['', 'A command is needed'],
    ['chekc views', 'Unknown command "chekc"; did you mean "check"?'],
    ['check views --jsno', 'did you mean "--json"?'],
    ['check', 'needs a folder'],
    ['check nowhere', 'There is no file or folder nowhere'],
    ['check empty', 'There are no .volt files in empty'],
    ['check views --out x', '--out belongs to "volt compile"'],
    ['compile views', 'needs --out DIR'],
    ['render nothing.volt', 'There is no file nothing.volt'],
    ['render - --data -', 'Only one of'],
    ['check views --config empty/other.mjs', 'exports no Volt'],
  ])('"volt %s" exits with 2', async (line, message) => {
    const cwd = folder({ 'views/a.volt': '', 'empty/other.mjs': 'export default {}' });
    expect(await volt(cwd, line)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test.runIf(process.platform === 'linux')('colour is for terminals alone', async () => {
    const options = {
      cwd: folder({ 'a.volt': '{{' }),
      env: { PATH: process.env.PATH, TERM: 'xterm-256color' },
    };
    const onTerminal = await run(
      'script',
      ['-qec', `"${process.execPath}" "${BIN}" check .`, '/dev/null'],
      options,
    );
    expect(onTerminal.stdout).toContain('\x1b[1ma.volt:1:1');
    expect((await run(process.execPath, [BIN, 'check', '.'], options)).stdout).toMatch(/^a\.volt:1:1/);
  });
});

describe('volt check', () => {
  const FILES = {
    'views/base.volt': '{% block a %}{{ 1|money }}{% endblock %}{% macro own() %}{% endmacro %}',
    'views/posts/a.volt':
      "{% extends 'base' %}\n{% block a %}{{ super() ~ t(1) ~ t(2) ~ own() ~ floor(1) }}{% endblock %}",
    'views/posts/b.volt':
      "{% if user is admin or page is current %}{{ current|money }}{% endif %}\n{{ partial('ghost') }}{{ constant('APP') }}",
    'views/orphan.volt': "{% extends 'gone' %}",
    'views/php.volt': '<p><?= $a ?></p>',
  };

  test('reports each fault once, then what is not registered', async () => {
    const cwd = folder(FILES);
    const { code, stdout } = await volt(cwd, 'check views');
    expect(code).toBe(1);
    expect(stdout.replaceAll(cwd, '')).toMatchInlineSnapshot(`
      "views/base.volt:1:19: Unknown filter "money"
      > 1 | {% block a %}{{ 1|money }}{% endblock %}{% macro own() %}{% endmacro %}
          |                   ^

      views/orphan.volt:1:12: The template "gone.volt" was not found at /views/gone.volt
      > 1 | {% extends 'gone' %}
          |            ^

      views/php.volt:1:4: PHP code cannot run here: rewrite it in Volt, or wrap it in {% verbatim %} to show it
      > 1 | <p><?= $a ?></p>
          |    ^

      views/posts/b.volt:1:15: Unknown test "admin": register it, or write == to compare with a variable
      > 1 | {% if user is admin or page is current %}{{ current|money }}{% endif %}
          |               ^
        2 | {{ partial('ghost') }}{{ constant('APP') }}

      views/posts/b.volt:1:53: Unknown filter "money"
      > 1 | {% if user is admin or page is current %}{{ current|money }}{% endif %}
          |                                                     ^
        2 | {{ partial('ghost') }}{{ constant('APP') }}

      views/posts/b.volt:2:12: The template "ghost.volt" was not found at /views/ghost.volt
        1 | {% if user is admin or page is current %}{{ current|money }}{% endif %}
      > 2 | {{ partial('ghost') }}{{ constant('APP') }}
          |            ^

      Checked 5 templates: 6 faults.

      This PHP has to be rewritten:
        views/php.volt:1:4 blocks 1 view
          Write: {{ a }}

      These functions are used but not registered:
           2  t
           1  floor

      These filters are used but not registered:
           2  money

      These tests are used but not registered:
           1  admin

      These constants are used but not registered:
           1  APP

      The Phalcon preset has these functions of PHP: floor
      Add volt.use(phalcon()) from 'volt-view/phalcon', and check with --config or --phalcon.
      "
    `);
  });

  test("--config brings the application's names and views folder, and --json is for tools", async () => {
    const { code, stdout } = await volt(
      folder({ ...FILES, 'volt.mjs': CONFIG }),
      'check views/posts --config volt.mjs --json',
    );
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      templates: 2,
      faults: [
        {
          file: 'views/posts/b.volt',
          line: 2,
          column: 12,
          reason: expect.stringContaining('ghost.volt'),
          excerpt: expect.stringContaining('^'),
        },
      ],
      unregistered: { functions: {}, filters: {}, tests: {}, constants: { APP: 1 } },
    });
  });

  test('lists the outputs that HTML escaping does not protect, and passes them', async () => {
    const cwd = folder({
      'views/base.volt': '<p>{{ a }}</p><a href="{{ site }}">',
      'views/child.volt': "{% extends 'base' %}",
    });
    const { code, stdout } = await volt(cwd, 'check views --autoescape');
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /^views\/base.volt:1:2\d: [^]*0 faults.\nHTML escaping does not protect 1 output:/,
    );
    const listed = async (flags) =>
      JSON.parse((await volt(cwd, `check views --json ${flags}`)).stdout).unprotected;
    expect(await Promise.all(['--autoescape', '--autoescape=context', ''].map(listed))).toEqual([
      [expect.objectContaining({ file: 'views/base.volt', line: 1 })],
      undefined,
      undefined,
    ]);
  });

  test('says when names could not be counted', async () => {
    const { stdout } = await volt(folder({ 'views/a.volt': '{{ own( }}' }), 'check views');
    expect(stdout).toContain('Names were not counted in 1 template that could not be parsed.');
  });

  test('passes a thousand sound templates, in several folders, through a link', async () => {
    const pages = Array.from({ length: 1000 }, (_, n) => [
      `real/page ${n} é.volt`,
      `{% extends 'base' %}{% block a %}{{ ${n} }}{% endblock %}`,
    ]);
    const cwd = folder({ ...Object.fromEntries(pages), 'shared/base.volt': '{% block a %}{% endblock %}' });
    symlinkSync('real', join(cwd, 'views'));
    expect(await volt(cwd, 'check views shared')).toMatchObject({
      code: 0,
      stdout: 'Checked 1001 templates: 0 faults.\n',
    });
  });
});

describe('volt render', () => {
  const FILES = {
    'views/base.volt': '<{% block a %}{% endblock %}>',
    'views/posts/a.volt': "{% extends 'base' %}{% block a %}{{ v }}{% endblock %}",
    'data.json': '{ "v": "&" }',
  };

  test.each([
    ['render views/posts/a.volt --data data.json', '', '<&>'],
    ['render views/posts/a.volt --data - --autoescape', '{ "v": "&" }', '<&amp;>'],
    ['render - --data data.json --views views', FILES['views/posts/a.volt'], '<&>'],
    ['render - --data data.json --config volt.mjs', '{{ v|money }}', '&amp; kr'],
    ['render views/posts/a.volt --data -', '{ "v": 9007199254740993 }', '<9007199254740993>'],
  ])('%s', async (line, input, stdout) => {
    expect(await volt(folder({ ...FILES, 'volt.mjs': CONFIG }), line, input)).toMatchObject({
      code: 0,
      stdout,
      stderr: '',
    });
  });

  test('keeps the order of integer keys in the data', async () => {
    const cwd = folder({ 'a.html': '{{ years|keys|join(",") }}' });
    expect((await volt(cwd, 'render a.html --data -', '{ "years": { "2024": 1, "2023": 2 } }')).stdout).toBe(
      '2024,2023',
    );
  });

  test('a fault goes to standard error', async () => {
    expect(await volt(folder(), 'render - --strict', 'a{{ b }}')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^\(standard input\):1:5: Undefined variable "b"\n> 1 \| a\{\{ b/),
    });
  });

  test.each([
    ['{\r\n  "v": “a”\r\n}', '2:8: The data is not valid JSON: unexpected curly quote U+201C'],
    ['{\r  "v":\u00a01 }', '2:7: The data is not valid JSON: unexpected no-break space'],
    ['{ "v": [1,] }', '1:11: The data is not valid JSON: a comma cannot come before "]"'],
    ['{ "v": NaN }', '1:8: The data is not valid JSON: unexpected "NaN"'],
    ['// note\n{}', '1:1: The data is not valid JSON: it cannot have comments'],
    ['{ "v": "a', '1:10: The data is not valid JSON: it ends too soon'],
    ['', '1:1: The data is not valid JSON: it is empty'],
    ['[1]', '1:1: The data must be a JSON object of variables, not a list'],
    [
      Buffer.from('{\n"v": "\xcf\xf0\xe8\xe2\xe5\xf2" }', 'latin1'),
      '2:7: The file has bytes that are not UTF-8',
    ],
  ])('the data %j is refused with its cause', async (data, message) => {
    const result = await volt(
      folder({ ...FILES, 'data.json': data }),
      'render views/posts/a.volt --data data.json',
    );
    expect(result).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(`data.json:${message}`),
    });
  });

  test.each([
    ['utf8', '\ufeff'],
    ['utf16le', '\ufeff'],
    ['latin1', ''],
  ])('the data may be saved as %s', async (encoding, mark) => {
    const cwd = folder({ ...FILES, 'data.json': Buffer.from(`${mark}{ "v": "café" }`, encoding) });
    expect((await volt(cwd, 'render views/posts/a.volt --data data.json')).stdout).toBe('<café>');
  });
});

describe('volt compile', () => {
  const FILES = {
    'views/frame.html': '<{% block a %}{% endblock %}>',
    'views/posts/show.volt':
      "{% extends 'frame.html' %}{% block a %}{{ partial('Café #1') }}{{ link_to('x', v) }}{% endblock %}",
    'views/themed.volt': '{% extends theme %}{% block a %}({{ super() }}){% endblock %}',
    'views/Café #1.volt': '{{ floor(2.5)|money }}',
    'views/cafè %1.volt': 'other',
    'volt.mjs': CONFIG,
  };

  /** Runs `code` with `volt` set up from the compiled folder, with no sources, no writing and no `vm`. */
  async function deployed(code, flags) {
    const cwd = folder(FILES);
    expect(await volt(cwd, 'compile views --out built --config volt.mjs')).toMatchObject({
      code: 0,
      stderr: '',
    });
    rmSync(join(cwd, 'views'), { recursive: true });
    const readOnly = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const source = `import vm from 'node:vm';
      import { syncBuiltinESMExports } from 'node:module';
      for (const name of Object.keys(vm)) vm[name] = undefined;
      syncBuiltinESMExports();
      const { VoltRuntime } = await import('volt-view/runtime');
      const { default: precompiled } = await import(${JSON.stringify(pathToFileURL(join(cwd, 'built/index.mjs')))});
      const volt = new VoltRuntime({ precompiled, autoescape: true }).addFilter('money', (n) => n + ' kr');
      ${code}`;
    return output(source, [readOnly, '--allow-fs-read=*', ...flags]);
  }

  const NO_EVAL = ['--disallow-code-generation-from-strings'];
  const PAGE = '<2 kr<a href="/x">&amp;</a>>';

  test('the result renders dynamic parents, single blocks and placed errors', async () => {
    const code = `console.log(await volt.renderAsync('themed', { theme: 'posts/show' }), volt.render('posts/show', {}, { block: 'a' }), volt.render('cafè %1'));
      try { volt.render('themed', { theme: 'thmed' }); } catch (error) { console.log(error.message); }`;
    expect(await deployed(code, NO_EVAL)).toMatchInlineSnapshot(`
      "<(2 kr<a href="/x"></a>)> 2 kr<a href="/x"></a> other
      The template "thmed.volt" was not found among the precompiled templates; did you mean "themed.volt"?
        at themed.volt:1:12

      > 1 | {% extends theme %}{% block a %}({{ super() }}){% endblock %}
          |            ^"
    `);
  });

  test('the result renders through Express', async () => {
    const code = `const { default: express } = await import('express');
      const { voltView } = await import('volt-view/express');
      express().set('view', voltView(volt)).render('posts/show', { v: '&' }, (error, html) => console.log(error ?? html));`;
    expect(await deployed(code, NO_EVAL)).toBe(PAGE);
  });

  test("the result renders through Fastify's engine", async () => {
    const code =
      "console.log((await import('volt-view/fastify')).voltEngine(volt).render('posts/show', { v: '&' }))";
    expect(await deployed(code, NO_EVAL)).toBe(PAGE);
  });

  // Fastify's own router calls `new Function`, so no Fastify application starts under that flag.
  test('the result renders through Fastify', async () => {
    const code = `const { default: fastify } = await import('fastify');
      const app = await fastify().register((await import('volt-view/fastify')).voltPlugin, { volt });
      console.log((await app.get('/', (_, reply) => reply.view('posts/show', { v: '&' })).inject('/')).body);`;
    expect(await deployed(code, [])).toBe(PAGE);
  });

  test('a fault writes nothing', async () => {
    const cwd = folder(FILES);
    expect(await volt(cwd, 'compile views --out built')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Café #1.volt:1:15: Unknown filter'),
    });
    expect(existsSync(join(cwd, 'built'))).toBe(false);
  });

  test("a second run deletes the modules of templates that have gone, and never touches anyone else's file", async () => {
    const cwd = folder({ 'views/a.volt': '', 'views/b.volt': '', 'built/mine.mjs': '' });
    await volt(cwd, 'compile views --out built');
    rmSync(join(cwd, 'views/b.volt'));
    await volt(cwd, 'compile views --out built');
    expect(readdirSync(join(cwd, 'built'))).toEqual(['a.volt.mjs', 'index.d.mts', 'index.mjs', 'mine.mjs']);
    write(cwd, { 'src/index.mjs': '// my application' });
    expect(await volt(cwd, 'compile views --out src')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is in the way'),
    });
  });
});
