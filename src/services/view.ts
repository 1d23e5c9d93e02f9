import { VoltError } from '../engine/errors/volt-error.js';
import type { Catalog } from '../engine/runtime/catalog.js';
import type { Frame } from '../engine/runtime/frame.js';
import { entriesOf, type Plain } from '../engine/values/arrays.js';
import { describe, looseInteger, text, truthy } from '../engine/values/conversions.js';
import { RENDER_LEVELS } from '../helpers/functions/constants.js';
import type { Visitor } from './container/visitor.js';

/** What the `view` service asks of its request. */
export interface ViewSource {
  /** The variables of the page being rendered. */
  readonly frame: Frame | undefined;
  readonly catalog: Catalog | undefined;
  readonly visitor: Visitor;
}

/** Renders count upwards, so a look-up under one of these numbers always checks the file. */
let lookUps = 0;

/** What a request has asked of its page. Whatever is undefined follows the options. */
export class ViewState {
  layout: string | false | undefined;
  mainView: string | false | undefined;
  before: string[] = [];
  after: string[] = [];
  level: number = RENDER_LEVELS.LEVEL_MAIN_LAYOUT;
  readonly disabled = new Set<number>();
  block: string | undefined;
  readonly vars = Object.create(null) as Plain;
  /** Those of `vars` that were set while the page rendered: its layouts see them over the render variables. */
  fresh = Object.create(null) as Plain;
  /** Those of `vars` that a template set when it may have held something personal. */
  readonly personal = new Set<string>();
  source: ViewSource | undefined;

  variable(name: string): unknown {
    if (this.personal.has(name)) this.source?.visitor.use();
    return this.vars[name];
  }

  /** Gives a function that brings back what is asked for now. */
  snapshot(): () => void {
    const { layout, mainView, before, after, level } = this;
    const vars = Object.assign(Object.create(null) as Plain, this.vars);
    const disabled = new Set(this.disabled);
    return () => void Object.assign(this, { layout, mainView, before, after, level, vars, disabled });
  }

  shows(level: number): boolean {
    return level <= this.level && !this.disabled.has(level);
  }
}

/** Chooses the layouts, variables and block of one request's page. */
export class View {
  static readonly LEVEL_NO_RENDER = RENDER_LEVELS.LEVEL_NO_RENDER;
  static readonly LEVEL_ACTION_VIEW = RENDER_LEVELS.LEVEL_ACTION_VIEW;
  static readonly LEVEL_BEFORE_TEMPLATE = RENDER_LEVELS.LEVEL_BEFORE_TEMPLATE;
  static readonly LEVEL_LAYOUT = RENDER_LEVELS.LEVEL_LAYOUT;
  static readonly LEVEL_AFTER_TEMPLATE = RENDER_LEVELS.LEVEL_AFTER_TEMPLATE;
  static readonly LEVEL_MAIN_LAYOUT = RENDER_LEVELS.LEVEL_MAIN_LAYOUT;

  readonly #state = new ViewState();

  /** @internal */
  static stateOf(view: unknown): ViewState | undefined {
    return view instanceof View ? view.#state : undefined;
  }

  /**
   * Gives a view, or an instance of a subclass, its request. Anything else is left alone.
   * @internal
   */
  static attach<Service>(view: Service, source: ViewSource): Service {
    if (view instanceof View) view.#state.source = source;
    return view;
  }

  /** Whether there is a template of that name in the views folders. */
  exists(name: string): boolean {
    try {
      return this.#state.source?.catalog?.find(name, --lookUps) !== undefined;
    } catch (error) {
      if (!(error instanceof VoltError) || error.cause) throw error;
      // A template that does not compile exists, and a name that no template can have does not.
      return error.template !== undefined;
    }
  }

  /** `false` for none. */
  setLayout(name: string | false): this {
    this.#state.layout = text(name) || false;
    return this;
  }

  setMainView(name: string | false): this {
    this.#state.mainView = text(name) || false;
    return this;
  }

  /** Templates between the view and its layout, innermost first. */
  setTemplateBefore(names: string | string[]): this {
    this.#state.before = listOf(names);
    return this;
  }

  /** Templates between the layout and the main view, innermost first. */
  setTemplateAfter(names: string | string[]): this {
    this.#state.after = listOf(names);
    return this;
  }

  /** The outermost level to render. */
  setRenderLevel(level: number): this {
    this.#state.level = levelOf(level);
    return this;
  }

  /** Takes a level, a list of them, or Phalcon's hash of level and `true`. */
  disableLevel(levels: number | number[] | Record<number, boolean>): this {
    const flagged = typeof levels === 'object' && !Array.isArray(levels);
    const list = flagged
      ? entriesOf(levels).flatMap(([level, off]) => (truthy(off) ? [level] : []))
      : [levels].flat();
    for (const level of list) this.#state.disabled.add(levelOf(level));
    return this;
  }

  /** Has the next page render this block alone, with no layouts. */
  setBlock(name: string | false): this {
    this.#state.block = text(name) || undefined;
    return this;
  }

  setVar(name: string, value: unknown): this {
    const { vars, fresh, personal, source } = this.#state;
    vars[text(name)] = fresh[text(name)] = value ?? null;
    // What a handler sets is a render variable by another name.
    if (source && source.visitor.uses > 0 && !source.visitor.inHandler) personal.add(text(name));
    return this;
  }

  setVars(vars: object): this {
    for (const [name, value] of entriesOf(vars ?? {})) this.setVar(text(name), value);
    return this;
  }

  getVar(name: string): unknown {
    const { fresh, source } = this.#state;
    const set = this.#state.variable(text(name));
    return fresh[text(name)] ?? source?.frame?.get(text(name)) ?? set;
  }
}

function listOf(names: unknown): string[] {
  return [names].flat().map(text).filter(Boolean);
}

function levelOf(level: unknown): number {
  if (/^[0-5]$/.test(text(level))) return looseInteger(level);
  throw new VoltError(`A render level must be from 0 to 5, not ${describe(text(level))}`);
}
