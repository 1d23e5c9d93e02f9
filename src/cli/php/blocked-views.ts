import { posix } from 'node:path';
import type { SourceFiles } from '../../engine/loading/source-files.js';
import type { ResolvedOptions } from '../../volt/options.js';
import type { Survey } from '../survey.js';
import type { TemplateFile } from '../templates.js';

/**
 * Each template that the given ones are or use, with the number of views that cannot render without it.
 * A view is a template that is no layout, and that no other one names.
 */
export function dependentViews(
  given: TemplateFile[],
  survey: Survey,
  files: SourceFiles,
  { hierarchy }: ResolvedOptions,
): Map<string, { file: TemplateFile; views: number }> {
  // By path, because a template that lies in another views folder has a second name.
  const found = new Map(given.map((file) => [file.path, { file, views: 0 }]));
  const pathOf = (name: string): string => {
    const located = files.locate(name)!;
    if (!found.has(located.path)) found.set(located.path, { file: { name, ...located }, views: 0 });
    return located.path;
  };

  const layoutsDir =
    hierarchy && posix.join((hierarchy === true ? undefined : hierarchy.layoutsDir) ?? 'layouts', '/');
  const pages = given.filter(({ name }) => !layoutsDir || !name.startsWith(layoutsDir));
  const used = new Set(
    [
      ...given.flatMap(({ name }) => survey.uses(name).filter((other) => other !== name)),
      ...pages.flatMap(({ name }) => survey.layouts(name)),
    ].map(pathOf),
  );
  for (const { name, path } of pages) {
    if (used.has(path)) continue;
    const needed = survey.reach([...survey.uses(name), ...survey.layouts(name)]);
    for (const each of new Set([path, ...[...needed].map(pathOf)])) found.get(each)!.views++;
  }
  return found;
}
