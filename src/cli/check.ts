import { referencesOf, type Reference } from '../engine/compiler/references.js';
import { VoltError } from '../engine/errors/volt-error.js';
import { pathOf, withExtension } from '../engine/runtime/names.js';
import { parse } from '../engine/syntax/parser.js';
import type { Volt } from '../volt.js';
import type { Flags } from './arguments.js';
import { counted, Faults, printFaults } from './faults.js';
import { KnownNames } from './known-names.js';
import { findTemplates } from './templates.js';

type Kind = Exclude<Reference['kind'], 'templates'>;
type Unregistered = Record<Kind, Map<string, number>>;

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
        const references = referencesOf(parse(source, options));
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
      const file = withExtension(pathOf(name, from), options.viewExtension);
      if (!supplier.files.locate(file)) throw supplier.notFound(file);
    } else if (!known.has(reference)) {
      unregistered[kind].set(name, (unregistered[kind].get(name) ?? 0) + 1);
      if (kind === 'filters') throw registry.unknown(kind, name);
      if (kind === 'tests') throw unknownTest(registry.unknown(kind, name));
    }
  };
  for (const { file, source, used } of parsed) {
    for (const reference of used) {
      try {
        verify(reference, file.name);
      } catch (error) {
        if (!(error instanceof VoltError)) throw error;
        faults.add(file, error.at({ source, offset: reference.at.offset }));
      }
    }
  }

  const list = faults.list();
  const counts = Object.entries(unregistered).map(
    ([kind, names]) => [kind, [...names].sort(mostUsedFirst)] as const,
  );
  if (flags.json) {
    const tables = Object.fromEntries(counts.map(([kind, names]) => [kind, Object.fromEntries(names)]));
    process.stdout.write(
      `${JSON.stringify({ templates: files.length, faults: list, unregistered: tables }, null, 2)}\n`,
    );
  } else {
    printFaults(list, process.stdout);
    const lines = [`Checked ${counted(files.length, 'template')}: ${counted(list.length, 'fault')}.`];
    for (const [kind, names] of counts) {
      if (names.length > 0) lines.push('', `These ${kind} are used but not registered:`);
      for (const [name, count] of names) lines.push(`${String(count).padStart(6)}  ${name}`);
    }
    const unread = files.length - parsed.length;
    if (unread > 0)
      lines.push('', `Names were not counted in ${counted(unread, 'template')} that could not be parsed.`);
    process.stdout.write(`${lines.join('\n')}\n`);
  }
  return list.length > 0 ? 1 : 0;
}

function unknownTest({ reason }: VoltError): VoltError {
  return new VoltError(
    reason.endsWith('?') ? reason : `${reason}: register it, or write == to compare with a variable`,
  );
}

function mostUsedFirst([a, aCount]: [string, number], [b, bCount]: [string, number]): number {
  return bCount - aCount || a.localeCompare(b);
}
