import { toRecord, type Plain } from '../engine/values/arrays.js';
import { isMissing } from '../engine/values/conversions.js';
import { Frame } from '../engine/runtime/frame.js';
import { Inheritance } from '../engine/runtime/inheritance.js';
import { Markup } from '../engine/values/markup.js';
import { andThen, defuseAll, type Eventually } from '../engine/values/promises.js';
import { Render, type Environment } from '../engine/runtime/render.js';
import type { Template } from '../engine/runtime/template.js';
import { RENDER_LEVELS } from '../helpers/functions/constants.js';
import { LEVEL_OUTSIDE, type Layouts } from './layouts.js';
import type { ResolvedOptions } from './options.js';
import type { RequestServices } from '../services/container/request-services.js';

/** The templates of one set of views folders, under the current options. */
export interface Views extends Environment<RequestServices> {
  options: ResolvedOptions;
  /** Whether the options put layouts around every view. */
  wraps: boolean;
  layouts: Layouts<Template>;
}

const NONE: readonly Template[] = [];

/** The frame of the render variables. */
function topFrame(vars: object | null | undefined): Frame {
  return new Frame(typeof vars === 'object' && vars !== null ? toRecord(vars) : noVariables(vars));
}

function noVariables(vars: unknown): Plain {
  if (!isMissing(vars)) throw new TypeError("A template's variables must be an object");
  return {};
}

/** A view on its way to becoming a page: the view itself, then each layout around it. */
export class Page {
  readonly render: Render<RequestServices>;
  /** Whether the request chose a block or its own layouts, so that no further layout may be added. */
  isFinal = false;
  readonly #views: Views;
  /** Whether the services are this page's own, and so end with it. */
  readonly #owns: boolean;
  #frame: Frame;

  private constructor(views: Views, render: Render<RequestServices>) {
    this.render = render;
    this.#views = views;
    this.#owns = render.services === undefined;
    this.#frame = render.top;
  }

  /** Without `services`, the render makes its own when a template asks for one. */
  static start(views: Views, vars: object | undefined, async: boolean, services?: RequestServices): Page {
    const top = topFrame(vars);
    // One promise may reject while the template is still waiting for another.
    if (async && vars) defuseAll(vars);
    return new Page(views, new Render(views, top, async, services));
  }

  /**
   * A sync render with no request and no scope. With no layout either, it needs no Page at all.
   * V8 inlines 920 bytes of bytecode into one function, so what this calls keeps its rare paths apart.
   */
  static simple(views: Views, name: string, vars: object | undefined): string {
    const render = new Render(views, topFrame(vars), false, undefined);
    const template = views.catalog.get(name, render.id);
    render.viewName = template.name;
    try {
      const html = template.flat(false)(render, render.top) as string;
      return render.finish(
        render.services === undefined && !views.wraps ? html : Page.#framed(views, render, template, html),
      );
    } finally {
      void render.services?.release();
    }
  }

