import { VoltError } from '../errors/volt-error.js';
import { templatePath, withExtension } from './template-paths.js';
import type { Template } from './template.js';

export interface Loaded {
  /** Undefined when there is no such template. */
  template: Template | undefined;
  isCurrent(): boolean;
}

/** Where templates come from: source files, or a precompiled bundle. */
export interface Supplier {
  /** Whether what was loaded can go out of date. */
  readonly watches: boolean;
  load(file: string): Loaded;
  fromString(source: string): Template;
  /** Says where the file was looked for. */
  notFound(file: string): VoltError;
}

interface Entry {
  file: string;
  loaded: Loaded;
  /** The render that last checked it: a partial in a loop is checked once. */
  checkedBy: number;
}

/** Names can come from users, so the ones that only repeat or miss a template are bounded. */
const MOST_NAMES = 10_000;

/** The templates of one set of views folders, kept in memory by name. */
export class Catalog {
  readonly supplier: Supplier;
  readonly #extension: string;
  readonly #parentFromRoot: boolean;
  readonly #watches: boolean;
  readonly #byName = new Map<unknown, Entry>();
  readonly #byFile = new Map<string, Entry>();
  /** A partial in a loop asks for one name again and again. */
  #lastName: unknown = '';
  #lastEntry: Entry | undefined;
  /** Only if it cannot go out of date. */
  #lastTemplate: Template | undefined;

  constructor(supplier: Supplier, extension: string, parentFromRoot = false) {
    this.#parentFromRoot = parentFromRoot;
    this.supplier = supplier;
    this.#extension = extension;
    this.#watches = supplier.watches;
  }

  /** The file that a name stands for. */
  fileOf(name: unknown, from?: string): string {
    return withExtension(templatePath(name, from, this.#parentFromRoot), this.#extension);
  }

  get(name: unknown, render: number, from?: string): Template {
    return (name === this.#lastName ? this.#lastTemplate : undefined) ?? this.#search(name, render, from);
  }

  #search(name: unknown, render: number, from: string | undefined): Template {
    return this.find(name, render, from) ?? this.#missing(this.fileOf(name, from));
  }

  /** For a name that the compiler has resolved already. */
  getFile(file: string, render: number): Template {
    return this.#current(this.#entry(file, render), render) ?? this.#missing(file);
  }

  find(name: unknown, render: number, from?: string): Template | undefined {
    if (name !== this.#lastName || this.#lastEntry === undefined) {
      this.#lastName = name;
      this.#lastEntry = this.#byName.get(name);
      if (!this.#watches) this.#lastTemplate = this.#lastEntry?.loaded.template;
    }
    return this.#current(this.#lastEntry ?? this.#resolve(name, render, from), render);
  }

  #resolve(name: unknown, render: number, from?: string): Entry {
    if (this.#byName.size > MOST_NAMES || this.#byFile.size > MOST_NAMES) this.#trim();
    const relative = typeof name !== 'string' || name.startsWith('.');
    const key = relative
      ? `\0${from}\0${typeof name === 'string' ? name : templatePath(name, from, this.#parentFromRoot)}`
      : name;
    const entry = this.#byName.get(key) ?? this.#entry(this.fileOf(name, from), render);
    this.#byName.set(key, entry);
    return entry;
  }

  #entry(file: string, render: number): Entry {
    const entry = this.#byFile.get(file) ?? { file, loaded: this.supplier.load(file), checkedBy: render };
    this.#byFile.set(file, entry);
    return entry;
  }

  #current(entry: Entry, render: number): Template | undefined {
    if (this.#watches && entry.checkedBy !== render) {
      if (!entry.loaded.isCurrent()) entry.loaded = this.supplier.load(entry.file);
      entry.checkedBy = render;
    }
    return entry.loaded.template;
  }

  #trim(): void {
    this.#byName.clear();
    for (const [file, { loaded }] of this.#byFile) if (!loaded.template) this.#byFile.delete(file);
  }

  #missing(file: string): never {
    throw this.supplier.notFound(file);
  }
}

export function notFound(file: string, where: string): VoltError {
  return new VoltError(`The template "${file}" was not found ${where}`);
}
