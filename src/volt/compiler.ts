import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { Extensions, type CodeDefinition, type Extension } from '../engine/compiler/extensions.js';
import { generateExpression } from '../engine/compiler/generate.js';
import { compiledFilesIn, compiledPathOf, removeCompiled } from '../engine/loading/compiled-files.js';
import { withoutMark } from '../engine/loading/decode.js';
import { statIfPresent } from '../engine/loading/source-files.js';
import { SourceSupplier, STRING_NAME, type SupplierOptions } from '../engine/loading/source-supplier.js';
import { templatePath, withExtension } from '../engine/runtime/template-paths.js';
import type { Expression, Statement } from '../engine/syntax/ast.js';
import { parse } from '../engine/syntax/parser.js';
import { optionName, type ResolvedOptions, type VoltOptions } from './options.js';
import { Settings } from './settings.js';

/** Turns Volt into JavaScript. It needs no `Volt` and no container. */
export class Compiler {
  #settings: Settings;
  readonly #extensions = new Extensions();
  /** The compiled files that this process has written or used. */
  readonly #files = new Set<string>();
  #lastPath: string | undefined;

  constructor(options: VoltOptions = {}) {
    this.#settings = new Settings(options);
  }

  /** @internal */
  static sharing(settings: Settings): Compiler {
    const compiler = new Compiler();
    compiler.#settings = settings;
    return compiler;
  }

  /** Checks syntax only, so it accepts unknown functions, filters and files. */
  parse(source: string): Statement[] {
    return parse(stringSource(source, STRING_NAME), this.#options());
  }

  /** A CommonJS module for the `precompiled` option, where the template goes by `name`. */
  compileString(source: string, name = 'string'): string {
    const supplier = this.sourcesAt(this.#settings.roots());
    const file = withExtension(templatePath(name), this.#settings.options.viewExtension);
    return supplier.text(supplier.prepare(stringSource(source, file)));
  }

  /** Compiles a view, or any file, to `compiledFile`, and returns the code. */
  compileFile(path: string, compiledFile: string): string {
    const { supplier, file, located } = this.#find(path);
    const code = supplier.store(supplier.prepareFile(file, located), resolve(compiledFile), located, '');
    this.#lastPath = resolve(compiledFile);
    return code;
  }

  /** Compiles a view, or any file, to where the options say, and returns the code. */
  compile(path: string): string {
    const { supplier, file, located } = this.#find(path);
    const target = compiledPathOf(file, this.#options());
    const code =
      target === undefined
        ? supplier.text(supplier.prepareFile(file, located))
        : supplier.refresh(file, target, located);
    this.#lastPath = target;
    return code;
  }

  /** Where the last `compile` or `compileFile` put its result. */
  getCompiledTemplatePath(): string | undefined {
    return this.#lastPath;
  }

  /** The JavaScript for a node. Called from an extension, it belongs to the template being compiled. */
  expression(node: Expression): string {
    if (this.#extensions.current) return this.#extensions.current(node);
    const options = this.#options();
    const source = { name: STRING_NAME, text: '' };
    const place = { source, via: undefined, autoescape: options.autoescape !== false };
    return generateExpression(node, place, { ...options, async: false, portable: false, sources: [source] });
  }

  addFunction(name: string, definition: CodeDefinition): this {
    return this.#define('functions', name, definition);
  }

  /** The filter's input is its first argument. */
  addFilter(name: string, definition: CodeDefinition): this {
    return this.#define('filters', name, definition);
  }

  addExtension(extension: Extension): this {
    this.#extensions.add(extension);
    return this.#changed();
  }

  getOptions(): ResolvedOptions {
    return this.#settings.snapshot();
  }

  getOption(name: keyof VoltOptions): unknown {
    return this.getOptions()[optionName(name)];
  }

  setOptions(options: VoltOptions): this {
    this.#settings.update(options);
    return this;
  }

  setOption<Name extends keyof VoltOptions>(name: Name, value: VoltOptions[Name]): this {
    return this.setOptions({ [name]: value });
  }

  /** Deletes the compiled files, and no other file. */
  clear(): void {
    const options = this.#options();
    const { compiledPath } = options;
    if (typeof compiledPath === 'string') removeCompiled(compiledFilesIn(compiledPath, options));
    if (typeof compiledPath === 'function') {
      const views = this.sourcesAt(this.#settings.roots()).files.list();
      removeCompiled(views.flatMap((file) => compiledPathOf(file, options) ?? []));
    }
    removeCompiled(this.#files);
    this.#files.clear();
    this.#changed();
  }

  /** @internal */
  sourcesAt(roots: string[], changes?: Partial<SupplierOptions>): SourceSupplier {
    return new SourceSupplier(roots, { ...this.#options(), ...changes }, (path) => this.#files.add(path));
  }

  /** @internal */
  get extensions(): Extensions {
    return this.#extensions;
  }

  #options(): SupplierOptions {
    const { options, registry, dialect } = this.#settings;
    const compiledPath =
      typeof options.compiledPath === 'string' ? resolve(options.compiledPath) : options.compiledPath;
    return { ...options, compiledPath, registry, dialect, extensions: this.#extensions };
  }

  #define(kind: 'functions' | 'filters', name: string, definition: CodeDefinition): this {
    if (typeof definition === 'string' && this.#settings.dialect?.alias?.(kind, name, definition))
      this.#extensions.identity.push(`${kind} ${name} ${definition}`);
    else
      this.#extensions.define(kind === 'functions' ? 'compileFunction' : 'compileFilter', name, definition);
    return this.#changed();
  }

  #changed(): this {
    this.#settings.changed();
    return this;
  }

  /** A file outside the views folders finds its parents and includes there, or else beside itself. */
  #find(path: string) {
    const roots = this.#settings.roots();
    const supplier = this.sourcesAt(roots);
    const absolute = resolve(path);
    const stats = statIfPresent(absolute);
    if (!isAbsolute(path) && !(stats?.isFile() && path.startsWith('.'))) {
      const file = supplier.files.resolve(path, '');
      const located = supplier.files.locate(file);
      if (located) return { supplier, file, located };
      if (!stats?.isFile()) throw supplier.notFound(file);
    }
    const root = roots.find((folder) => absolute.startsWith(folder + sep));
    const file = root === undefined ? basename(absolute) : relative(root, absolute).replaceAll(sep, '/');
    if (!stats?.isFile()) throw this.sourcesAt([root ?? dirname(absolute)]).notFound(file);
    const around =
      root === undefined ? this.sourcesAt([...roots, dirname(absolute), process.cwd()]) : supplier;
    return { supplier: around, file, located: { path: absolute, stats } };
  }
}

function stringSource(source: string, name: string) {
  if (typeof source !== 'string') throw new TypeError("A template's source must be a string");
  return { name, text: withoutMark(source) };
}
