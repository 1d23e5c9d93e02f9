import type { Dialect } from '../../dialect.js';
import type { Site, Source } from '../../errors/source.js';
import type { Limits } from '../../limits.js';
import type { Definition } from '../../runtime/definition.js';
import type { Signature } from '../../runtime/macros.js';
import type * as operations from '../../runtime/operations.js';
import type { Registry } from '../../runtime/registry.js';
import type { SiteRow } from '../../runtime/template.js';
import type { Extensions } from '../extensions.js';
import { quote, type Writer } from './writer.js';

export type Operation = keyof typeof operations;

export interface GenerateOptions {
  async: boolean;
  /** Whether the code may run in a process that has registered other functions. */
  portable: boolean;
  autoescape: boolean | 'context';
  strict: boolean;
  dialect?: Dialect | undefined;
  limits: Limits;
  registry: Registry;
  extensions: Extensions;
  /** The compiled template's list of sources, which sites refer to by index. */
  sources: Source[];
}

/** What the functions of one compiled template share: imports, bindings and the table of sites. */
export class Program {
  readonly options: GenerateOptions;
  /** The macros that a call can be bound to at compile time. */
  readonly macros = new Map<string, Signature & { returns: boolean }>();
  readonly #operations = new Set<Operation>();
  readonly #bindings = new Map<string, string>();
  readonly #sites: SiteRow[] = [];
  readonly #includes = new Map<Site, number>();
  #names = 0;

  constructor(options: GenerateOptions) {
    this.options = options;
  }

  use(operation: Operation): string {
    this.#operations.add(operation);
    return operation;
  }

  /** A constant that holds the filter, test or function of that name. */
  bind(kind: 'filter' | 'test' | 'function', name: string): string {
    const method = kind === 'function' ? 'slot(' : `bind("${kind}s", `;
    this.#bindings.set(`${kind}_${name}`, `linkage.registry.${method}${quote(name)})`);
    return `${kind}_${name}`;
  }

  /**
   * A constant that holds a fact of a definition, or false if it has no such fact. Code relies on a
   * fact only under that condition, because the process that runs it may have replaced the definition.
   */
  fact(kind: 'filter' | 'test' | 'function', name: string, fact: keyof Definition): string | false {
    const stated = this.options.registry.find(`${kind}s`, name)?.[fact];
    if (stated === undefined || stated === false) return false;
    const constant = `${kind}_${name}$${fact}`;
    this.#bindings.set(constant, `linkage.registry.find("${kind}s", ${quote(name)})?.${fact}`);
    return constant;
  }

  /** A constant for a value that is worked out once. */
  constant(stem: string, js: string): string {
    const name = `${stem}${this.id()}`;
    this.#bindings.set(name, js);
    return name;
  }

  /** A suffix that makes a name unique. */
  id(): number {
    return ++this.#names;
  }

  site({ source, offset, via }: Site): number {
    const row: SiteRow = [this.options.sources.indexOf(source), offset];
    if (via) {
      const outer = this.#includes.get(via) ?? this.site(via);
      this.#includes.set(via, outer);
      row.push(outer);
    }
    return this.#sites.push(row) - 1;
  }

  writeHead(writer: Writer): void {
    if (this.#operations.size > 0)
      writer.line(`const { ${[...this.#operations].sort().join(', ')} } = operations;`);
    for (const [name, value] of this.#bindings) writer.line(`const ${name} = ${value};`);
    writer.line(`const sites = ${JSON.stringify(this.#sites)};`);
  }
}
