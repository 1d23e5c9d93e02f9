import { statIfPresent } from '../engine/loading/source-files.js';
import { Template } from '../engine/runtime/template.js';
import { Page } from '../volt/page.js';
import type { Volt } from '../volt/volt.js';
import type { Flags } from './arguments.js';
import { parseData, readInput } from './input.js';
import { findTemplates } from './templates.js';

/** `volt render` */
export async function render(volt: Volt, [path = '-']: string[], { data }: Flags): Promise<number> {
  const vars = data === undefined ? {} : parseData(await readInput(data));
  const { roots, files } =
    path !== '-' && statIfPresent(path)?.isFile()
      ? findTemplates(volt, [path])
      : { roots: volt.application.settings.roots(['.', 'views']), files: [] };
  const [file] = files;

  const supplier = volt.setOptions({ views: roots }).getCompiler().sourcesAt(roots);
  const { compilation } = file
    ? supplier.prepareFile(file.name, file)
    : supplier.prepare(await readInput(path));
  const { views } = volt.application;
  const page = Page.start(views, vars, true);
  process.stdout.write(await page.template(new Template(compilation.toTemplate(), views.registry)));
  return 0;
}
