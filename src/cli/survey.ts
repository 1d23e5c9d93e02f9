import { referencesOf, type References } from '../engine/compiler/references.js';
import type { Source } from '../engine/errors/source.js';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Located, SourceFiles } from '../engine/loading/source-files.js';
import { parse } from '../engine/syntax/parser.js';
import { layoutsOf } from '../volt/layouts.js';
import type { Settings } from '../volt/settings.js';
import { withoutPhp, type PhpBlock } from './php/blocks.js';

/** What one template holds, by its own text. */
export interface Surveyed {
  source: Source;
  php: PhpBlock[];
  /** What its Volt refers to, or why that cannot be parsed. */
  references: References | VoltError;
}

/** Reads templates without compiling them, and follows the names by which they use each other. */
export class Survey {
  readonly #files: SourceFiles;
  readonly #settings: Settings;
  readonly #byPath = new Map<string, Surveyed>();
  readonly #uses = new Map<string, string[]>();

  constructor(files: SourceFiles, settings: Settings) {
    this.#files = files;
    this.#settings = settings;
  }

  /** Throws if the file cannot be read. */
  read(name: string, located: Located): Surveyed {
    let surveyed = this.#byPath.get(located.path);
    if (surveyed) return surveyed;
    const { options, dialect, registry } = this.#settings;
    const syntax = { ...options, dialect };
    const { source } = this.#files.read(name, located);
    const { blocks, rest } = withoutPhp(source, syntax);
    const references = orFault(() => referencesOf(parse(rest, syntax), registry, dialect !== undefined));
    this.#byPath.set(located.path, (surveyed = { source, php: blocks, references }));
    return surveyed;
  }

  /** The parents, includes and partials that a template names by a literal, as far as they exist. */
  uses(name: string): string[] {
    let files = this.#uses.get(name);
    if (files) return files;
    const located = this.#files.locate(name);
    const references = located && orFault(() => this.read(name, located).references);
    const names = !references || references instanceof VoltError ? [] : references.templates;
    this.#uses.set(name, (files = names.flatMap((each) => this.#find(each, name)?.name ?? [])));
    return files;
  }

  /** The layouts that the options put around a view. */
  layouts(name: string): string[] {
    const find = (layout: string): { name: string } | undefined => this.#find(layout, '');
    const catalog = { find, get: (layout: string) => find(layout) ?? { name } };
    const layouts = layoutsOf({ name }, this.#settings.options, { catalog, id: 0 }, () => undefined);
    return [...layouts].map((layout) => layout.name);
  }

  /** These templates, and all that they use. */
  reach(names: Iterable<string>): Set<string> {
    const reached = new Set(names);
    for (const name of reached) for (const used of this.uses(name)) reached.add(used);
    return reached;
  }

  #find(name: string, from: string): { name: string } | undefined {
    const file = orFault(() => this.#files.resolve(name, from));
    return typeof file === 'string' && this.#files.locate(file) ? { name: file } : undefined;
  }
}

export function orFault<T>(work: () => T): T | VoltError {
  try {
    return work();
  } catch (error) {
    if (error instanceof VoltError) return error;
    throw error;
  }
}
