import { didYouMean } from '../errors/suggest.js';
import { VoltError } from '../errors/volt-error.js';
import { foldName, type Callable } from './access.js';

/** The `this` of a registered function, filter or test. */
export interface CallContext {
  /** The service of that name for the current request, or undefined. */
  service(name: string): unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a template can pass anything, and the author states what they expect
export type TemplateFunction = (this: CallContext, ...args: any[]) => unknown;

export type Definitions = Record<string, TemplateFunction>;

export interface BuiltIns {
  /** For filters that give markup: the same as a plain string, for where it is printed at once. */
  printers: Map<unknown, (value: unknown) => string>;
  filters: Definitions;
  tests: Definitions;
  functions: Definitions;
}

export type Kind = 'filters' | 'tests' | 'functions';

/** What a called name means before any macro or variable is looked at. */
export interface FunctionSlot {
  name: string;
  registered: Callable | undefined;
  builtIn: Callable | undefined;
}

/** Functions that the compiler writes out itself. */
const INTRINSIC = ['partial', 'super', 'caller'];

/** Filters, tests and functions by name: the application's first, then the built-in ones. */
export class Registry {
  readonly #builtIns: BuiltIns;
  readonly #folded: Map<string, TemplateFunction>;
  readonly #added: Record<Kind, Map<string, TemplateFunction>> = {
    filters: new Map(),
    tests: new Map(),
    functions: new Map(),
  };

  constructor(builtIns: BuiltIns) {
    this.#builtIns = builtIns;
    this.#folded = new Map(Object.entries(builtIns.functions).map(([name, fn]) => [foldName(name), fn]));
  }

  add(kind: Kind, name: string, definition: TemplateFunction): void {
    checkName(name);
    if (typeof definition !== 'function') throw new TypeError(`"${name}" must be registered with a function`);
    this.#added[kind].set(name, definition);
  }

  find(kind: 'filters' | 'tests', name: string): Callable | undefined {
    const lower = name.toLowerCase();
    const builtIn = Object.hasOwn(this.#builtIns[kind], lower) ? this.#builtIns[kind][lower] : undefined;
    return this.#added[kind].get(name) ?? this.#added[kind].get(lower) ?? builtIn;
  }

  /** Compiled code may name a filter or test that this process lacks: that is an error once it is used. */
  bind(kind: 'filters' | 'tests', name: string): Callable {
    return (
      this.find(kind, name) ??
      (() => {
        throw this.unknown(kind, name);
      })
    );
  }

  /** Undefined unless the filter of that name is a built-in that has one. */
  printer(name: string): ((value: unknown) => string) | undefined {
    return this.#builtIns.printers.get(this.find('filters', name));
  }

  slot(name: string): FunctionSlot {
    const added = this.#added.functions;
    const builtIn = this.#folded.get(foldName(name));
    // A replaced helper is replaced under every spelling of its name.
    const replacement = builtIn && [...added].find(([other]) => foldName(other) === foldName(name))?.[1];
    return { name, registered: added.get(name), builtIn: replacement ?? builtIn };
  }

  hasFunction(name: string): boolean {
    return this.#added.functions.has(name) || this.#folded.has(foldName(name)) || INTRINSIC.includes(name);
  }

  names(kind: Kind): string[] {
    const intrinsic = kind === 'functions' ? INTRINSIC : [];
    return [...this.#added[kind].keys(), ...Object.keys(this.#builtIns[kind]), ...intrinsic];
  }

  unknown(kind: Kind, name: string, others: Iterable<string> = []): VoltError {
    const hint = didYouMean(name, [...others, ...this.names(kind)]);
    return new VoltError(`Unknown ${kind.slice(0, -1)} "${name}"${hint}`);
  }
}

export function checkName(name: unknown): void {
  if (typeof name !== 'string' || !/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a name that a template can use`);
  }
}
