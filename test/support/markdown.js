import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './files.js';

const FENCE = /^(?:`([\w./-]+)`\n\n)?```(\w+)\n(.*?)^```$/gms;

/** Each row as an object by column, with code spans unwrapped. */
function rowsOf(table) {
  const cells = (line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) =>
        cell
          .trim()
          .replaceAll('\\|', '|')
          .replace(/^`([^`]*)`$/, '$1'),
      );
  const [head, , ...rows] = table.trim().split('\n').map(cells);
  return rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]])));
}

/** A page's text, the rows of its tables, and its code blocks. A path in a line of its own names the next block's file. */
export function readPage(path) {
  const text = readFileSync(join(ROOT, path), 'utf8');
  return {
    path,
    text,
    blocks: Array.from(text.matchAll(FENCE), ([, file, language, code]) => ({ file, language, code })),
    rows: (text.match(/(?:^\|.*\n)+/gm) ?? []).flatMap(rowsOf),
  };
}

const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
export const PAGES = ['README.md', ...manual.map((name) => `docs/${name}`)].map(readPage);