  /** Nor does the one layout of the `layout` option need a Page, while no service can have asked for another. */
  static #framed(views: Views, render: Render<RequestServices>, view: Template, content: string): string {
    const layout = render.services === undefined ? views.layouts.only(render.id) : undefined;
    if (layout === undefined || layout.name === view.name)
      return new Page(views, render).#wrapped(view, content) as string;
    const frame = new Frame(render.top.assigned ?? {}, render.top, true);
    render.contentHtml = content;
    const html = layout.flat(false)(render, frame) as string;
    if (render.services === undefined) return html;
    const page = new Page(views, render);
    page.#frame = frame;
    return page.#around(view, html, RENDER_LEVELS.LEVEL_LAYOUT, NONE) as string;
  }

  view(name: string, block?: string): Eventually<string> {
    return this.template(this.#views.catalog.get(name, this.render.id), block);
  }

  template(template: Template, block?: string): Eventually<string> {
    return this.#releasing(() => this.#whole(template, block));
  }

  /** A string is not a view, so it has no layouts. */
  string(source: string, block?: string): Eventually<string> {
    const template = this.#views.catalog.supplier.fromString(source);
    return this.#releasing(() => (this.#begin(), this.#alone(template, block)));
  }

  /** Puts one more layout around the finished page, which it also finds as `body`. */
  wrap(name: string, html: string): Eventually<string> {
    const layout = this.#views.catalog.get(name, this.render.id);
    return this.isFinal
      ? html
      : this.#releasing(() => this.#layout(layout, html, { body: new Markup(html) }));
  }

  #begin(): void {
    const { services } = this.render;
    services?.serve(this.render, this.#frame);
    const state = services?.view;
    if (state) state.fresh = Object.create(null) as Plain;
  }

  #whole(template: Template, given: string | undefined): Eventually<string> {
    this.render.viewName = template.name;
    this.#begin();
    const state = this.render.services?.view;
    const block = given ?? state?.block;
    // If this page fails, the error page must not be asked for the same block.
    if (state) state.block = undefined;
    if (block !== undefined) {
      this.isFinal = true;
      return this.#alone(template, block);
    }
    const html = state?.shows(RENDER_LEVELS.LEVEL_ACTION_VIEW) === false ? '' : this.#alone(template);
    return andThen(html, (text) => this.#wrapped(template, text));
  }

  #alone(template: Template, block?: string): Eventually<string> {
    const { render } = this;
    if (block === undefined) return template.flat(render.async)(render, this.#frame);
    return new Inheritance(render, this.#frame, block).run(template);
  }

  #wrapped(view: Template, html: string): Eventually<string> {
    const { render } = this;
    const state = render.services?.view;
    if (!state && !this.#views.wraps) return html;
    this.isFinal =
      state !== undefined && (state.layout !== undefined || !state.shows(RENDER_LEVELS.LEVEL_LAYOUT));
    return this.#around(view, html, RENDER_LEVELS.LEVEL_ACTION_VIEW, NONE);
  }

  /** Renders the `waiting` layouts, and then those outside `level`. A layout may change the ones outside it. */
  #around(view: Template, content: string, level: number, waiting: readonly Template[]): Eventually<string> {
    const { render } = this;
    const { layouts } = this.#views;
    for (;;) {
      for (let at = 0; at < waiting.length; at++) {
        const html = this.#layout(waiting[at]!, content);
        if (typeof html !== 'string') return this.#aroundLater(view, html, level, waiting.slice(at + 1));
        content = html;
      }
      const state = render.services?.view;
      level = layouts.levelAfter(level, state);
      if (level === LEVEL_OUTSIDE) return content;
      waiting = layouts.at(level, view, state, render.id);
    }
  }

  async #aroundLater(
    view: Template,
    content: Promise<string>,
    level: number,
    waiting: Template[],
  ): Promise<string> {
    return this.#around(view, await content, level, waiting);
  }

  #layout(layout: Template, html: string, extra?: Plain): Eventually<string> {
    const { render } = this;
    const fresh = render.services?.view?.fresh;
    const { assigned } = this.#frame;
    const values = fresh || extra ? { ...assigned, ...fresh, ...extra } : (assigned ?? {});
    this.#frame = new Frame(values, this.#frame, true);
    render.contentHtml = html;
    return layout.flat(render.async)(render, this.#frame);
  }

  #release(): Promise<void> | undefined {
    return this.#owns ? this.render.services?.release() : undefined;
  }

  #releasing(make: () => Eventually<string>): Eventually<string> {
    const work = (): Eventually<string> => andThen(make(), (html) => this.render.finish(html));
    if (!this.#owns) return work();
    if (this.render.async) return this.#releasingLater(work);
    try {
      return work();
    } finally {
      void this.#release();
    }
  }

  async #releasingLater(work: () => Eventually<string>): Promise<string> {
    try {
      return await work();
    } finally {
      const disposal = this.#release();
      if (disposal) await disposal;
    }
  }
}
