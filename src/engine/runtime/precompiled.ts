import { didYouMean } from '../errors/suggest.js';
import { VoltError } from '../errors/volt-error.js';
import { BUILD } from '../version.js';
import { notFound, type Supplier } from './catalog.js';
import type { Registry } from './registry.js';
import { Template, type CompiledTemplate } from './template.js';

type Modes = Pick<CompiledTemplate, 'autoescape' | 'strict'>;

/** Refuses templates that would not behave as the options say. They cannot be compiled again here. */
export function checkPrecompiled(templates: readonly CompiledTemplate[], modes: Modes): void {
  for (const template of templates) {
    const lacking = (['autoescape', 'strict'] as const).find((mode) => modes[mode] && !template[mode]);
    let how = lacking && `without "${lacking}"`;
    if (modes.autoescape === 'context' && template.autoescape !== 'context')
      how = `without "autoescape: 'context'"`;
    if (template.build !== BUILD) how = 'by another version of volt-view';
    if (how)
      throw new VoltError(`The template "${template.name}" was compiled ${how}: run "volt compile" again`);
  }
}

export function precompiledSupplier(
  templates: readonly CompiledTemplate[],
  registry: Registry,
  fromString: Supplier['fromString'],
): Supplier {
  const byName = new Map(templates.map((template) => [template.name, template]));
  return {
    watches: false,
    fromString,
    load(file) {
      const compiled = byName.get(file);
      return { template: compiled && new Template(compiled, registry), isCurrent: () => true };
    },
    notFound: (file) => notFound(file, `among the precompiled templates${didYouMean(file, byName.keys())}`),
  };
}
