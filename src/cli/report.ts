import type { Reference } from '../engine/compiler/references.js';
import { isPhpFunction } from '../engine/errors/php-names.js';
import { counted, printFaults, type Fault } from './faults.js';

export interface PhpFinding extends Pick<Fault, 'file' | 'line' | 'column'> {
  /** How many views cannot render because of it. */
  views: number;
  volt: string | null;
}

/** What `volt check` has found. */
export interface Report {
  templates: number;
  /** How many of them could not be parsed. */
  unread: number;
  faults: Fault[];
  /** Outputs that HTML escaping does not make safe. They are no faults. */
  unprotected: Fault[];
  php: PhpFinding[];
  /** How often each name is used. */
  unregistered: Record<Exclude<Reference['kind'], 'templates'>, Map<string, number>>;
  hasPreset: boolean;
}

function counts({ unregistered }: Report): [kind: string, names: [name: string, count: number][]][] {
  return Object.entries(unregistered).map(([kind, names]) => [
    kind,
    [...names].sort(([a, aCount], [b, bCount]) => bCount - aCount || a.localeCompare(b)),
  ]);
}

/** The unregistered functions that the preset would supply. */
function inPreset({ hasPreset, unregistered }: Report): string[] {
  return hasPreset ? [] : [...unregistered.functions.keys()].filter(isPhpFunction).sort();
}

const mostBlockingFirst = ({ php }: Report): PhpFinding[] => php.toSorted((a, b) => b.views - a.views);

export function printJson(report: Report): void {
  const { templates, faults } = report;
  const unregistered = Object.fromEntries(
    counts(report).map(([kind, names]) => [kind, Object.fromEntries(names)]),
  );
  const lists = Object.entries({
    unprotected: report.unprotected,
    php: mostBlockingFirst(report),
    inPreset: inPreset(report),
  });
  const json = {
    templates,
    faults,
    unregistered,
    ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
  };
  process.stdout.write(`${JSON.stringify(json, null, 2)}\n`);
}

export function printText(report: Report): void {
  const { templates, unread, faults, unprotected } = report;
  printFaults([...faults, ...unprotected], process.stdout);
  const lines = [`Checked ${counted(templates, 'template')}: ${counted(faults.length, 'fault')}.`];
  if (unprotected.length > 0)
    lines.push(
      `HTML escaping does not protect ${counted(unprotected.length, 'output')}: see autoescape: 'context'.`,
    );
  const section = (heading: string, entries: string[]): unknown =>
    entries.length > 0 && lines.push('', heading, ...entries);

  section('This PHP has to be rewritten:', mostBlockingFirst(report).flatMap(phpLines));
  for (const [kind, names] of counts(report)) {
    const entries = names.map(([name, count]) => `${String(count).padStart(6)}  ${name}`);
    section(`These ${kind} are used but not registered:`, entries);
  }
  const supplied = inPreset(report);
  if (supplied.length > 0) {
    section(`The Phalcon preset has these functions of PHP: ${supplied.join(', ')}`, [
      "Add volt.use(phalcon()) from 'volt-view/phalcon', and check with --config or --phalcon.",
    ]);
  }
  if (unread > 0)
    lines.push('', `Names were not counted in ${counted(unread, 'template')} that could not be parsed.`);
  process.stdout.write(`${lines.join('\n')}\n`);
}

function phpLines({ file, line, column, views, volt }: PhpFinding): string[] {
  const blocked = views > 0 ? counted(views, 'view') : 'the views whose handlers ask for it';
  const advice =
    volt === null
      ? 'Move it to a handler, or to a function that you register.'
      : volt
        ? `Write: ${volt}`
        : 'Delete it.';
  return [`  ${file}:${line}:${column} blocks ${blocked}`, `    ${advice}`];
}
