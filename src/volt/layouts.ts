import { posix } from 'node:path';
import { RENDER_LEVELS } from '../helpers/functions/constants.js';
import { remembering } from '../helpers/patterns.js';
import type { ResolvedOptions } from './options.js';
import type { ViewState } from '../services/view.js';

interface Finder<Template> {
  find(name: string, render: number): Template | undefined;
  get(name: string, render: number): Template;
}

const { LEVEL_ACTION_VIEW, LEVEL_LAYOUT, LEVEL_AFTER_TEMPLATE, LEVEL_MAIN_LAYOUT } = RENDER_LEVELS;

/** The levels are numbered in a row from the view outwards, and this is past the last. */
export const LEVEL_OUTSIDE = LEVEL_MAIN_LAYOUT + 1;

const NONE: readonly never[] = [];

/** Says which templates wrap a view, under one set of options. */
export class Layouts<Template extends { name: string }> {
  readonly #finder: Finder<Template>;
  readonly #layout: string | undefined;
  /** Undefined without the `hierarchy` option. */
  readonly #mainView: string | undefined;
  readonly #inLayouts: (name: string) => string;
  /** For `admin/posts/show`, the layouts named after `admin/posts` and after `admin`. */
  readonly #ofFolders: (view: string) => string[];
  readonly #isFixed: boolean;
  #kept: Template | undefined = undefined;

  /** `isFixed` says that a template, once found, never goes out of date. */
  constructor({ layout, hierarchy }: ResolvedOptions, finder: Finder<Template>, isFixed = false) {
    const { mainView = 'index', layoutsDir = 'layouts' } = typeof hierarchy === 'object' ? hierarchy : {};
    this.#finder = finder;
    this.#isFixed = isFixed;
    this.#layout = layout || undefined;
    this.#mainView = hierarchy ? mainView : undefined;
    this.#inLayouts = remembering((name) => posix.join(layoutsDir, name));
    this.#ofFolders = remembering((view) => {
      const folder = posix.dirname(view);
      return folder === '.' ? [] : [folder, folder.replace(/\/.*/s, '')].map(this.#inLayouts);
    });
  }

  /** The template of the `layout` option, where the options give no other. */
  only(render: number): Template | undefined {
    if (this.#kept !== undefined || this.#layout === undefined || this.#mainView !== undefined)
      return this.#kept;
    const template = this.#named(this.#layout, render);
    if (this.#isFixed) this.#kept = template;
    return template;
  }

  /** The next level that may have templates. */
  levelAfter(level: number, state: ViewState | undefined): number {
    if (state !== undefined) return level + 1;
    if (level < LEVEL_LAYOUT) return LEVEL_LAYOUT;
    return level < LEVEL_MAIN_LAYOUT && this.#mainView !== undefined ? LEVEL_MAIN_LAYOUT : LEVEL_OUTSIDE;
  }

  /** The templates of one level, innermost first. `state` is what the request has asked for so far. */
  at(level: number, view: Template, state: ViewState | undefined, render: number): readonly Template[] {
    if (state?.shows(level) === false) return NONE;
    if (level === LEVEL_LAYOUT || level === LEVEL_MAIN_LAYOUT) {
      const template =
        level === LEVEL_LAYOUT
          ? this.#inner(view, state?.layout, render)
          : this.#main(state?.mainView, render);
      return template && template.name !== view.name ? [template] : NONE;
    }
    return state
      ? this.#extra(level === LEVEL_AFTER_TEMPLATE ? state.after : state.before, view, render)
      : NONE;
  }

  #extra(names: string[], view: Template, render: number): Template[] {
    return names.map((name) => this.#named(name, render)).filter(({ name }) => name !== view.name);
  }

  #inner(view: Template, chosen: string | false | undefined, render: number): Template | undefined {
    const name = chosen ?? this.#layout;
    if (name !== undefined) return name ? this.#named(name, render) : undefined;
    for (const path of this.#mainView === undefined ? NONE : this.#ofFolders(view.name)) {
      const template = this.#finder.find(path, render);
      if (template) return template;
    }
    return undefined;
  }

  #main(chosen: string | false | undefined, render: number): Template | undefined {
    if (chosen !== undefined) return chosen ? this.#finder.get(chosen, render) : undefined;
    return this.#mainView === undefined ? undefined : this.#finder.find(this.#mainView, render);
  }

  /** Phalcon's names are relative to the layouts folder, and the `layout` option's to the views folder. Both work. */
  #named(name: string, render: number): Template {
    const finder = this.#finder;
    const direct = this.#mainView === undefined ? finder.find(name, render) : undefined;
    return direct ?? finder.find(this.#inLayouts(name), render) ?? finder.get(name, render);
  }
}

/** All the templates that wrap `view`, innermost first. */
export function* layoutsOf<Template extends { name: string }>(
  view: Template,
  options: ResolvedOptions,
  { catalog, id }: { catalog: Finder<Template>; id: number },
  currentState: () => ViewState | undefined,
): Generator<Template> {
  const layouts = new Layouts(options, catalog);
  for (let level = LEVEL_ACTION_VIEW + 1; level < LEVEL_OUTSIDE; level++)
    yield* layouts.at(level, view, currentState(), id);
}
