import { isAbsolute, relative, sep } from 'node:path';
import { styleText } from 'node:util';
import type { Site } from '../engine/errors/source.js';
import { VoltError } from '../engine/errors/volt-error.js';
import type { SourceFiles } from '../engine/loading/source-files.js';
import type { TemplateFile } from './templates.js';

export interface Fault {
  file: string;
  line: number;
  column: number;
  reason: string;
  excerpt: string;
}

/** Relative to the working folder, where the path is inside it. */
function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith(`..${sep}`) || isAbsolute(near) ? path : near;
}

/** The faults of a set of templates. One in a shared parent is listed once. */
export class Faults {
  readonly #files: SourceFiles;
  readonly #found = new Map<string, Fault>();

  constructor(files: SourceFiles) {
    this.#files = files;
  }

  /** Runs `work` on a template. If it fails, that is noted, at `site` if given, and the result is undefined. */
  attempt<T>(template: TemplateFile, work: () => T, site?: Site): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof VoltError)) throw error;
      this.add(template, site ? error.at(site) : error);
      return undefined;
    }
  }

  add(template: TemplateFile, error: VoltError): Fault {
    const { template: name = template.name, line = 1, column = 1, reason, excerpt } = error;
    const file = shownPath(name === template.name ? template.path : (this.#files.locate(name)?.path ?? name));
    const fault = { file, line, column, reason, excerpt };
    this.#found.set(`${file}:${line}:${column}`, fault);
    return fault;
  }

  list(): Fault[] {
    const order = (a: Fault, b: Fault): number =>
      a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
    return [...this.#found.values()].sort(order);
  }
}

export function printFaults(faults: Fault[], stream: NodeJS.WriteStream): void {
  const coloured = stream.isTTY && stream.hasColors();
  const paint = (style: 'bold' | 'red', text: string): string =>
    coloured ? styleText(style, text, { validateStream: false }) : text;
  for (const { file, line, column, reason, excerpt } of faults) {
    stream.write(`${paint('bold', `${file}:${line}:${column}`)}: ${paint('red', reason)}\n${excerpt}\n\n`);
  }
}

/** A placed error in the same form, with the templates that led to it. */
export function printError(error: VoltError, stream: NodeJS.WriteStream): void {
  const { template: file = '', line = 1, column = 1, reason, message, excerpt } = error;
  printFaults(
    [{ file, line, column, reason, excerpt: message.slice(message.indexOf(excerpt)).trimEnd() }],
    stream,
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
