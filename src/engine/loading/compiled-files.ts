import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { quote } from '../compiler/emit/writer.js';
import { toFunction } from '../compiler/to-function.js';
import { messageOf, VoltError } from '../errors/volt-error.js';
import { crypto } from '../libraries/crypto.js';
import type { CompiledTemplate } from '../runtime/template.js';
import { filesUnder, statIfPresent, type Dependency } from './source-files.js';

export interface PathOptions {
  compiledPath: false | string | ((templatePath: string) => string);
  extension: string;
  separator: string;
  prefix: string;
}

/** A compiled file's last line. A file that was cut short has none. */
export interface Seal {
  /** Stands for the template's name, the views folders, the version, the options and the extensions. */
  identity: string;
  dependencies: Dependency[];
}

const HEADER = '// Compiled by volt-view from ';
const SEAL = '\n// seal ';
const TEMPORARY = /^\.volt-[0-9a-f]{16}\.tmp$/;

export function headerFor(name: string): string {
  return `${HEADER}${quote(name)}. Edit the source instead.\n`;
}

export function compiledFileText(name: string, code: string, seal: Seal): string {
  const json = JSON.stringify(seal).replace(/[\u2028\u2029]/g, (char) => quote(char).slice(1, -1));
  return `${headerFor(name)}module.exports = ${code};${SEAL}${json}\n`;
}

export function evaluate(text: string, filename: string): CompiledTemplate {
  const module = { exports: {} };
  (toFunction(text, ['module'], filename) as (module: object) => void)(module);
  return module.exports as CompiledTemplate;
}

/** Where a template's compiled file goes, or undefined when they are kept in memory only. */
export function compiledPathOf(name: string, { compiledPath, prefix, separator, extension }: PathOptions) {
  if (compiledPath === false) return undefined;
  // A name that leads to another views folder must not lead out of the compiled files' folder.
  const file = name.replace(/(?<=^|\/)\.\.(?=\/)/g, '__');
  if (typeof compiledPath === 'string')
    return join(compiledPath, prefix + file.replaceAll('/', () => separator) + extension);
  const path: unknown = compiledPath(file);
  if (typeof path === 'string' && path !== '') return resolve(path);
  throw new VoltError(`The "compiledPath" function must return a file's path, and did not for "${file}"`);
}

/** The file's template, if the file is whole and `accepts` its seal. Any doubt means compiling again. */
export function readCompiled(path: string, accepts: (seal: Seal) => boolean) {
  try {
    const text = readFileSync(path, 'utf8');
    const seal = JSON.parse(text.slice(text.lastIndexOf(SEAL) + SEAL.length)) as Seal;
    if (!text.startsWith(HEADER) || !text.endsWith('\n') || !accepts(seal)) return undefined;
    return { text, compiled: evaluate(text, path), dependencies: seal.dependencies };
  } catch {
    return undefined;
  }
}

/** A reader sees the old file or the new one, never part of either. `advice` ends the error. */
export function writeAtomically(path: string, text: string, advice = ''): void {
  const folder = dirname(path);
  const temporary = join(folder, `.volt-${crypto().randomBytes(8).toString('hex')}.tmp`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(temporary, text);
    renameSync(temporary, path);
  } catch (cause) {
    const existed = statIfPresent(temporary);
    if (existed) rmSync(temporary, { force: true });
    throw new VoltError(
      `Cannot write a compiled template to the folder ${folder}${advice}: ${messageOf(cause)}`,
      { cause },
    );
  }
}

/** Whether this package wrote the file. */
export function isOurs(path: string): boolean {
  if (!statIfPresent(path)?.isFile()) return false;
  return TEMPORARY.test(basename(path)) || readFileSync(path, 'utf8').startsWith(HEADER);
}

export function removeCompiled(paths: Iterable<string>): void {
  for (const path of paths) if (isOurs(path)) rmSync(path, { force: true });
}

/** The files in a `compiledPath` folder whose names fit the options, and what killed processes left there. */
export function compiledFilesIn(folder: string, { prefix, extension }: PathOptions): string[] {
  return filesUnder(folder)
    .filter((file) => (file.startsWith(prefix) && file.endsWith(extension)) || TEMPORARY.test(basename(file)))
    .map((file) => join(folder, file));
}
