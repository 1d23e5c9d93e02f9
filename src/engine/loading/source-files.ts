import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import type { Source } from '../errors/source.js';
import { didYouMean } from '../errors/suggest.js';
import { messageOf, VoltError } from '../errors/volt-error.js';
import { crypto } from '../libraries/crypto.js';
import { pastLimit, type Limits } from '../limits.js';
import { notFound } from '../runtime/catalog.js';
import { outsideViews, templatePath, withExtension } from '../runtime/template-paths.js';
import { decode } from './decode.js';

/** What a compiled template remembers of a file that went into it. */
export interface Dependency {
  name: string;
  hash: string;
  /** The file's path, size and times: while they stay the same, the content need not be read. */
  stamp: string;
}

export interface Located {
  path: string;
  stats: Stats;
}

/** File times are coarse: a second write this soon after the first may leave them as they were. */
const UNSETTLED_MS = 2000;
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];

export function hashOf(content: string | Buffer): string {
  return crypto().createHash('sha256').update(content).digest('base64url');
}

function stampOf({ path, stats }: Located): string {
  return `${path}:${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

function settledStamp(located: Located): string {
  return Date.now() - located.stats.ctimeMs < UNSETTLED_MS ? '' : stampOf(located);
}

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (cause) {
    if (ABSENT.includes((cause as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new VoltError(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

/** Every file under a folder, as paths with `/`. Links are followed, but not in circles. */
export function filesUnder(folder: string, ancestors: string[] = []): string[] {
  if (!statIfPresent(folder)?.isDirectory()) return [];
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return [];
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      if (statIfPresent(join(folder, name))?.isFile()) return name;
      if (name === 'node_modules' || name === '.git') return [];
      return filesUnder(join(folder, name), [...ancestors, real]).map((inner) => `${name}/${inner}`);
    });
}

/** The source files in a list of views folders. */
export class SourceFiles {
  readonly roots: readonly string[];
  readonly #extension: string;
  readonly #limits: Limits;
  readonly #parentFromRoot: boolean;

  constructor(roots: readonly string[], extension: string, limits: Limits, parentFromRoot = false) {
    this.#parentFromRoot = parentFromRoot;
    this.roots = roots;
    this.#extension = extension;
    this.#limits = limits;
  }

  /** The first folder that has the file wins. */
  locate(file: string): Located | undefined {
    for (const path of this.#pathsOf(file)) {
      const stats = statIfPresent(path);
      if (stats?.isFile()) return { path, stats };
    }
    return undefined;
  }

  list(): string[] {
    const files = this.roots.flatMap((root) => filesUnder(root));
    return [...new Set(files.filter((file) => file.endsWith(this.#extension)))];
  }

  /** The file that an `extends` or `include` names. One written in the template may have any extension. */
  resolve(name: string, from: string): string {
    const path = templatePath(name, from, this.#parentFromRoot);
    const file = withExtension(path, this.#extension);
    return file !== path && posix.extname(path) && !this.locate(file) && this.locate(path) ? path : file;
  }

  read(file: string, located = this.locate(file)): { source: Source; dependency: Dependency } {
    if (!located) throw this.notFound(file);
    // No encoding takes more than four bytes for a character.
    if (located.stats.size > this.#limits.sourceSize * 4) {
      const error = pastLimit('The source size is too large', 'sourceSize', this.#limits);
      throw error.at({ source: { name: file, text: '' }, offset: 0 });
    }
    const bytes = readBytes(located.path);
    const dependency = { name: file, hash: hashOf(bytes), stamp: settledStamp(located) };
    return { source: { name: file, text: decode(bytes, file) }, dependency };
  }

  /** Times are only a shortcut, in either direction: the content decides. */
  isCurrent(dependency: Dependency): boolean {
    const located = this.locate(dependency.name);
    if (!located) return false;
    if (stampOf(located) === dependency.stamp) return true;
    if (located.stats.size > this.#limits.sourceSize * 4) return false;
    if (hashOf(readBytes(located.path)) !== dependency.hash) return false;
    dependency.stamp = settledStamp(located);
    return true;
  }

  notFound(file: string): VoltError {
    const paths = this.#pathsOf(file);
    if (paths.length === 0) return outsideViews(file);
    const neighbours = paths.flatMap((path) =>
      statIfPresent(dirname(path))?.isDirectory() ? readdirSync(dirname(path)) : [],
    );
    const candidates = neighbours.map((name) => posix.join(posix.dirname(file), name));
    return notFound(file, `at ${paths.join(' or ')}${didYouMean(file, candidates)}`);
  }

  /** Where the file may be. A name that climbs out of one views folder must land in one. */
  #pathsOf(file: string): string[] {
    const paths = this.roots.map((root) => join(root, file));
    if (!file.startsWith('../')) return paths;
    return paths.filter((path) => this.roots.some((root) => path.startsWith(join(root, sep))));
  }
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw new VoltError(`Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}
