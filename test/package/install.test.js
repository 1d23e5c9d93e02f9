import { cpSync, existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import lock from '../../package-lock.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { folder, ROOT, write } from '../support/files.js';
import { partsIn } from '../support/parts.js';
import { run } from '../support/processes.js';

const work = mkdtempSync(join(tmpdir(), 'volt-package-'));
const [repository, tarball] = [join(work, 'repository'), join(work, `volt-view-${manifest.version}.tgz`)];
let packed;
/** A project with the tarball alone, for the tests that install nothing more. */
let bare;

async function succeed(cwd, command, ...args) {
  const { code, stdout, stderr } = await run(command, args, { cwd });
  expect(code, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout.trimEnd();
}

const install = (cwd, ...specs) =>
  succeed(cwd, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
const tested = (name) => `${name}@${lock.packages[`node_modules/${name}`].version}`;
const tool = (name) => join(ROOT, 'node_modules/.bin', name);

beforeAll(async () => {
  // A repository of the working tree, so that what is not yet committed is tested too.
  cpSync(ROOT, repository, {
    recursive: true,
    filter: (path) => !['.git', 'node_modules', 'dist'].includes(basename(path)),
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
  bare = await projectWith(tarball);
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

const HELLO = "{ name: '<' }";
const USES = {
  plain: `console.log(volt.render('hello', ${HELLO}))`,
  express: `const app = (await load('express')).default?.() ?? (await load('express'))();
    app.engine('volt', (await load('volt-view/express')).voltEngine(volt)).set('view engine', 'volt');
    app.render('hello', ${HELLO}, (error, html) => console.log(error ?? html));`,
  fastify: `const app = await (await load('fastify')).fastify().register((await load('volt-view/fastify')).voltPlugin, { volt });
    console.log((await app.get('/', (_, reply) => reply.view('hello', ${HELLO})).inject('/')).body);`,
  phalcon: `volt.use((await load('volt-view/phalcon')).phalcon());
    console.log(volt.renderString("{{ ucfirst('hello') }}, {{ html_entity_decode('&lt;') }}"));`,
  forms: `const { Form } = await load('volt-view/forms'), { z } = await load('zod');
    const form = Form.fromSchema(z.object({ name: z.string() }));
    await form.isValid(${HELLO});
    console.log(volt.render('hello', form.getValues()));`,
};
const PAGE = 'Hello, &lt;';

/** A new project with the package, and its views compiled by the command. */
async function projectWith(...specs) {
  const cwd = write(mkdtempSync(join(work, 'project-')), {
    'package.json': '{ "type": "module" }',
    'views/hello.volt': 'Hello, {{ name }}',
    'views/shop.volt': "{% cache 'k' %}{{ link_to('a', shop.name) }}{% endcache %}{{ name }}",
  });
  await install(cwd, ...specs);
  await succeed(cwd, 'node_modules/.bin/volt', 'compile', 'views', '--out', 'built', '--autoescape');
  return cwd;
}

/** One use works through `import` and `require`, and its file in consumer/ passes the type checker. */
async function works(cwd, use, ...flags) {
  const body = `(async () => { const volt = new (await load('volt-view')).Volt({ autoescape: true }); ${USES[use]} })()`;
  write(cwd, {
    'use.mjs': `const load = (name) => import(name); ${body}`,
    'use.cjs': `const load = require; ${body}`,
  });
  for (const file of ['use.mjs', 'use.cjs']) expect(await succeed(cwd, process.execPath, file)).toBe(PAGE);

  cpSync(join(import.meta.dirname, `consumer/${use}.ts`), join(cwd, `${use}.ts`));
  const strict = '--noEmit --strict --module nodenext --lib es2023 --types node'.split(' ');
  await succeed(cwd, tool('tsc'), ...strict, ...flags, `${use}.ts`);
}

test('from a git URL, it builds itself and gives the command', async () => {
  await works(await projectWith(`git+${pathToFileURL(repository)}`, tested('@types/node')), 'plain');
});

test('from the tarball, each entry point works with only the libraries that it needs', async () => {
  const cwd = await projectWith(tarball, tested('@types/node'));
  const frameworks = ['express', 'fastify', '@fastify', 'zod'];
  expect(frameworks.filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
  await works(cwd, 'plain');
  await works(cwd, 'phalcon');

  await install(cwd, tested('express'), tested('@types/express'));
  await works(cwd, 'express');

  await succeed(cwd, 'npm', 'uninstall', '--no-audit', 'express', '@types/express');
  await install(cwd, tested('fastify'), tested('@fastify/view'));
  await works(cwd, 'fastify');

  await install(cwd, ...['zod', 'valibot', '@valibot/to-json-schema', 'arktype'].map(tested));
  // The schema libraries' own types are slow to check, and publint and attw have read ours.
  await works(cwd, 'forms', '--skipLibCheck');
});

test('each part is in the tarball', () => {
  const scripts = packed.filter((path) => path.endsWith('.js'));
  expect(partsIn(scripts.map((path) => join(bare, 'node_modules/volt-view', path)))).toEqual([
    'compiler',
    'forms',
    'preset',
  ]);
});

test('importing the main entry loads neither forms, the preset nor any library', async () => {
  const cwd = write(bare, {
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context));`,
    'main.mjs': `import { register } from 'node:module';
      register('./hooks.mjs', import.meta.url);
      await import('volt-view');`,
  });
  const loaded = (await succeed(cwd, process.execPath, 'main.mjs'))
    .match(/^file:.*/gm)
    .map((url) => fileURLToPath(url));
  expect(loaded.filter((path) => !path.includes('/node_modules/volt-view/'))).toEqual([]);
  expect(partsIn(loaded)).toEqual(['compiler']);
});

describe('bundled by esbuild and minified', () => {
  /** The bundle's size, and what it prints far from any node_modules and with no way to compile. */
  async function bundled(cwd, entry, format) {
    const outfile = join(folder(), format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
    const options = { bundle: true, minify: true, platform: 'node', metafile: true };
    const { metafile } = await build({
      absWorkingDir: cwd,
      entryPoints: [entry],
      outfile,
      format,
      ...options,
    });
    expect(partsIn(Object.keys(metafile.inputs).map((path) => join(cwd, path)))).toEqual([]);
    const page = await succeed(work, process.execPath, '--disallow-code-generation-from-strings', outfile);
    return { page, size: statSync(outfile).size };
  }

  test('the runtime takes at most 250 KB, starts and renders', async () => {
    const cwd = write(bare, {
      'entry.mjs': `import { VoltRuntime } from 'volt-view/runtime';
        import precompiled from './built/index.mjs';
        console.log(new VoltRuntime({ precompiled }).render('hello', ${HELLO}));`,
    });
    const { page, size } = await bundled(cwd, 'entry.mjs', 'esm');
    expect(page).toBe(PAGE);
    expect(size).toBeLessThanOrEqual(250_000);
  });

  test.each(['esm', 'cjs'])('as %s, it keeps its container and its fragment cache', async (format) => {
    cpSync(join(import.meta.dirname, 'consumer/bundled.js'), join(bare, 'entry.mjs'));
    expect((await bundled(bare, 'entry.mjs', format)).page).toBe('<a href="/a">Tea</a>&lt;');
  });
});
