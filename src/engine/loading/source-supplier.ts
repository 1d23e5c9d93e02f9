import type { LRUCache } from 'lru-cache';
import { lruCache } from '#libraries';
import { Compilation, type CompileOptions } from '../compiler/compilation.js';
import type { Source } from '../errors/source.js';
import { VoltError } from '../errors/volt-error.js';
import type { Loaded, Supplier } from '../runtime/catalog.js';
import { Template, type CompiledTemplate } from '../runtime/template.js';
import { BUILD } from '../version.js';
import {
  compiledFileText,
  compiledPathOf,
  evaluate,
  readCompiled,
  writeAtomically,
  type PathOptions,
} from './compiled-files.js';
import { withoutMark } from './decode.js';
import { hashOf, SourceFiles, type Dependency, type Located } from './source-files.js';

export interface SupplierOptions extends CompileOptions, PathOptions {
  viewExtension: string;
  stat: boolean;
  compileAlways: boolean;
}

export interface Prepared {
  compilation: Compilation;
  dependencies: Dependency[];
}

/** What errors call a template that came from a string. */
export const STRING_NAME = '(string)';

/** Compiles templates from their sources, through the compiled files where the options ask for them. */
export class SourceSupplier implements Supplier {
  readonly watches: boolean;
  readonly files: SourceFiles;
  readonly #options: SupplierOptions;
  /** Told of each compiled file that is used. */
  readonly #onFile: (path: string) => void;
  #strings: LRUCache<string, Loaded> | undefined;

  constructor(roots: readonly string[], options: SupplierOptions, onFile: (path: string) => void) {
    this.watches = options.stat || options.compileAlways;
    this.files = new SourceFiles(
      roots,
      options.viewExtension,
      options.limits,
      options.dialect?.parentFromRoot,
    );
    this.#options = options;
    this.#onFile = onFile;
  }

  load(file: string): Loaded {
    const located = this.files.locate(file);
    // With `stat` off, a compiled file stands in for a source that was not deployed.
    const path = located || !this.#options.stat ? compiledPathOf(file, this.#options) : undefined;
    const stored = path === undefined ? undefined : this.#stored(file, path);
    if (stored) return this.#loaded(stored.compiled, stored.dependencies);
    if (!located) return { template: undefined, isCurrent: () => !this.files.locate(file) };
    const prepared = this.prepareFile(file, located);
    const compiled =
      path === undefined
        ? prepared.compilation.toTemplate()
        : evaluate(this.store(prepared, path, located), path);
    return this.#loaded(compiled, prepared.dependencies);
  }

  fromString(text: string): Template {
    if (typeof text !== 'string') throw new TypeError("A template's source must be a string");
    this.#strings ??= new (lruCache().LRUCache)({
      max: 250,
      maxSize: 1_000_000,
      sizeCalculation: (_, key) => key.length + 1,
    });
    let loaded = this.#strings.get(text);
    if (!loaded || (this.watches && !loaded.isCurrent())) {
      const { compilation, dependencies } = this.prepare({ name: STRING_NAME, text: withoutMark(text) });
      loaded = this.#loaded(compilation.toTemplate(), dependencies);
      this.#strings.set(text, loaded);
    }
    return loaded.template!;
  }

  notFound(file: string): VoltError {
    return this.files.notFound(file);
  }

  prepareFile(file: string, located?: Located): Prepared {
    const { source, dependency } = this.files.read(file, located);
    return this.prepare(source, [dependency]);
  }

  /** Parses and links. Each file is read once, so every form of the template comes from the same text. */
  prepare(main: Source, dependencies: Dependency[] = []): Prepared {
    const sources = new Map([[main.name, main]]);
    const resolved = new Map<string, string>();
    const read = (name: string, from: string): Source => {
      const file = resolved.get(`${from}\0${name}`) ?? this.files.resolve(name, from);
      resolved.set(`${from}\0${name}`, file);
      if (!sources.has(file)) {
        const { source, dependency } = this.files.read(file);
        sources.set(file, source);
        dependencies.push(dependency);
      }
      return sources.get(file)!;
    };
    return { compilation: new Compilation(main, read, this.#options), dependencies };
  }

  /** The text of the compiled file. */
  text({ compilation, dependencies }: Prepared): string {
    const { name } = compilation.sources[0]!;
    return compiledFileText(name, compilation.toCode(), { identity: this.#identity(name), dependencies });
  }

  store(prepared: Prepared, path: string, source: Located, advice = ' (the "compiledPath" option)'): string {
    if (path === source.path)
      throw new VoltError(`The compiled file would overwrite its source, ${path}${advice}`);
    const text = this.text(prepared);
    writeAtomically(path, text, advice);
    this.#onFile(path);
    return text;
  }

  /** The text of the compiled file at `path`, which is written only if it is not usable as it is. */
  refresh(file: string, path: string, source: Located): string {
    return this.#stored(file, path)?.text ?? this.store(this.prepareFile(file, source), path, source);
  }

  #stored(file: string, path: string) {
    const { stat, compileAlways } = this.#options;
    if (compileAlways) return undefined;
    const stored = readCompiled(
      path,
      (seal) => seal.identity === this.#identity(file) && (!stat || this.#isCurrent(seal.dependencies)),
    );
    if (stored) this.#onFile(path);
    return stored;
  }

  #loaded(compiled: CompiledTemplate, dependencies: Dependency[]): Loaded {
    return {
      template: new Template(compiled, this.#options.registry),
      isCurrent: () => !this.#options.compileAlways && this.#isCurrent(dependencies),
    };
  }

  #isCurrent(dependencies: Dependency[]): boolean {
    return dependencies.every((dependency) => this.files.isCurrent(dependency));
  }

  /** Everything, apart from the sources, that decides what code a template compiles to. */
  #identity(file: string): string {
    const { autoescape, strict, keepNewlineAfterEcho, viewExtension, limits, registry, extensions } =
      this.#options;
    const options = [
      autoescape,
      strict,
      keepNewlineAfterEcho,
      viewExtension,
      limits,
      this.#options.dialect?.name,
    ];
    const additions = [registry.identity(), extensions.identity];
    return hashOf(JSON.stringify([BUILD, file, this.files.roots, options, additions]));
  }
}
