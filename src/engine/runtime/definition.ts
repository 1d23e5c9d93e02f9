import type { Limits } from '../limits.js';
import type { Sizes } from '../values/sizes.js';
import type { Stacks } from './stacks.js';

/** The `this` of a registered function, filter or test. */
export interface CallContext {
  /** The service of that name for the current request, or undefined. */
  service(name: string): unknown;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a template can pass anything, and the author states what they expect
export type TemplateFunction<This = CallContext> = (this: This, ...args: any[]) => unknown;

/** What the engine may assume of a filter or test. Each is false unless it is stated. */
export interface Facts {
  /** It gives markup for markup, so a literal on its way to the page reaches it as markup. */
  keepsMarkup?: boolean;
  /** It neither keeps its input nor changes it, so an array that a template is filling need not be copied. */
  onlyLooks?: boolean;
  /** It is there to handle a missing input, which `strict` therefore allows. */
  asks?: boolean;
  /** The same arguments always give the same result, so a call with only literals runs once. */
  pure?: boolean;
}

export const FACTS: readonly (keyof Facts)[] = ['keepsMarkup', 'onlyLooks', 'asks', 'pure'];

/** The options that built-ins read. */
export interface RenderSettings {
  autoescape: boolean | 'context';
  globals: readonly string[];
  limits: Limits;
  strict: boolean;
  timezone: string | undefined;
}

/** The `this` of a built-in that needs the render. */
export interface RenderContext extends CallContext {
  readonly options: RenderSettings;
  readonly constants: ReadonlyMap<string, unknown>;
  /** The name of the dialect, if a plugin has chosen one. */
  readonly dialect: string | undefined;
  readonly registry: { find(kind: Kind, name: string): Definition | undefined };
  readonly stacks: Stacks;
  sizes: Sizes | undefined;
  /** What the layout being rendered wraps. */
  readonly content: object | undefined;
  readonly contentHtml: string | undefined;
  /** What compiled calls have found out about this render's services. The engine does not look inside. */
  readonly shortcuts: object;
  /** What a function's name means: the application's, or else a built-in. */
  definition(name: string): Definition | undefined;
}

/**
 * A call with its literal arguments dealt with. It gives the call's result or else, before
 * it has had any effect, undefined, to leave this one call to the definition's `run`.
 */
export type CompiledCall = (render: RenderContext, values: readonly unknown[]) => string | number | undefined;

/**
 * Takes the arguments as `run` would, with a `Hole` for each that is no literal, and gives undefined if too little is known.
 * `before` is the template's text ahead of a call that is printed at once, and `escape` is how it is printed.
 */
export type Compile = (
  args: unknown[],
  before: string,
  escape: (text: string) => string,
) => CompiledCall | undefined;

interface BuiltInFacts extends Facts {
  /** For a filter that gives markup: the same as a plain string, for where it is printed at once. */
  prints?: (value: unknown) => string;
  /** Its result is its input, an item of it, or one of its arguments, as it was. */
  chooses?: boolean;
  /**
   * For a helper whose second argument is free-form: the places and names of the arguments that are its
   * text. This is how its calls are written, so it stays with the name when the helper is replaced.
   */
  texts?: readonly (string | number)[];
  /** Its first argument is the name of a constant, which `volt check` looks up. */
  namesConstant?: boolean;
  /** It came after templates could have a variable or service of its name, and such a one wins. */
  yields?: boolean;
  /** The place of an argument that is a pattern with escapes of its own, in which a literal's `\t` is no tab. */
  pattern?: number;
  /** The place of an argument that it changes, as PHP's by-reference ones do. It then returns a `Changed`. */
  changes?: number;
  /** Its result stands for text that is known only when the page ends, so it can only be printed. */
  late?: boolean;
  /** What its result is already encoded for, so that escaping by context does not encode it again. */
  encodes?: 'raw' | 'html' | 'address' | 'query' | 'json' | 'script' | 'style' | 'attributes';
  /** Does once, when a template is loaded, the work that a call's literal arguments allow. */
  compile?: Compile;
  /** Its result is markup, and its compiled call gives `before + html`. */
  compilesToMarkup?: boolean;
  /** Its result is text, and its compiled call gives `before + escape(text)`, which it may know a quick way to. */
  compilesToText?: boolean;
}

/** A filter, function or test: its code, and all that the engine knows of it. */
export type Definition = BuiltInFacts &
  (
    | { needsRender?: false; run: TemplateFunction<void> }
    | { needsRender: true; run: TemplateFunction<RenderContext> }
  );

export type Definitions = Record<string, Definition>;

export type Kind = 'filters' | 'tests' | 'functions';

export type BuiltIns = Record<Kind, Definitions>;

/** What a definition with `changes` returns: its result, and the new value of that argument. */
export class Changed {
  constructor(
    readonly result: unknown,
    readonly value: unknown,
  ) {}
}

/** Definitions for plain functions of their arguments, which have no other fact. */
export function pure(functions: Record<string, TemplateFunction<void>>): Definitions {
  return Object.fromEntries(Object.entries(functions).map(([name, run]) => [name, { run, pure: true }]));
}
