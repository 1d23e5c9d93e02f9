import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { folder, thrown, write } from '../support/files.js';

const FILES = {
  'posts/show.volt': "{% extends 'base' %}{% block main %}{{ v }}1{% endblock %}",
  'base.volt': "{% block main %}{% endblock %}1{% include 'foot' %}",
  'foot.volt': '1',
};

/** Each `volt()` is new, and so knows only what is on disk, as a new process would. */
function project(files = FILES, shared = {}) {
  const views = folder(files);
  const cache = join(folder(), 'not/made/yet');
  const volt = (options) => new Volt({ views, compiledPath: cache, ...shared, ...options });
  const file = join(cache, 'posts%%show.volt.js');
  return { views, cache, file, volt, render: (options) => volt(options).render('posts/show', { v: '<' }) };
}

describe("a compiled file's name", () => {
  test.each([
    [{}, 'posts%%show.volt.js'],
    [{ extension: '.cjs', separator: '_', prefix: 'app-' }, 'app-posts_show.volt.cjs'],
    [{ compiledExtension: '.compiled', compiledSeparator: '/' }, 'posts/show.volt.compiled'],
  ])('with %o is %s', (options, name) => {
    const { cache, render } = project();
    render(options);
    expect(readFileSync(join(cache, name), 'utf8')).toMatch(
      /^\/\/ Compiled by volt-view from "posts\/show.volt"/,
    );
  });

  test('can come from a function, under either name of the option', () => {
    const { views, cache } = project();
    for (const option of ['compiledPath', 'path']) {
      new Volt({ views, [option]: (name) => join(cache, option, `${name}.x`) }).render('posts/show');
      expect(readdirSync(join(cache, option, 'posts'))).toEqual(['show.volt.x']);
    }
  });
});

describe('with stat', () => {
  test.each(Object.keys(FILES))('a change to %s recompiles, also when its time goes backwards', (name) => {
    const { views, volt, render } = project();
    const running = volt();
    running.render('posts/show');
    write(views, { [name]: FILES[name].replace('1', '2') });
    utimesSync(join(views, name), new Date(0), new Date(0));
    expect(render()).toContain('2');
    expect(running.render('posts/show')).toContain('2');
  });

  test('a deleted template is not served from its compiled file', () => {
    const { views, render } = project();
    render();
    rmSync(join(views, 'posts/show.volt'));
    expect(render).toThrow('was not found');
  });
});

test('without stat, an edit shows only after clear()', () => {
  const { views, volt } = project(FILES, { stat: false });
  const running = volt();
  running.render('posts/show');
  write(views, { 'foot.volt': '2' });
  expect([running.render('posts/show'), volt().render('posts/show')]).toEqual(['111', '111']);
  running.clear();
  expect(running.render('posts/show')).toBe('112');
});

test.each(['compileAlways', 'always'])('%s compiles on every render', (option) => {
  const { file, volt } = project(FILES, { [option]: true, stat: false });
  const running = volt();
  const inode = () => (running.render('posts/show'), statSync(file).ino);
  expect(inode()).not.toBe(inode());
});

describe.each([true, false])('with stat %s, a file is never used', (stat) => {
  test('if it is cut short anywhere', () => {
    const { cache, file, render } = project(FILES, { stat });
    render();
    const whole = readFileSync(file, 'utf8');
    const poisoned = whole.replaceAll('out +=', 'out += "stale" +');
    write(cache, { 'posts%%show.volt.js': poisoned });
    expect(render()).toContain('stale');
    for (let length = poisoned.length - 1; length >= 0; length -= length > poisoned.length - 5 ? 1 : 97) {
      write(cache, { 'posts%%show.volt.js': poisoned.slice(0, length) });
      expect(render()).toBe('<111');
    }
  });

  test('if it belongs to a template whose name collides', () => {
    const { volt } = project({ 'a/b.volt': 'nested', 'a%%b.volt': 'flat' }, { stat });
    expect(['a/b', 'a%%b', 'a/b'].map((name) => volt().render(name))).toEqual(['nested', 'flat', 'nested']);
  });

  test("if it belongs to another application's views", () => {
    const { render } = project(FILES, { stat });
    render();
    expect(render({ views: folder({ 'posts/show.volt': 'other' }) })).toBe('other');
  });

  test('if it was made with other options', () => {
    const { volt, render } = project(FILES, { stat });
    expect([render(), render({ autoescape: true }), render()]).toEqual(['<111', '&lt;111', '<111']);
    expect(() => volt({ strict: true }).render('posts/show')).toThrow('Undefined variable');
  });

  test('if it was made with other extensions', () => {
    const { volt } = project({ 'a.volt': '{{ pick(1, 2) }}' }, { stat });
    const using = (definition) => {
      const engine = volt();
      engine.getCompiler().addFunction('pick', definition);
      return engine.render('a');
    };
    expect([using('Math.min'), using('Math.max'), using(() => '3'), using(() => '4')]).toEqual([
      '1',
      '2',
      '3',
      '4',
    ]);
  });
});

test.each(['volt', 'compiler'])("the %s's clear() deletes only what it wrote", (which) => {
  const { cache, volt, render } = project();
  render();
  write(cache, { 'mine.js': '// mine', 'posts%%other.volt.js': '// mine too' });
  (which === 'volt' ? volt() : volt().getCompiler()).clear();
  expect(readdirSync(cache)).toEqual(['mine.js', 'posts%%other.volt.js']);
});

test('a folder that cannot be written is named, with the option', () => {
  const { render } = project();
  // A file in the way stops root too, which permissions do not.
  const compiledPath = join(folder({ taken: '' }), 'taken/cache');
  const { message, cause } = thrown(() => render({ compiledPath }));
  expect(message).toContain(`the folder ${compiledPath} (the "compiledPath" option)`);
  expect(cause.code).toBe('ENOTDIR');
});

test('a failed write leaves nothing behind', () => {
  const { cache, file, render } = project();
  mkdirSync(file, { recursive: true });
  expect(render).toThrow('Cannot write');
  expect(readdirSync(cache)).toEqual(['posts%%show.volt.js']);
});

test('a compiled file never replaces its source', () => {
  const { views, render } = project();
  expect(() => render({ compiledPath: views, separator: '/', extension: '' })).toThrow(
    'would overwrite its source',
  );
});
