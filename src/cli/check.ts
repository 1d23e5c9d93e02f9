import { referencesOf, type Reference } from '../engine/compiler/references.js';
import { VoltError } from '../engine/errors/volt-error.js';
import { templatePath, withExtension } from '../engine/runtime/template-paths.js';
import { parse } from '../engine/syntax/parser.js';
import type { Volt } from '../volt/volt.js';
import type { Flags } from './arguments.js';
import { counted, Faults, printFaults, type Fault } from './faults.js';
import { KnownNames } from './known-names.js';
import { findTemplates } from './templates.js';

type Kind = Exclude<Reference['kind'], 'templates'>;
type Unregistered = Record<Kind, Map<string, number>>;
type Counts = [kind: string, names: [name: string, count: number][]];

/** `volt check`. An unknown function or constant is listed but is no fault: a render variable may supply a function. */
export function check(volt: Volt, paths: string[], flags: Flags): number {
  const { roots, files } = findTemplates(volt, paths);
  const { options, registry } = volt.application.settings;
  const supplier = volt.getCompiler().sourcesAt(roots);
  const faults = new Faults(supplier.files);

  const parsed = files.flatMap(
    (file) =>
      faults.attempt(file, () => {
        const { source } = supplier.files.read(file.name, file);
        const references = referencesOf(parse(source, options), registry);
        faults.attempt(file, () => {
          const { compilation } = supplier.prepare(source);
          references.macros.push(...compilation.macroNames);
          compilation.check();
        });
        return { file, source, ...references };
      }) ?? [],
  );

  const known = new KnownNames(volt, parsed);
  const unregistered: Unregistered = {
    functions: new Map(),
    filters: new Map(),
    tests: new Map(),
    constants: new Map(),
  };

  const verify = (reference: Reference, from: string): void => {
    const { kind, name } = reference;
    if (kind === 'templates') {
      const file = withExtension(templatePath(name, from), options.viewExtension);
      if (!supplier.files.locate(file)) throw supplier.notFound(file);
    } else if (!known.has(reference)) {
      unregistered[kind].set(name, (unregistered[kind].get(name) ?? 0) + 1);
      if (kind === 'filters') throw registry.unknown(kind, name);
      if (kind === 'tests') throw unknownTest(registry.unknown(kind, name));
    }
  };
  for (const { file, source, used } of parsed) {
    for (const reference of used) {
      faults.attempt(file, () => verify(reference, file.name), { source, offset: reference.at.offset });
    }
  }

  const list = faults.list();
  const counts = Object.entries(unregistered).map(([kind, names]): Counts => [
    kind,
    [...names].sort(mostUsedFirst),
  ]);
  if (flags.json) printJson(files.length, list, counts);
  else printText(files.length, files.length - parsed.length, list, counts);
  return list.length > 0 ? 1 : 0;
}

function printJson(templates: number, faults: Fault[], counts: Counts[]): void {
  const unregistered = Object.fromEntries(counts.map(([kind, names]) => [kind, Object.fromEntries(names)]));
  process.stdout.write(`${JSON.stringify({ templates, faults, unregistered }, null, 2)}\n`);
}

function printText(templates: number, unread: number, faults: Fault[], counts: Counts[]): void {
  printFaults(faults, process.stdout);
  const lines = [`Checked ${counted(templates, 'template')}: ${counted(faults.length, 'fault')}.`];
  for (const [kind, names] of counts) {
    if (names.length > 0) lines.push('', `These ${kind} are used but not registered:`);
    for (const [name, count] of names) lines.push(`${String(count).padStart(6)}  ${name}`);
  }
  if (unread > 0)
    lines.push('', `Names were not counted in ${counted(unread, 'template')} that could not be parsed.`);
  process.stdout.write(`${lines.join('\n')}\n`);
}

function unknownTest({ reason }: VoltError): VoltError {
  return new VoltError(
    reason.endsWith('?') ? reason : `${reason}: register it, or write == to compare with a variable`,
  );
}

function mostUsedFirst([a, aCount]: [string, number], [b, bCount]: [string, number]): number {
  return bCount - aCount || a.localeCompare(b);
}
