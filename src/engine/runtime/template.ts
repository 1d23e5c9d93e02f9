import type { Site, Source } from '../errors/source.js';
import { locate, type VoltError } from '../errors/volt-error.js';
import type { Frame } from './frame.js';
import type { Macro } from './macros.js';
import * as operations from './operations.js';
import type { Eventually } from '../values/promises.js';
import type { Registry } from './registry.js';

/** The whole page in one function, with its parents and includes flattened in. `render` is the `Render`. */
export type FlatTemplate = (render: object, frame: Frame) => Eventually<string>;

/** A block or a body. `chain` is the `Inheritance` that runs it. */
export type Part<Result = string> = (render: object, frame: Frame, chain: object) => Eventually<Result>;

/** One template on its own, to be joined to its parents at run time. */
export interface OpenTemplate {
  macros: Map<string, Macro>;
  blocks: Map<string, Part>;
  /** Runs what stands outside the blocks without printing it, and returns the parent's file name, if any. */
  setup: Part<string | undefined>;
  /** Only a template with no parent has one. */
  body?: Part;
}

/** A row of a compiled template's table of sites: source, offset, and the row of the include around it. */
export type SiteRow = [source: number, offset: number, via?: number];

/** What a compiled template is handed when it is loaded. */
export interface Linkage {
  self: Template;
  registry: Registry;
  fault: (error: unknown, sites: SiteRow[], at: number) => VoltError;
}

export type Factory<Result> = (available: typeof operations, linkage: Linkage) => Result;

/** The value of a compiled file. Apart from `name`, its members are for the runtime of the same version alone. */
export interface CompiledTemplate {
  name: string;
  /** @internal */
  build: string;
  /** @internal */
  autoescape: boolean | 'context';
  /** @internal */
  dialect: string | undefined;
  /** @internal */
  strict: boolean;
  /** @internal */
  sources: Source[];
  /** @internal */
  flatSync: Factory<FlatTemplate>;
  /** @internal */
  flatAsync: Factory<FlatTemplate>;
  /** @internal */
  openSync?: Factory<OpenTemplate>;
  /** @internal */
  openAsync?: Factory<OpenTemplate>;
}

/** A compiled template bound to the application's filters and functions. Each form is bound on first use. */
export class Template {
  readonly name: string;
  readonly #compiled: CompiledTemplate;
  readonly #linkage: Linkage;
  #flatSync: FlatTemplate | undefined;
  #flatAsync: FlatTemplate | undefined;
  #openSync: OpenTemplate | undefined;
  #openAsync: OpenTemplate | undefined;

  constructor(compiled: CompiledTemplate, registry: Registry) {
    this.name = compiled.name;
    this.#compiled = compiled;
    this.#linkage = {
      self: this,
      registry,
      fault: (error, sites, at) => locate(error, toSite(compiled.sources, sites, at)),
    };
  }

  flat(async: boolean): FlatTemplate {
    return (async ? this.#flatAsync : this.#flatSync) ?? this.#bindFlat(async);
  }

  #bindFlat(async: boolean): FlatTemplate {
    return async
      ? (this.#flatAsync = this.#compiled.flatAsync(operations, this.#linkage))
      : (this.#flatSync = this.#compiled.flatSync(operations, this.#linkage));
  }

  /** Undefined for a template with neither blocks nor a parent. */
  open(async: boolean): OpenTemplate | undefined {
    return async
      ? (this.#openAsync ??= this.#compiled.openAsync?.(operations, this.#linkage))
      : (this.#openSync ??= this.#compiled.openSync?.(operations, this.#linkage));
  }

  get start(): Site {
    return { source: this.#compiled.sources[0]!, offset: 0 };
  }
}

function toSite(sources: Source[], sites: SiteRow[], at: number): Site {
  const [source, offset, via] = sites[at]!;
  return {
    source: sources[source]!,
    offset,
    via: via === undefined ? undefined : toSite(sources, sites, via),
  };
}
