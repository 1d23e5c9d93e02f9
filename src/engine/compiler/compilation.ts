import type { Source } from '../errors/source.js';
import { locate, VoltError } from '../errors/volt-error.js';
import type { Registry } from '../runtime/registry.js';
import type { CompiledTemplate, Factory } from '../runtime/template.js';
import { parse } from '../syntax/parser.js';
import type { SyntaxOptions } from '../syntax/tokens.js';
import { BUILD } from '../version.js';
import { analyse } from './context/analysis.js';
import type { Findings } from './context/follow.js';
import { copied } from './context/notes.js';
import { quote } from './emit/writer.js';
import type { Extensions } from './extensions.js';
import { generateFlat, generateOpen } from './generate.js';
import { linkFlat, linkOpen, type FlatUnit, type OpenUnit } from './link.js';
import type { LinkOptions, Parsed } from './linker.js';
import { toFunction } from './to-function.js';
import { stringOf, walk } from './tree.js';

export interface CompileOptions extends SyntaxOptions {
  autoescape: boolean | 'context';
  strict: boolean;
  registry: Registry;
  extensions: Extensions;
}

/** Reads the template that `from` names. It gives the same object for the same file. */
export type ReadSource = (name: string, from: string) => Source;

const FORMS = ['flatSync', 'flatAsync', 'openSync', 'openAsync'] as const;
type Form = (typeof FORMS)[number];

/** One template on its way through the pipeline: parse, link, then generate each form that is asked for. */
export class Compilation {
  readonly #options: CompileOptions;
  readonly #linking: LinkOptions;
  readonly #parsed = new Map<Source, Parsed>();
  readonly #main: Parsed;
  readonly #flat: FlatUnit;

  constructor(source: Source, read: ReadSource, options: CompileOptions) {
    this.#options = options;
    this.#linking = { ...options, load: (name, from) => this.#parse(read(name, from)) };
    this.#main = this.#parse(source);
    this.#flat = this.#placing(() => linkFlat(this.#main, this.#linking));
  }

  /** For use in this process. A form is generated when it is first needed. */
  toTemplate(): CompiledTemplate {
    const factories = this.#forms().map((form) => {
      const factory: Factory<unknown> = (operations, linkage) => this.#load(form)(operations, linkage);
      return [form, factory];
    });
    return { ...this.#facts(), sources: this.sources, ...Object.fromEntries(factories) } as CompiledTemplate;
  }

  /** Throws any fault that generating the code would find. */
  check(): void {
    this.#generate(this.#flat.body ? 'flatSync' : 'openSync');
  }

  /** Where each value lands, in the page and in each macro, whatever `autoescape` is. */
  places(): Findings[] {
    const { body, place } = this.#flat;
    const open = body ? undefined : linkOpen(this.#main, this.#linking);
    const { macros } = open ?? this.#flat;
    const options = { ...this.#options, macros };
    const blocks = open && { bodies: open.blocks, starts: new Map() };
    return [
      analyse(copied(body ?? []), place, options, { blocks }),
      ...[...macros.values()].map((macro) => analyse(copied(macro.node.body), macro.place, options)),
    ];
  }

  /** The template as an object literal, with every form. */
  toCode(): string {
    const facts = Object.entries(this.#facts()).map(([key, value]) => `  ${key}: ${JSON.stringify(value)},`);
    const forms = this.#forms().map(
      (form) => `  ${form}(operations, linkage) {\n${this.#portable(form)}\n  },`,
    );
    const sources = this.sources.map(
      ({ name, text }) => `    { name: ${quote(name)}, text: ${quote(text)} },`,
    );
    const code = ['{', ...facts, ...forms, '  sources: [', ...sources, '  ],', '}'].join('\n');
    this.#placing(() => toFunction(`return ${code}`));
    return code;
  }

  /** The template itself, then all that it extends and inlines. */
  get sources(): Source[] {
    return [...this.#parsed.keys()];
  }

  /** The macros of the template, and of all that it extends and inlines. */
  get macroNames(): string[] {
    return [...this.#flat.macros.keys()];
  }

  #facts() {
    const { autoescape, strict, dialect } = this.#options;
    return { name: this.#main.source.name, build: BUILD, autoescape, strict, dialect: dialect?.name };
  }

  #forms(): readonly Form[] {
    let inherits = this.#flat.body === undefined || this.#main.body.some((node) => node.type === 'Extends');
    walk(this.#flat.body ?? [], (node) => {
      inherits ||= node.type === 'Override';
      return inherits || node.type === 'Output' ? [] : undefined;
    });
    return inherits ? FORMS : FORMS.slice(0, 2);
  }

  #generate(form: Form, portable = false): string {
    const options = { ...this.#options, async: form.endsWith('Async'), portable, sources: this.sources };
    if (form.startsWith('flat')) return this.#placing(() => generateFlat(this.#flat, options));
    return this.#placing(() => {
      const unit = linkOpen(this.#main, this.#linking);
      return generateOpen(unit, options.autoescape === 'context' ? this.#parentsOf(unit) : [], options);
    });
  }

  /** The parents that are named by literals, nearest first. */
  #parentsOf({ parent, place }: OpenUnit): OpenUnit[] {
    const name = parent && stringOf(parent.node);
    if (name === undefined) return [];
    const unit = linkOpen(this.#linking.load(name, place.source.name), this.#linking);
    return [unit, ...this.#parentsOf(unit)];
  }

  /** A page must not be lost to a fault that only rendering one of its blocks alone would meet. */
  #portable(form: Form): string {
    try {
      return this.#generate(form, true);
    } catch (error) {
      if (form.startsWith('flat') || !this.#flat.body || !(error instanceof VoltError)) throw error;
      return `    throw linkage.fault(new operations.VoltError(${quote(error.reason)}), [[0, 0]], 0);`;
    }
  }

  #load(form: Form): Factory<unknown> {
    const filename = `${this.#main.source.name}.js`;
    return this.#placing(
      () => toFunction(this.#generate(form), ['operations', 'linkage'], filename) as Factory<unknown>,
    );
  }

  #parse(source: Source): Parsed {
    const parsed = this.#parsed.get(source) ?? { source, body: parse(source, this.#options) };
    this.#parsed.set(source, parsed);
    return parsed;
  }

  /** A fault with no better position, such as a limit of the JavaScript engine, belongs to the template's start. */
  #placing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof VoltError && error.template !== undefined) throw error;
      throw locate(error, { source: this.#main.source, offset: 0 });
    }
  }
}
