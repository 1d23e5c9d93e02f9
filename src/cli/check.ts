import type { Reference } from '../engine/compiler/references.js';
import { VoltError } from '../engine/errors/volt-error.js';
import type { SourceSupplier } from '../engine/loading/source-supplier.js';
import { templatePath, withExtension } from '../engine/runtime/template-paths.js';
import type { Volt } from '../volt/volt.js';
import type { Flags } from './arguments.js';
import { Faults } from './faults.js';
import { KnownNames } from './known-names.js';
import { dependentViews } from './php/blocked-views.js';
import { printJson, printText, type PhpFinding, type Report } from './report.js';
import { orFault, Survey } from './survey.js';
import { findTemplates, type TemplateFile } from './templates.js';
import { unprotectedOutputs } from './unprotected.js';

/** `volt check`. An unknown function or constant is listed but is no fault: a render variable may supply a function. */
export function check(volt: Volt, paths: string[], flags: Flags): number {
  const { roots, files } = findTemplates(volt, paths);
  const report = new Check(volt, volt.getCompiler().sourcesAt(roots)).report(files);
  (flags.json ? printJson : printText)(report);
  return report.faults.length > 0 ? 1 : 0;
}

class Check {
  readonly #volt: Volt;
  readonly #supplier: SourceSupplier;
  readonly #survey: Survey;
  readonly #faults: Faults;
  readonly #unprotected: Faults;
  readonly #unregistered: Report['unregistered'] = {
    functions: new Map(),
    filters: new Map(),
    tests: new Map(),
    constants: new Map(),
  };

  constructor(volt: Volt, supplier: SourceSupplier) {
    this.#volt = volt;
    this.#supplier = supplier;
    this.#survey = new Survey(supplier.files, volt.application.settings);
    this.#faults = new Faults(supplier.files);
    this.#unprotected = new Faults(supplier.files);
  }

  report(files: TemplateFile[]): Report {
    const parsed = files.flatMap((file) => this.#faults.attempt(file, () => this.#compile(file)) ?? []);
    const known = new KnownNames(this.#volt, parsed);
    for (const { file, source, used } of parsed) {
      for (const reference of used) {
        const site = { source, offset: reference.at.offset };
        this.#faults.attempt(file, () => this.#verify(reference, file.name, known), site);
      }
    }
    const php = this.#php(files);
    return {
      templates: files.length,
      unread: files.length - parsed.length,
      faults: this.#faults.list(),
      unprotected: this.#unprotected.list(),
      php,
      unregistered: this.#unregistered,
      hasPreset: this.#volt.application.settings.dialect !== undefined,
    };
  }

  /** Throws if the template cannot be parsed, and notes any other fault. */
  #compile(file: TemplateFile) {
    const { source, php, references } = this.#survey.read(file.name, file);
    if (references instanceof VoltError) throw references;
    const macros = [...references.macros];
    if (php.length === 0) {
      this.#faults.attempt(file, () => {
        const { compilation } = this.#supplier.prepare(source);
        macros.push(...compilation.macroNames);
        compilation.check();
        if (this.#volt.application.settings.options.autoescape !== true) return;
        for (const error of unprotectedOutputs(compilation)) this.#unprotected.add(file, error);
      });
    }
    return { file, source, ...references, macros };
  }

  #verify(reference: Reference, from: string, known: KnownNames): void {
    const { options, registry, dialect } = this.#volt.application.settings;
    const { kind, name } = reference;
    if (kind === 'templates') {
      const file = withExtension(templatePath(name, from, dialect?.parentFromRoot), options.viewExtension);
      if (!this.#supplier.files.locate(file)) throw this.#supplier.notFound(file);
    } else if (!known.has(reference)) {
      this.#unregistered[kind].set(name, (this.#unregistered[kind].get(name) ?? 0) + 1);
      if (kind === 'filters') throw registry.unknown(kind, name);
      if (kind === 'tests') throw unknownTest(registry.unknown(kind, name));
    }
  }

  /** Every block of PHP in these templates and in those that their views need. Each is a fault too. */
  #php(files: TemplateFile[]): PhpFinding[] {
    const { options } = this.#volt.application.settings;
    const dependents = dependentViews(files, this.#survey, this.#supplier.files, options);
    return [...dependents.values()].flatMap(({ file, views }) => {
      const surveyed = orFault(() => this.#survey.read(file.name, file));
      return (surveyed instanceof VoltError ? [] : surveyed.php).map(({ error, volt = null }) => {
        const { file: path, line, column } = this.#faults.add(file, error);
        return { file: path, line, column, views, volt };
      });
    });
  }
}

function unknownTest({ reason }: VoltError): VoltError {
  return new VoltError(
    reason.endsWith('?') ? reason : `${reason}: register it, or write == to compare with a variable`,
  );
}
