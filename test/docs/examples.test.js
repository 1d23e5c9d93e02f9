import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { volt as command } from '../support/command.js';
import { folder, ROOT, write } from '../support/files.js';
import { PAGES } from '../support/markdown.js';
import { run, start } from '../support/processes.js';

/** What an example may take for granted, and a way to learn where its server listens. */
const PRELUDE = `import { Server } from 'node:net';
  import { Volt } from 'volt-view';
  globalThis.volt = new Volt({ autoescape: true });
  globalThis.same = (await import('node:assert')).strictEqual;
  process.env.SESSION_SECRET = 'x'.repeat(32);
  const { listen } = Server.prototype;
  Server.prototype.listen = function () {
    return listen.call(this, 0, '127.0.0.1', () => console.log('http://127.0.0.1:' + this.address().port));
  };`;
const WITH_PRELUDE = ['--import', './prelude.mjs', 'example.mjs'];

const commandsIn = ({ code }) => code.match(/(?<=^npx volt ).*/gm) ?? [];

describe.each(PAGES.filter(({ blocks }) => blocks.length > 0))('$path', ({ path, blocks, rows }) => {
  const files = Object.fromEntries(blocks.flatMap(({ file, code }) => (file ? [[file, code]] : [])));
  const unnamed = (language) => blocks.filter((block) => block.language === language && !block.file);
  const outputAfter = (block) =>
    blocks
      .slice(blocks.indexOf(block))
      .find(({ language }) => language === 'html')
      .code.trimEnd();

  function render(source) {
    const volt = new Volt({
      views: join(folder(files), 'views'),
      autoescape: path !== 'docs/built-ins.md',
      timezone: 'UTC',
    });
    return volt.renderString(source, JSON.parse(files['data.json'] ?? '{}')).trimEnd();
  }

  /** The page's files, with the package and its development dependencies installed. */
  function project() {
    const outer = folder();
    const cwd = write(join(outer, 'app'), { ...files, 'prelude.mjs': PRELUDE });
    symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/volt-view'));
    return cwd;
  }

  test.each(unnamed('sh').flatMap(commandsIn))('volt %s', async (line) => {
    expect(await command(project(), line)).toMatchObject({ code: 0, stderr: '' });
  });

  test.each(rows.filter((row) => row.Example))('$Example', ({ Example, Prints }) => {
    expect(render(/\{[{%#]/.test(Example) ? Example : `{{ ${Example} }}`)).toBe(Prints);
  });

  test.each(unnamed('volt'))('template %#', (block) => {
    expect(render(block.code)).toBe(outputAfter(block));
  });

  test.each(unnamed('js'))('program %#', async (block) => {
    const cwd = write(project(), {
      'example.mjs': block.code.replace(/^(.*); \/\/ → (.*)$/gm, 'same($1, $2);'),
    });
    for (const line of unnamed('sh').flatMap(commandsIn)) await command(cwd, line);
    if (!block.code.includes('.listen('))
      return expect(await run(process.execPath, WITH_PRELUDE, { cwd })).toMatchObject({
        code: 0,
        stderr: '',
      });
    const { match } = await start(process.execPath, WITH_PRELUDE, /http:\S+/, { cwd });
    expect((await (await fetch(match[0])).text()).trimEnd()).toBe(outputAfter(block));
  });

  test.each(unnamed('ts'))('types %#', async ({ code }) => {
    const cwd = write(project(), { 'example.mts': code });
    const args = ['--noEmit', '--strict', '--module', 'nodenext', '--types', 'node', 'example.mts'];
    expect(await run(join(ROOT, 'node_modules/.bin/tsc'), args, { cwd })).toMatchObject({
      code: 0,
      stdout: '',
    });
  });
});
