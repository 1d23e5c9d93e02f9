import type { MethodLender } from '../dialect.js';
import { unknownName } from '../errors/advice.js';
import { closest, didYouMean } from '../errors/suggest.js';
import { VoltError } from '../errors/volt-error.js';
import { foldName, type Callable } from '../values/access.js';
import { isPlain } from '../values/arrays.js';
import {
  FACTS,
  type BuiltIns,
  type Definition,
  type Facts,
  type Kind,
  type TemplateFunction,
} from './definition.js';
import type { MacroSlot } from './macros.js';

/** What a called name means before any macro or variable is looked at. */
export interface FunctionSlot extends MacroSlot {
  registered: Callable | undefined;
  builtIn: Callable | undefined;
  /** Whether a service of this name comes before the built-in. */
  yields: boolean;
}

/** Calls that are part of the language, which the compiler writes out itself. */
const SYNTAX = ['partial', 'super', 'caller', 'slot'];

const tables = (): Record<Kind, Map<string, Definition>> => ({
  filters: new Map(),
  tests: new Map(),
  functions: new Map(),
});

/** A function's name ignores letter case and underscores, and the others ignore letter case. */
const keyOf = (kind: Kind, name: string): string =>
  kind === 'functions' ? foldName(name) : name.toLowerCase();

/** Filters, tests and functions by name: the application's first, then the built-in ones. */
export class Registry {
  /** Whether any built-in changes one of its arguments. */
  changesArguments = false;
  /** A dialect's answer to a call of a method that the object lacks. */
  lendMethod: MethodLender | undefined = undefined;
  readonly #added = tables();
  readonly #builtIns = tables();
  readonly #builtInNames: Record<Kind, Set<string>> = {
    filters: new Set(),
    tests: new Set(),
    functions: new Set(),
  };

  constructor(builtIns: BuiltIns) {
    this.provide(builtIns);
  }

  /** Adds built-ins, which give way to whatever the application registers, before or after. */
  provide(builtIns: Partial<BuiltIns>): void {
    for (const kind of Object.keys(builtIns) as Kind[]) {
      for (const [name, definition] of Object.entries(builtIns[kind] ?? {})) {
        this.#builtIns[kind].set(keyOf(kind, name), definition);
        this.#builtInNames[kind].add(name);
        this.changesArguments ||= definition.changes !== undefined;
      }
    }
  }

  add(kind: Kind, name: string, run: TemplateFunction, facts: Facts = {}): void {
    checkName(name);
    if (typeof run !== 'function') throw new TypeError(`"${name}" must be registered with a function`);
    checkFacts(name, facts);
    this.#added[kind].set(name, { ...facts, run, needsRender: !facts.pure } as Definition);
  }

  /** The built-in of that name, whether or not the application has replaced it. */
  builtIn(kind: Kind, name: string): Definition | undefined {
    return this.#builtIns[kind].get(keyOf(kind, name));
  }

  find(kind: Kind, name: string): Definition | undefined {
    const added = this.#added[kind];
    const builtIn = this.builtIn(kind, name);
    if (kind !== 'functions') return added.get(name) ?? added.get(name.toLowerCase()) ?? builtIn;
    // A replaced helper is replaced under every spelling of its name.
    const respelled = builtIn && [...added].find(([other]) => foldName(other) === foldName(name))?.[1];
    return added.get(name) ?? respelled ?? builtIn;
  }

  /** Compiled code may name a filter or test that this process lacks: that is an error once it is used. */
  bind(kind: 'filters' | 'tests', name: string): Callable {
    return (
      this.find(kind, name)?.run ??
      (() => {
        throw this.unknown(kind, name);
      })
    );
  }

  slot(name: string): FunctionSlot {
    const builtIn = this.builtIn('functions', name) && this.find('functions', name);
    return {
      name,
      registered: this.#added.functions.get(name)?.run,
      builtIn: builtIn?.run,
      yields: builtIn?.yields ?? false,
      macro: undefined,
      searched: undefined,
    };
  }

  hasFunction(name: string): boolean {
    return this.find('functions', name) !== undefined || SYNTAX.includes(name);
  }

  names(kind: Kind): string[] {
    return [
      ...this.#added[kind].keys(),
      ...this.#builtInNames[kind],
      ...(kind === 'functions' ? SYNTAX : []),
    ];
  }

  /** Whether `a is name` is more likely a slip for a test than a comparison with a missing variable. */
  isMisspeltTest(name: string): boolean {
    const tests = this.names('tests').filter((test) => !this.find('tests', test)?.yields);
    return closest(name, tests) !== undefined;
  }

  /** All that the application has registered which changes the code that a template compiles to. */
  identity(): unknown {
    const facts = (kind: Kind): unknown[] =>
      [...this.#added[kind]]
        .map(([name, definition]) => [name, ...FACTS.filter((fact) => definition[fact])])
        .filter(([name = '', ...stated]) => kind === 'tests' || stated.length > 0 || this.builtIn(kind, name))
        .sort();
    const syntax = SYNTAX.filter((name) => this.#added.functions.has(name));
    return [syntax, facts('filters'), facts('tests'), facts('functions')];
  }

  unknown(kind: Kind, name: string, others: Iterable<string> = []): VoltError {
    return new VoltError(unknownName(kind, name, this, others));
  }
}

export function checkName(name: unknown): void {
  if (typeof name !== 'string' || !/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a name that a template can use`);
  }
}

function checkFacts(name: string, facts: unknown): void {
  if (!isPlain(facts)) throw new TypeError(`The facts of "${name}" must be an object`);
  for (const [fact, value] of Object.entries(facts)) {
    if (!FACTS.includes(fact as keyof Facts))
      throw new TypeError(`Unknown fact "${fact}" of "${name}"${didYouMean(fact, FACTS)}`);
    if (value !== undefined && typeof value !== 'boolean')
      throw new TypeError(`The fact "${fact}" of "${name}" must be true or false`);
  }
}
