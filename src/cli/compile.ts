import { join, relative, sep } from 'node:path';
import { quote } from '../engine/compiler/emit/writer.js';
import { headerFor, isOurs, removeCompiled, writeAtomically } from '../engine/loading/compiled-files.js';
import { filesUnder, statIfPresent, type SourceFiles } from '../engine/loading/source-files.js';
import type { Volt } from '../volt/volt.js';
import { UsageError, type Flags } from './arguments.js';
import { counted, Faults, printFaults } from './faults.js';
import { Survey } from './survey.js';
import { findTemplates, type TemplateFile } from './templates.js';

const TYPES = `import type { CompiledTemplate } from 'volt-view/runtime';
declare const templates: CompiledTemplate[];
export default templates;
`;

/** `volt compile`: an ES module for each template, and an index of them. A fault leaves the folder as it was. */
export function compile(volt: Volt, paths: string[], { out = '' }: Flags): number {
  const { roots, files } = findTemplates(volt, paths);
  const supplier = volt.getCompiler().sourcesAt(roots);
  const faults = new Faults(supplier.files);
  const modules = new Map<string, string>();
  const taken = new Set<string>();

  // The set grows as it is read: a parent may have another extension, or lie outside the given folders.
  const names = new Set(files.map(({ name }) => name));
  if (volt.application.settings.dialect?.parentFromRoot)
    for (const name of climbingNames(volt, supplier.files, files)) names.add(name);
  for (const name of names) {
    const located = supplier.files.locate(name)!;
    faults.attempt({ name, ...located }, () => {
      const { compilation } = supplier.prepareFile(name, located);
      for (const source of compilation.sources) names.add(source.name);
      modules.set(moduleName(name, taken), `${headerFor(name)}export default ${compilation.toCode()};\n`);
    });
  }
  const list = faults.list();
  if (list.length > 0) {
    printFaults(list, process.stderr);
    process.stderr.write(`Nothing was written, because of ${counted(list.length, 'fault')}.\n`);
    return 1;
  }

  const imports = [...modules.keys()].map((file, index) => `import t${index} from ${quote(`./${file}`)};\n`);
  const header = headerFor(`*${volt.getOptions().viewExtension}`);
  modules.set('index.d.mts', header + TYPES);
  modules.set(
    'index.mjs',
    `${header}${imports.join('')}\nexport default [${imports.map((_, index) => `t${index}`).join(', ')}];\n`,
  );
  replaceContents(out, modules);

  const { autoescape } = volt.getOptions();
  const mode = autoescape === 'context' ? 'by context' : autoescape ? 'on' : 'off';
  process.stdout.write(
    `Compiled ${counted(names.size, 'template')} to ${join(out, 'index.mjs')}, with autoescape ${mode}.\n`,
  );
  return 0;
}

/**
 * A bundle knows no folders, so a template is compiled under each name with `../` that may lead to it: the
 * shortest from every other views folder, and any that a template or an option spells out.
 */
function climbingNames(volt: Volt, sources: SourceFiles, files: TemplateFile[]): string[] {
  const survey = new Survey(sources, volt.application.settings);
  const shortest = sources.roots.flatMap((root) =>
    files.map(({ path }) => relative(root, path).replaceAll(sep, '/')),
  );
  const named = files.flatMap(({ name }) => [name, ...survey.layouts(name)]);
  const usable = shortest.filter((name) => name.startsWith('../') && sources.locate(name));
  return [...survey.reach([...named, ...usable])].filter((name) => name.startsWith('../'));
}

/** A path that Node and bundlers read alike in an import, and that is unique even where letter case is ignored. */
function moduleName(template: string, taken: Set<string>): string {
  const stem = template.replace(/[^\w./-]/g, '_').replaceAll('../', '__/');
  let file = `${stem}.mjs`;
  for (let copy = 2; taken.has(file.toLowerCase()); copy++) file = `${stem}.${copy}.mjs`;
  taken.add(file.toLowerCase());
  return file;
}

/** Writes the modules, and deletes those of templates that have gone. Files from elsewhere are never touched. */
function replaceContents(folder: string, modules: Map<string, string>): void {
  const foreign = [...modules.keys()]
    .map((file) => join(folder, file))
    .find((path) => statIfPresent(path) && !isOurs(path));
  if (foreign)
    throw new UsageError(`${foreign} is in the way, and volt did not write it: choose another --out`);
  for (const [file, text] of modules) writeAtomically(join(folder, file), text);
  const stale = filesUnder(folder).filter((file) => file.endsWith('.mjs') && !modules.has(file));
  removeCompiled(stale.map((file) => join(folder, file)));
}
