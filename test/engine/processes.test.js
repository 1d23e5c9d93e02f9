import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, ROOT, write } from '../support/files.js';
import { moduleArgs, output, run } from '../support/processes.js';

const withVolt = (options, code, from = 'volt-view') =>
  `import { Volt } from ${JSON.stringify(from)}; const volt = new Volt(${JSON.stringify(options)}); ${code}`;

/** Code that replaces functions of `node:fs` for the package too. */
const patchingFs = (code) =>
  `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'; ${code}; syncBuiltinESMExports();`;

describe.each([true, false])('with stat %s', (stat) => {
  /** A project whose compiled file prints "compiled", where its source says "source". */
  function marked() {
    const options = { views: folder({ 'a.volt': 'source' }), compiledPath: folder(), stat };
    new Volt(options).render('a');
    const code = readFileSync(join(options.compiledPath, 'a.volt.js'), 'utf8');
    write(options.compiledPath, { 'a.volt.js': code.replaceAll('"source"', '"compiled"') });
    return options;
  }

  test('a new process uses the compiled file', async () => {
    expect(await output(withVolt(marked(), "console.log(volt.render('a'))"))).toBe('compiled');
  });

  test('another version does not', async () => {
    const copy = folder();
    for (const name of ['package.json', 'dist'])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    for (const name of readdirSync(join(copy, 'dist'), { recursive: true }).filter((each) =>
      each.endsWith('.js'),
    )) {
      const code = readFileSync(join(copy, 'dist', name), 'utf8');
      if (code.includes('const VERSION = '))
        write(join(copy, 'dist'), { [name]: code.replace(/const VERSION = ./, '$&9') });
    }
    expect(
      await output(withVolt(marked(), "console.log(volt.render('a'))", join(copy, 'dist/index.js'))),
    ).toBe('source');
  });

  test(`a warm render ${stat ? 'looks at the disk' : 'touches no disk'}`, async () => {
    const views = folder({ 'posts/a.volt': "{% include 'b' %}{{ partial('b') }}", 'b.volt': 'b' });
    const counting = patchingFs(`let calls = 0;
      for (const [name, real] of Object.entries(fs)) if (name.endsWith('Sync')) fs[name] = (...args) => (calls++, real(...args))`);
    const code = `volt.render('posts/a'); ${counting} volt.render('posts/a'); console.log(calls > 0);`;
    expect(await output(withVolt({ views, compiledPath: folder(), stat, hierarchy: true }, code))).toBe(
      String(stat),
    );
  });
});

test('templates compile where code generation from strings is off', async () => {
  const code = withVolt(
    { views: folder({ 'a.volt': '{{ 1 + 1 }}' }), compiledPath: folder() },
    "console.log(volt.render('a'), volt.renderString('{{ 3 }}'))",
  );
  expect(await output(code, ['--disallow-code-generation-from-strings'])).toBe('2 3');
});

describe('writes are atomic', () => {
  const large = () => ({
    views: folder({ 'a.volt': `${'x'.repeat(300_000)}{{ 1 + 1 }}` }),
    compiledPath: folder(),
  });

  test('with several processes compiling at once', async () => {
    const options = { ...large(), compileAlways: true };
    const code = `import { readFileSync } from 'node:fs';
      let faults = 0;
      for (let round = 0; round < 15; round++) {
        if (volt.render('a').length !== 300001) faults++;
        if (!/\\/\\/ seal .*\\n$/.test(readFileSync(volt.getOptions().compiledPath + '/a.volt.js', 'utf8').slice(-2000))) faults++;
      }
      console.log(faults);`;
    const results = await Promise.all([1, 2, 3, 4].map(() => output(withVolt(options, code))));
    expect(results).toEqual(['0', '0', '0', '0']);
    expect(readdirSync(options.compiledPath)).toEqual(['a.volt.js']);
  });

  test('with one killed part-way', async () => {
    const options = large();
    new Volt(options).render('a');
    const before = readFileSync(join(options.compiledPath, 'a.volt.js'), 'utf8');
    const dying = patchingFs(`const real = fs.writeFileSync;
      fs.writeFileSync = (path, text) => { real(path, text.slice(0, 1000)); process.kill(process.pid, 'SIGKILL'); }`);
    const { signal } = await run(
      process.execPath,
      moduleArgs(withVolt({ ...options, always: true }, `${dying} volt.render('a');`)),
    );
    expect(signal).toBe('SIGKILL');
    expect(readFileSync(join(options.compiledPath, 'a.volt.js'), 'utf8')).toBe(before);
    expect(readdirSync(options.compiledPath)).toHaveLength(2);
    new Volt(options).clear();
    expect(readdirSync(options.compiledPath)).toEqual([]);
  });
});

describe('the heap stays flat', () => {
  /**
   * Megabytes that `count` steps leave on the heap, after as many to fill what is bounded. Each step has a
   * `text` of its own, of such a size that keeping them would take 8 MB.
   */
  async function growth(options, count, step) {
    const code = `const heap = () => (gc(), gc(), process.memoryUsage().heapUsed / 2 ** 20);
      let n = 0;
      function steps() {
        for (const end = n + ${count}; n < end; n++) { const text = String(n).padEnd(2 ** 23 / ${count}, 'x'); ${step} }
        return heap();
      }
      const before = steps();
      console.log(steps() - before);`;
    return Number(await output(withVolt(options, code), ['--expose-gc']));
  }

  test('over recompiles of one template', async () => {
    const views = folder({ 'a.volt': '' });
    const step = `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(join(views, 'a.volt'))}, '{{ v }}'.repeat(3) + text + n);
      if (volt.render('a') !== text + n) throw new Error('stale');`;
    expect(await growth({ views, compiledPath: folder() }, 300, step)).toBeLessThan(1.5);
  });

  test('over different strings', async () => {
    expect(await growth({}, 1000, "volt.renderString('{{ v }}' + text)")).toBeLessThan(1.5);
  });

  test('over names that do not exist', async () => {
    // The catalog forgets them at every 10,000th.
    const step = "try { volt.render('x/' + text.replace(/.{200}/g, '$&/')) } catch {}";
    expect(await growth({ views: folder() }, 10_001, step)).toBeLessThan(1.5);
  });
});
