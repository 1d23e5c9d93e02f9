import { BETWEEN_TAGS } from '../../runtime/context/joins.js';
import type { OpenUnit } from '../link.js';
import { walk } from '../tree.js';
import { analyse } from './analysis.js';
import { codeVariants, type CodeVariant } from './as-code.js';
import type { Findings } from './follow.js';
import { notesOf } from './landing.js';
import { copied, note, type PassOptions } from './notes.js';
import { withEscapers } from './pass.js';
import { describe } from './reading/describe.js';
import type { Html } from './reading/state.js';
import { unclosedOf, type Unclosed } from './unclosed.js';

export interface EscapedUnit extends OpenUnit {
  /** Where each block was compiled for, unless that is HTML text. The runtime joins only blocks that agree. */
  places?: Map<string, string>;
  /** For the blocks whose place is not known. */
  variants?: Map<string, CodeVariant[]>;
  unclosed?: Unclosed | undefined;
}

/**
 * The pass for a template whose blocks are joined at run time. `parents` are those that it names with
 * literals, nearest first, and they tell where its blocks are printed.
 */
export function openWithEscapers(unit: OpenUnit, parents: OpenUnit[], options: PassOptions): EscapedUnit {
  if (options.autoescape !== 'context') return unit;
  let starts = new Map<string, Html[]>();
  for (const { body = [], place, blocks } of parents.toReversed()) {
    const findings = analyse(body, place, options, { blocks: { bodies: blocks, starts } });
    starts = new Map([...starts, ...statesAt('blockStart', findings)]);
  }
  const body = unit.body && copied(unit.body);
  const blocks = new Map([...unit.blocks].map(([name, block]) => [name, copied(block)]));
  const findings = analyse(body ?? [], unit.place, options, { blocks: { bodies: blocks, starts } });
  const places = placesOf(findings);

  walk([body ?? [], ...blocks.values()].flat(), (node) => {
    if (node.type === 'Block')
      notesOf(node).join = { name: node.name, place: places.get(node.name) ?? BETWEEN_TAGS };
  });
  note(findings);
  const unplaced = [...unit.blocks].filter(([name]) => unit.parent && !starts.has(name));
  return {
    ...unit,
    body,
    blocks,
    setup: withEscapers(unit.setup, unit.place, options, { mayBeCode: false }).body,
    places,
    variants: new Map(
      unplaced.map(([name, block]) => [name, codeVariants(block, unit.place, options, name)]),
    ),
    unclosed: unclosedOf(findings.ends),
  };
}

function statesAt(kind: 'blockStart' | 'blockEnd', { visits }: Findings): Map<string, Html[]> {
  const states = new Map<string, Html[]>();
  for (const [point, ways] of visits) {
    if (point.kind === kind)
      states.set(point.name, [
        ...(states.get(point.name) ?? []),
        ...[...ways.values()].map(({ state }) => state),
      ]);
  }
  return states;
}

function placesOf(findings: Findings): Map<string, string> {
  const ends = statesAt('blockEnd', findings);
  const name = (states: Html[] = []): string => [...new Set(states.map(describe))].sort().join(' or ');
  // A block may well lead from one part of an address to another.
  const roughly = (states: Html[] = []): string =>
    [...new Set(states.map((state) => describe(state).replace(/^the .*? of /, '')))].sort().join();
  const places = [...statesAt('blockStart', findings)].map(([block, start]): [string, string] => {
    const end = ends.get(block);
    return [block, roughly(start) === roughly(end) ? name(start) : `${name(start)} to ${name(end)}`];
  });
  return new Map(places.filter(([, place]) => place !== BETWEEN_TAGS));
}
