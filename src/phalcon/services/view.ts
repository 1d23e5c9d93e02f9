import { VoltError } from '../../engine/errors/volt-error.js';
import { Frame } from '../../engine/runtime/frame.js';
import type { Plain } from '../../engine/values/arrays.js';
import { Echo, Markup } from '../../engine/values/markup.js';
import { andThen, type Eventually } from '../../engine/values/promises.js';
import type { Supplies } from '../../services/container/defaults.js';
import { View } from '../../services/view.js';
import { withEntriesAsMembers } from './members.js';

/** Express mixes these into the variables of every page, and its settings may hold secrets. */
function isOfExpress(name: string, value: unknown, names: string[]): boolean {
  if (name === 'settings') return (value as Plain | null)?.['x-powered-by'] !== undefined;
  return name === '_locals' || (name === 'cache' && typeof value === 'boolean' && names.includes('settings'));
}

/** The `view` service, with what Phalcon's views ask of it. Any other member is a variable: `view.title`. */
export class PhalconView extends View {
  readonly #supplies: Supplies;
  /** How many of its partials are being rendered, one inside another. */
  #depth = 0;

  static {
    withEntriesAsMembers<View>(
      this.prototype,
      (view, name) => view.getVar(name),
      (view, name, value) => view.setVar(name, value),
    );
  }

  constructor(supplies: Supplies) {
    super();
    this.#supplies = supplies;
    View.attach(this, supplies);
  }

  getControllerName(): string {
    return this.#supplies.cradle.dispatcher.getControllerName();
  }

  getActionName(): string {
    return this.#supplies.cradle.dispatcher.getActionName();
  }

  /** What the layout being rendered wraps. */
  getContent(): Markup {
    return this.#supplies.render?.content ?? new Markup('');
  }

  /** As `getPartial`, but `do` prints it too. */
  partial(name: string, params?: object): Eventually<Markup> {
    return andThen(this.#rendered(name, params), (html) => new Echo(html));
  }

  getPartial(name: string, params?: object): Eventually<Markup> {
    return andThen(this.#rendered(name, params), (html) => new Markup(html));
  }

  /** The render variables, and those of `setVar`. */
  getParamsToView(): Plain {
    const names = [...(this.#supplies.frame?.names() ?? []), ...Object.keys(View.stateOf(this)?.vars ?? {})];
    const entries = names.map((name): [string, unknown] => [name, this.getVar(name)]);
    return Object.fromEntries(
      entries.filter(([name, value]) => value !== undefined && !isOfExpress(name, value, names)),
    );
  }

  setParamToView(name: string, value: unknown): this {
    return this.setVar(name, value);
  }

  /** What `setLayout` was given. */
  getLayout(): string | null {
    return View.stateOf(this)!.layout || null;
  }

  getRenderLevel(): number {
    return View.stateOf(this)!.level;
  }

  /** Phalcon 5's name for `exists`. */
  has(name: string): boolean {
    return this.exists(name);
  }

  cleanTemplateBefore(): this {
    return this.setTemplateBefore([]);
  }

  cleanTemplateAfter(): this {
    return this.setTemplateAfter([]);
  }

  #rendered(name: string, params: unknown): Eventually<string> {
    const { render, frame, viewName = '' } = this.#supplies;
    if (!render || !frame)
      throw new VoltError('Only a template can ask the view for a partial: in a handler, use volt.render()');
    const around = new Frame({}, frame, true, this.#depth++);
    // Where the parameters came from is not known here.
    render.personalArguments = render.uses > 0;
    return andThen(render.partial(around, viewName, name, params), (html) => (this.#depth--, html));
  }
}
