import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { volt as command } from '../support/command.js';
import { filesOf, projectOf, runExample, serveExample } from '../support/doc-examples.js';
import { folder, ROOT } from '../support/files.js';
import { PAGES } from '../support/markdown.js';
import { run } from '../support/processes.js';

// The package's own types are checked whole by test/package.
const TSC =
  '--strict --skipLibCheck --allowJs --experimentalDecorators --module nodenext --lib es2023 --types node';

const commandsIn = ({ code }) => code.match(/(?<=^npx volt ).*/gm) ?? [];

/** Sends what an `http` block shows: a request line, and then headers. */
async function send(address, request) {
  const [line, ...headers] = request.trimEnd().split('\n');
  const [method, path] = line.split(' ');
  return (await fetch(address + path, { method, headers: headers.map((each) => each.split(': ')) })).text();
}

describe.each(PAGES.filter(({ blocks }) => blocks.length > 0))('$path', (page) => {
  const { path, blocks, rows } = page;
  const files = filesOf(page);
  const unnamed = (language) => blocks.filter((block) => block.language === language && !block.file);
  const commands = unnamed('sh').flatMap(commandsIn);

  /** The next HTML block, and the request that stands just before it. */
  function outputAfter(block) {
    const at = blocks.findIndex(
      ({ language }, index) => language === 'html' && index > blocks.indexOf(block),
    );
    const request = blocks[at - 1].language === 'http' ? blocks[at - 1].code : 'GET /';
    return { html: blocks[at].code.trimEnd(), request };
  }

  function render(source) {
    const volt = new Volt({
      views: join(folder(files), 'views'),
      autoescape: path !== 'docs/built-ins.md',
      timezone: 'UTC',
    });
    return volt.renderString(source, JSON.parse(files['data.json'] ?? '{}')).trimEnd();
  }

  async function expectServed(cwd, block) {
    const { html, request } = outputAfter(block);
    expect((await send(await serveExample(cwd), request)).trimEnd()).toBe(html);
  }

  test.each(commands)('volt %s', async (line) => {
    expect(await command(projectOf(page), line)).toMatchObject({ code: 0, stderr: '' });
  });

  test.each(rows.filter((row) => row.Example))('$Example', ({ Example, Prints }) => {
    expect(render(/\{[{%#]/.test(Example) ? Example : `{{ ${Example} }}`)).toBe(Prints);
  });

  test.each(unnamed('volt'))('template %#', (block) => {
    expect(render(block.code)).toBe(outputAfter(block).html);
  });

  test.each(unnamed('js'))('program %#', async (block) => {
    const cwd = projectOf(page, {
      'example.mjs': block.code.replace(/^(.*); \/\/ → (.*)$/gm, 'same($1, $2);'),
    });
    for (const line of commands) {
      const written = /--out (\S+)/.exec(line)?.[1];
      if (written && block.code.includes(written)) await command(cwd, line);
    }
    if (block.code.includes('.listen(')) await expectServed(cwd, block);
    else expect(await runExample(cwd)).toMatchObject({ code: 0, stderr: '' });
  });

  test.each(unnamed('ts'))('types %#', async (block) => {
    const cwd = projectOf(page, { 'example.mts': block.code });
    const args = [...TSC.split(' '), '--outDir', 'built', 'example.mts'];
    expect(await run(join(ROOT, 'node_modules/.bin/tsc'), args, { cwd })).toMatchObject({
      code: 0,
      stdout: '',
    });
    if (!block.code.includes('.listen(')) return;
    copyFileSync(join(cwd, 'built/example.mjs'), join(cwd, 'example.mjs'));
    await expectServed(cwd, block);
  });
});
