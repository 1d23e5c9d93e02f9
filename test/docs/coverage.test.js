import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as main from 'volt-view';
import * as express from 'volt-view/express';
import * as fastify from 'volt-view/fastify';
import { BUILT_INS } from '../support/built-ins.js';
import { cases } from '../support/cases.js';
import { volt as command } from '../support/command.js';
import { ROOT } from '../support/files.js';
import { PAGES, readPage } from '../support/markdown.js';

const { Compiler, Volt, VoltRuntime } = main;
const fold = (name) => name.replaceAll('_', '').toLowerCase();

/** The names that no code span on these pages starts with. */
function undocumented(names, ...pages) {
  const spans = pages.flatMap((page) =>
    Array.from(readPage(`docs/${page}.md`).text.matchAll(/`([\w-]+)/g), (match) => fold(match[1])),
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
    ),
  ).toEqual([]);
});

test('every service is documented, with its methods', () => {
  const { cradle } = new Volt().container.createScope();
  const services = Object.keys(new Volt().container.registrations);
  const methods = membersOf(main.AssetCollection, ...services.map((name) => cradle[name].constructor));
  expect(undocumented([...services, ...methods], 'services', 'built-ins')).toEqual([]);
});

test('every export is documented, with the methods of Volt and Compiler', () => {
  const internal = ['page', 'sourcesAt', 'extensions'];
  const names = [main, express, fastify].flatMap(Object.keys).concat(membersOf(Volt, VoltRuntime, Compiler));
  expect(
    undocumented(names, 'options', 'extending', 'services', 'frameworks').filter(
      (name) => !internal.includes(name),
    ),
  ).toEqual([]);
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
  const explained = readPage('docs/moving-from-phalcon.md')
    .rows.filter((row) => row.Reason)
    .map((row) => row.Here);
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
