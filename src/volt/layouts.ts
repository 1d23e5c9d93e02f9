import { posix } from 'node:path';
import { RENDER_LEVELS } from '../helpers/functions/constants.js';
import type { ResolvedOptions } from './options.js';
import { ViewState } from '../services/view.js';

interface Finder<Template> {
  find(name: string, render: number): Template | undefined;
  get(name: string, render: number): Template;
}

const UNTOUCHED = new ViewState();

/**
 * The templates that wrap `view`, innermost first. `state` is read afresh at each level, because a
 * layout may change the ones outside it.
 */
export function* layoutsOf<Template extends { name: string }>(
  view: Template,
  { layout, hierarchy }: ResolvedOptions,
  { catalog, id }: { catalog: Finder<Template>; id: number },
  currentState: () => ViewState | undefined,
): Generator<Template> {
  const { mainView = 'index', layoutsDir = 'layouts' } = typeof hierarchy === 'object' ? hierarchy : {};
  const state = (): ViewState => currentState() ?? UNTOUCHED;
  const inLayouts = (name: string): Template | undefined => catalog.find(posix.join(layoutsDir, name), id);
  /** Phalcon's names are relative to the layouts folder, and the `layout` option's to the views folder. Both work. */
  const named = (name: string): Template =>
    (hierarchy ? inLayouts(name) : (catalog.find(name, id) ?? inLayouts(name))) ?? catalog.get(name, id);

  const levels: [level: number, templates: () => (Template | undefined)[]][] = [
    [RENDER_LEVELS.LEVEL_BEFORE_TEMPLATE, () => state().before.map(named)],
    [
      RENDER_LEVELS.LEVEL_LAYOUT,
      () => {
        const name = state().layout ?? (layout || undefined);
        if (name !== undefined) return name ? [named(name)] : [];
        const folder = posix.dirname(view.name);
        return hierarchy && folder !== '.'
          ? [inLayouts(folder) ?? inLayouts(folder.replace(/\/.*/s, ''))]
          : [];
      },
    ],
    [RENDER_LEVELS.LEVEL_AFTER_TEMPLATE, () => state().after.map(named)],
    [
      RENDER_LEVELS.LEVEL_MAIN_LAYOUT,
      () => {
        const name = state().mainView;
        if (name !== undefined) return name ? [catalog.get(name, id)] : [];
        return hierarchy ? [catalog.find(mainView, id)] : [];
      },
    ],
  ];
  for (const [level, templates] of levels) {
    for (const template of state().shows(level) ? templates() : []) {
      if (template && template.name !== view.name) yield template;
    }
  }
}
