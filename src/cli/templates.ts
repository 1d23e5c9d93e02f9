import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { filesUnder, statIfPresent, type Located } from '../engine/loading/source-files.js';
import type { Volt } from '../volt/volt.js';
import { UsageError } from './arguments.js';

export interface TemplateFile extends Located {
  /** The path under its views folder. */
  name: string;
}

/** The path from `root` to a folder that is inside it, also through a symbolic link. */
function pathWithin(root: string, folder: string): string | undefined {
  if (!statIfPresent(root)) return undefined;
  const routes = [relative(root, folder), relative(realpathSync(root), realpathSync(folder))];
  return routes.find((route) => route.split(sep)[0] !== '..' && !isAbsolute(route))?.replaceAll(sep, '/');
}

/** A lone file's parents are looked for in the nearest folder called "views", or else beside it. */
function guessRoot(folder: string): string {
  for (let above = folder; above !== dirname(above); above = dirname(above)) {
    if (basename(above).toLowerCase() === 'views') return above;
  }
  return folder;
}

/** The templates that the command line names. A folder that is in no views folder becomes one. */
export function findTemplates(volt: Volt, paths: string[]): { roots: string[]; files: TemplateFile[] } {
  const { views = [], viewExtension } = volt.getOptions();
  const roots = [views].flat().map((root) => resolve(root));
  const files = new Map<string, TemplateFile>();

  for (const given of paths) {
    const stats = statIfPresent(given);
    if (!stats) throw new UsageError(`There is no file or folder ${given}`);
    const folder = stats.isDirectory() ? resolve(given) : dirname(resolve(given));
    const names = stats.isDirectory()
      ? filesUnder(folder).filter((name) => name.endsWith(viewExtension))
      : [basename(given)];
    if (names.length === 0) throw new UsageError(`There are no ${viewExtension} files in ${given}`);

    let root = roots.find((each) => pathWithin(each, folder) !== undefined);
    if (root === undefined) roots.push((root = stats.isDirectory() ? folder : guessRoot(folder)));
    const prefix = pathWithin(root, folder) ?? '';
    for (const inner of names) {
      const name = posix.join(prefix, inner);
      const path = join(root, name);
      files.set(path, { name, path, stats: statIfPresent(path) ?? stats });
    }
  }
  return { roots, files: [...files.values()] };
}
