import { slipOrHint } from '../errors/advice.js';
import { VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import { Awaiting } from './awaiting.js';
import { mark } from './origins.js';
import { checkLength, compacted, SHALLOW_CALLS } from './output-size.js';
import { Stacks } from './stacks.js';
import { toRecord, type Plain } from '../values/arrays.js';
import type { Catalog } from './catalog.js';
import type { CodeRequest } from './context/code.js';
import { Frame } from './frame.js';
import { Inheritance } from './inheritance.js';
import { findMacro, type Macro, type MacroSlot } from './macros.js';
import { Markup, unwrap } from '../values/markup.js';
import { andThen, settled, type Eventually } from '../values/promises.js';
import type { Sizes } from '../values/sizes.js';
import type { Definition, RenderContext, RenderSettings } from './definition.js';
import type { Registry } from './registry.js';
import type { Template } from './template.js';
import { describe, isMissing } from '../values/conversions.js';

/** What the engine asks of the services of one request. */
export interface ServiceSource {
  /** Grows each time that something personal is used. */
  readonly uses: number;
  /** Notes such a use: a template has read a variable whose value came from one. */
  use(): void;
  /** Notes that this service may have been given something personal. Without a name, any that has been made. */
  fill(name?: string): void;
  /** What `view.setVar` has set, if anything. */
  readonly view: { variable(name: string): unknown } | undefined;
  get(name: string): unknown;
  /** What a name means when no variable has it. */
  fallback(name: string): unknown;
  names(): string[];
  fragment(
    render: Render,
    key: unknown,
    lifetime: unknown,
    body: () => Eventually<string>,
  ): Eventually<string>;
}

/** What all renders from one set of views folders share. */
export interface Environment<Services extends ServiceSource = ServiceSource> {
  catalog: Catalog;
  registry: Registry;
  options: RenderSettings;
  constants: ReadonlyMap<string, unknown>;
  dialect: string | undefined;
  /** For a render outside a request. */
  newServices(render: Render): Services;
  newShortcuts(render: Render): object;
}

let renders = 0;

/** The state of one render. Generated code knows it as `ctx`. */
export class Render<Services extends ServiceSource = ServiceSource> implements RenderContext {
  // Only declared, and set in the constructor: an initializer would be a call that the smallest pages notice.
  declare readonly id: number;
  declare readonly async: boolean;
  /** The render variables. */
  declare readonly top: Frame;
  /** The view that the page is for. A string has none. */
  declare viewName: string | undefined;
  /** Made on first use. */
  declare services: Services | undefined;
  /** Macro calls in progress. */
  declare depth: number;
  /** The text of a macro that has just returned a value, on its way to the page. */
  declare spilled: string;
  /** Whether the arguments of the macro or partial that is about to run came from something personal. */
  declare personalArguments: boolean;
  /** Set while a macro, partial or block is called for the code of a script or a style. */
  declare code: CodeRequest | undefined;
  /** Set by a view that ends inside a tag: what closes that before a layout goes on, or why nothing can. */
  declare unclosed: string | VoltError | undefined;
  declare sizes: Sizes | undefined;
  declare private wrapped: string | undefined;
  declare private isWrappedPersonal: boolean;
  declare private madeShortcuts: object | undefined;
  declare private madeStacks: Stacks | undefined;
  declare private awaiting: Awaiting | undefined;
  declare private readonly environment: Environment<Services>;
  /** In order of precedence. The list is replaced when it grows, so a search of it can be remembered. */
  declare private macros: readonly Map<string, Macro>[] | undefined;

  constructor(
    environment: Environment<Services>,
    top: Frame,
    async: boolean,
    services: Services | undefined,
  ) {
    this.environment = environment;
    this.top = top;
    this.async = async;
    this.services = services;
    this.id = renders = (renders + 1) & 0x3fffffff;
    this.viewName = undefined;
    this.depth = 0;
    this.spilled = '';
    this.personalArguments = false;
    this.code = undefined;
    this.unclosed = undefined;
    this.sizes = undefined;
    this.wrapped = undefined;
    this.isWrappedPersonal = false;
    this.madeShortcuts = undefined;
    this.madeStacks = undefined;
    this.awaiting = undefined;
    this.macros = undefined;
  }

  get catalog(): Catalog {
    return this.environment.catalog;
  }

  get registry(): Registry {
    return this.environment.registry;
  }

  get options(): RenderSettings {
    return this.environment.options;
  }

  get constants(): ReadonlyMap<string, unknown> {
    return this.environment.constants;
  }

  get limits(): Limits {
    return this.environment.options.limits;
  }

  get dialect(): string | undefined {
    return this.environment.dialect;
  }

  get stacks(): Stacks {
    return (this.madeStacks ??= new Stacks());
  }

  /** What the layout being rendered wraps. */
  get content(): Markup | undefined {
    const html = this.contentHtml;
    return html === undefined ? undefined : new Markup(html);
  }

  get contentHtml(): string | undefined {
    if (this.isWrappedPersonal) this.use();
    return this.wrapped;
  }

  set contentHtml(html: string) {
    const { unclosed } = this;
    if (typeof unclosed === 'object') throw unclosed;
    this.wrapped = unclosed === undefined ? html : html + unclosed;
    this.unclosed = undefined;
    this.isWrappedPersonal = this.uses > 0;
  }

  /** Grows each time that something personal is used. */
  get uses(): number {
    return this.services === undefined ? 0 : this.services.uses;
  }

  use(): void {
    this.madeServices.use();
  }

  private get madeServices(): Services {
    if (this.services !== undefined) return this.services;
    // They may have been made for a render with no services.
    this.madeShortcuts = undefined;
    return (this.services = this.environment.newServices(this));
  }

  get shortcuts(): object {
    return (this.madeShortcuts ??= this.environment.newShortcuts(this));
  }

  service(name: string): unknown {
    return this.madeServices.get(name);
  }

  definition(name: string): Definition | undefined {
    return this.registry.find('functions', name);
  }

  fallback(name: string): unknown {
    return this.madeServices.fallback(name);
  }

  /** As `fallback`, short of the services. */
  viewVariable(name: string): unknown {
    return this.madeServices.view?.variable(name);
  }

  /** What a macro finds under a name that is not its own: a render variable, if the `globals` option lists it. */
  global(name: string): unknown {
    const { globals } = this.environment.options;
    if (globals.length === 0 || !globals.includes(name)) return undefined;
    const value = this.top.get(name);
    return value !== undefined ? value : this.fallback(name);
  }

  /** The promise to await for a value that was read from `holder`. */
  settle(value: PromiseLike<unknown>, holder?: unknown): Promise<unknown> {
    this.sizes = undefined;
    return (this.awaiting ??= new Awaiting(this.top.values)).settle(value, holder);
  }

  /** Passes on the result of the application's own code, which may have changed any hash. */
  returned<T>(result: T): T {
    this.sizes = undefined;
    return result;
  }

  /** The whole page, once nothing more will be added to it. */
  finish(html: string): string {
    if (this.awaiting !== undefined) this.awaiting.finished = true;
    // Told that it is a string, V8 reads the length without a lookup.
    const page = `${this.madeStacks === undefined ? html : this.madeStacks.fill(html)}`;
    checkLength(page.length, this.limits);
    return page;
  }

  /** The text of a macro that another macro may have called. */
  nested(text: string): string {
    return this.depth > SHALLOW_CALLS ? compacted(text, this.limits) : text;
  }

  /** Under `strict`, a name must mean something. `known` are the variables that the template sets. */
  required(value: unknown, name: string, frame: Frame | undefined, known: string[]): unknown {
    if (value !== undefined) return value;
    const names = [...known, ...(frame?.names() ?? []), ...this.madeServices.names()];
    throw new VoltError(`Undefined variable "${name}"${slipOrHint('variable', name, names)}`);
  }

  /** Makes macros callable from the templates that run later. A parent's give way to its child's. */
  define(macros: Map<string, Macro>, yielding = false): void {
    const known = this.macros;
    if (known?.[0] === macros || macros.size === 0 || known?.includes(macros)) return;
    if (known === undefined) this.macros = [macros];
    else this.macros = yielding ? [...known, macros] : [macros, ...known];
  }

  enter(macro: string): void {
    if (++this.depth <= this.limits.callDepth) return;
    throw pastLimit(`The call depth of the macro "${macro}" is too great`, 'callDepth', this.limits);
  }

  spill(): string {
    const text = this.spilled;
    this.spilled = '';
    return text;
  }

  /** The macro that has this name, if one has. */
  macro(slot: MacroSlot): Macro | undefined {
    const macros = this.macros;
    if (macros === undefined) return undefined;
    return slot.searched === macros ? slot.macro : findMacro(slot, macros);
  }

  get macroNames(): string[] {
    return (this.macros ?? []).flatMap((macros) => [...macros.keys()]);
  }

  /**
   * A partial sees `params` and the render variables or, with no `params`, its caller's `locals`. Those are
   * null where `params` is known to be a plain object.
   */
  partial(
    frame: Frame,
    from: string,
    name: unknown,
    params: unknown,
    locals?: Plain | null,
  ): Eventually<string> {
    const template = this.environment.catalog.get(name, this.id, from);
    const depth = frame.depth + 1;
    if (depth > this.limits.includeDepth) {
      const problem = `The include depth is too great at "${template.name}", which may include itself in a cycle`;
      throw pastLimit(problem, 'includeDepth', this.limits);
    }
    const inner = isMissing(params)
      ? new Frame(locals ?? {}, frame, true, depth)
      : new Frame(locals === null ? (params as Plain) : toParams(params), frame.shared(), false, depth);
    if (this.personalArguments) inner.personal = mark(inner.personal, Object.keys(inner.values));
    const html = template.flat(this.async)(this, inner);
    return depth > SHALLOW_CALLS ? this.compactedLater(html) : html;
  }

  /** A method of its own, because a closure in `partial` would cost every call an allocation. */
  private compactedLater(html: Eventually<string>): Eventually<string> {
    return andThen(html, (text) => compacted(text, this.limits));
  }

  /** Renders a template whose parent is chosen at run time. */
  inherit(frame: Frame, template: Template): Eventually<string> {
    return new Inheritance(this, frame).run(template);
  }

  cache(key: unknown, lifetime: unknown, body: () => Eventually<string>): Eventually<string> {
    const { stacks } = this;
    const stored = this.madeServices.fragment(this, key, lifetime, () => stacks.pack(body));
    return andThen(stored, (text) => stacks.unpack(text));
  }
}

function toParams(params: unknown): Plain {
  if (typeof unwrap(params) === 'object')
    return Array.isArray(params) ? {} : toRecord(settled(params) as object);
  throw new VoltError(`The parameters of a partial must be a hash, not ${describe(params)}`);
}
