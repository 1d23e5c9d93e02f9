import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as main from 'volt-view';
import manifest from '../../package.json' with { type: 'json' };
import { BUILT_INS } from '../support/built-ins.js';
import { cases, engineFor } from '../support/cases.js';
import { volt as command } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { PAGES, readPage } from '../support/markdown.js';

const { Compiler, Volt, VoltRuntime } = main;
const fold = (name) => name.replaceAll('_', '').toLowerCase();

/** The names that no code span on these pages starts with. */
function undocumented(names, ...pages) {
  const spans = PAGES.filter(({ path }) => pages.includes(basename(path, '.md'))).flatMap(({ text }) =>
    Array.from(text.matchAll(/`([\w-]+)/g), (match) => fold(match[1])),
  );
  return names.filter((name) => !spans.includes(fold(name)));
}

const membersOf = (...classes) =>
  classes
    .flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))
    .filter((name) => name !== 'constructor');

test.each(Object.entries(BUILT_INS))('all %s are documented', (_, names) => {
  expect(
    undocumented(
      names.map((name) => name.replace(/.*::/, '')),
      'built-ins',
      'language',
      'components',
      'frameworks',
      'services',
      'forms',
    ),
  ).toEqual([]);
});

test('every service is documented, with its methods', () => {
  const { cradle } = new Volt().container.createScope();
  const services = Object.keys(new Volt().container.registrations);
  const methods = membersOf(main.AssetCollection, ...services.map((name) => cradle[name].constructor));
  expect(undocumented([...services, ...methods], 'services', 'built-ins', 'forms')).toEqual([]);
});

const API_PAGES = [
  'options',
  'extending',
  'services',
  'frameworks',
  'forms',
  'moving-from-phalcon',
  'phalcon-preset',
];
const entryPoints = Object.keys(manifest.exports).filter((path) => path !== './package.json');

test.each(entryPoints)('every export of %s is documented', async (path) => {
  const names = Object.keys(await import(manifest.name + path.slice(1)));
  expect(undocumented(names, ...API_PAGES)).toEqual([]);
});

test('the methods of Volt and Compiler are documented', () => {
  const internal = ['page', 'sourcesAt', 'extensions'];
  const names = membersOf(Volt, VoltRuntime, Compiler).filter((name) => !internal.includes(name));
  expect(undocumented(names, ...API_PAGES)).toEqual([]);
});

test.each([3, 4, 5])('all that the preset adds for Phalcon %i is documented', async (version) => {
  const { registry } = (await engineFor({ phalcon: version })).application.settings;
  const added = ['filters', 'functions', 'tests'].flatMap((kind) =>
    // No template can write a name that starts with $.
    registry.names(kind).filter((name) => !BUILT_INS[kind].includes(name) && !name.startsWith('$')),
  );
  expect(undocumented(added, 'php-functions', 'moving-from-phalcon', 'phalcon-preset')).toEqual([]);
});

test('every option and limit is documented, with its default', () => {
  const { limits, ...options } = new Volt().getOptions();
  const { rows } = readPage('docs/options.md');
  for (const [name, value] of Object.entries({ ...options, ...limits })) {
    const row = rows.find(({ Option, Limit }) => /\w+/.exec(Option ?? Limit ?? '')?.[0] === name);
    expect(row, name).toBeDefined();
    if (['boolean', 'number', 'string'].includes(typeof value))
      expect(row.Default, name).toBe(String(value) || 'none');
  }
});

test('every option of the command is documented', async () => {
  const { text } = readPage('docs/command.md');
  const flags = (await command(ROOT, '--help')).stdout.match(/--\w+/g);
  expect(flags.filter((flag) => !text.includes(flag))).toEqual([]);
});

test('every difference from Phalcon has a row with a reason', () => {
  const rows = PAGES.flatMap((page) => page.rows).filter((row) => row.Reason);
  const explained = ['an addition to Volt', ...rows.map((row) => row.Here)];
  expect(cases.flatMap(({ why }) => why ?? []).filter((why) => !explained.includes(why))).toEqual([]);
});

test.each(PAGES)('the links in $path lead somewhere', ({ path, text }) => {
  const anchorsOf = (page) =>
    readPage(page)
      .text.match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = Array.from(
    text.replace(/`[^`]*`/g, '').matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
  ).filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
