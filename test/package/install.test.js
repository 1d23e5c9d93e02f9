import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folder, ROOT, write } from '../support/files.js';
import { run } from '../support/processes.js';

const work = mkdtempSync(join(tmpdir(), 'volt-package-'));
const [repository, tarball] = [join(work, 'repository'), join(work, `volt-view-${manifest.version}.tgz`)];
let packed;

async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd });
  expect(code, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout.trimEnd();
}

const install = (cwd, ...specs) =>
  succeed(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
const tested = (name) => `${name}@${manifest.devDependencies[name]}`;
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

beforeAll(async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  cpSync(ROOT, repository, {
    recursive: true,
    filter: (path) => !['.git', 'node_modules'].includes(basename(path)),
  });
  await succeed(repository, 'git', 'init', '-q');
  await succeed(repository, 'git', 'add', '.');
  await succeed(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.test',
    'commit',
    '-qm',
    'Test',
  );

  const report = await succeed(
    ROOT,
    'npm',
    'pack',
    '--json',
    '--foreground-scripts=false',
    '--pack-destination',
    work,
  );
  packed = Object.values(JSON.parse(report))[0].files.map(({ path }) => path);
});
afterAll(() => rmSync(work, { recursive: true }));

test('the tarball holds only what users need', () => {
  const others = packed.filter((path) => !/^dist\/.*\.(js|d\.ts)$/.test(path));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
});

test('publint and @arethetypeswrong/cli find nothing', async () => {
  await succeed(work, tool('publint'), 'run', '--strict', tarball);
  // Every supported Node can `require` an ES module, which this tool does not know yet.
  await succeed(work, tool('attw'), tarball, '--profile', 'esm-only');
});

const USES = {
  plain: "console.log(volt.render('hello', { name: '<' }))",
  express: `const app = (await load('express')).default?.() ?? (await load('express'))();
    app.engine('volt', (await load('volt-view/express')).voltEngine(volt)).set('view engine', 'volt');
    app.render('hello', { name: '<' }, (error, html) => console.log(error ?? html));`,
  fastify: `const app = await (await load('fastify')).fastify().register((await load('volt-view/fastify')).voltPlugin, { volt });
    console.log((await app.get('/', (_, reply) => reply.view('hello', { name: '<' })).inject('/')).body);`,
};
const PAGE = 'Hello, &lt;';

describe.each([
  ['the tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
])('installed from %s', (_, spec) => {
  async function renders(cwd, use) {
    const body = `(async () => { const volt = new (await load('volt-view')).Volt({ autoescape: true }); ${USES[use]} })()`;
    write(cwd, {
      'use.mjs': `const load = (name) => import(name); ${body}`,
      'use.cjs': `const load = require; ${body}`,
    });
    for (const file of ['use.mjs', 'use.cjs']) expect(await succeed(cwd, process.execPath, file)).toBe(PAGE);

    cpSync(join(import.meta.dirname, `consumer/${use}.ts`), join(cwd, `${use}.mts`));
    await succeed(
      cwd,
      tool('tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--types',
      'node',
      `${use}.mts`,
    );
  }

  test('it gives the command, and renders with neither framework and with each', async () => {
    const cwd = folder({ 'package.json': '{}', 'views/hello.volt': 'Hello, {{ name }}' });
    await install(cwd, spec(), tested('@types/node'));
    expect(
      ['express', 'fastify', '@fastify'].filter((name) => existsSync(join(cwd, 'node_modules', name))),
    ).toEqual([]);
    await succeed(cwd, 'node_modules/.bin/volt', 'compile', 'views', '--out', 'built', '--autoescape');
    await renders(cwd, 'plain');

    await install(cwd, tested('express'), tested('@types/express'));
    await renders(cwd, 'express');

    await succeed(cwd, 'npm', 'uninstall', '--no-audit', 'express', '@types/express');
    await install(cwd, tested('fastify'), tested('@fastify/view'));
    await renders(cwd, 'fastify');
  });
});

test('a bundler takes precompiled templates, and leaves the compiler out', async () => {
  const entry = `import { VoltRuntime } from 'volt-view/runtime';
    import { voltView } from 'volt-view/express';
    import precompiled from './built/index.mjs';
    const View = voltView(new VoltRuntime({ precompiled }));
    new View('hello', {}).render({ name: '<' }, (error, html) => console.log(error ?? html));`;
  const cwd = folder({ 'package.json': '{}', 'views/hello.volt': 'Hello, {{ name }}', 'entry.mjs': entry });
  await install(cwd, tarball);
  await succeed(cwd, 'node_modules/.bin/volt', 'compile', 'views', '--out', 'built', '--autoescape');

  const outfile = join(folder(), 'bundle.cjs');
  const { metafile } = await build({
    absWorkingDir: cwd,
    entryPoints: ['entry.mjs'],
    outfile,
    bundle: true,
    platform: 'node',
    metafile: true,
  });
  const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  expect(imported.filter((path) => /engine\/(compiler|syntax|loading)|^(node:)?vm$/.test(path))).toEqual([]);
  expect(await succeed(work, process.execPath, '--disallow-code-generation-from-strings', outfile)).toBe(
    PAGE,
  );
});
