import type { Site } from '../../errors/source.js';
import { walk, type Linked, type Place } from '../tree.js';
import { analyse, type AnalysisOptions, type Fragment } from './analysis.js';
import { openEnd, type Visit } from './conflicts.js';
import { isBetweenTags, type Findings } from './follow.js';
import { notesOf } from './landing.js';
import { describe } from './reading/describe.js';

export interface PassOptions extends AnalysisOptions {
  autoescape: boolean | 'context';
}

/** A body that ends inside a tag or a script, and so must end its page. */
export interface Unclosed {
  reason: string;
  site: Site;
}

/**
 * The pass for `autoescape: 'context'`. It gives a copy of the body in which each value that lands
 * outside HTML text has its `landing`.
 */
export function withEscapers(
  linked: Linked[],
  place: Place,
  options: PassOptions,
  fragment?: Fragment,
): { body: Linked[]; unclosed?: Unclosed | undefined } {
  if (options.autoescape !== 'context') return { body: linked };
  const body = copied(linked);
  return { body, unclosed: note(analyse(body, place, options, fragment)) };
}

/** A template that is included twice shares its nodes, and each use needs notes of its own. */
export function copied<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copied) as T;
  if (typeof value !== 'object' || value === null) return value;
  const copy = { ...value };
  for (const key in copy) if (key !== 'place') copy[key] = copied(copy[key]);
  return copy;
}

/** Writes what was found into the tree, or throws the first fault. */
export function note({ faults, texts, decisions, visits, unclosed }: Findings): Unclosed | undefined {
  for (const fault of faults.values()) throw fault;
  for (const [point, { written }] of texts) if (written !== point.text) point.rewrite(written);
  for (const [node, { value, steps, written }] of decisions) {
    if (steps.length === 1 && steps[0]?.run === 'html') continue;
    if (value.role === 'part') notesOf(node).part = steps;
    if (value.role === 'output') notesOf(node).landing = { steps, written };
  }
  for (const [point, ways] of visits) {
    if (point.kind !== 'work') continue;
    const elsewhere = [...ways.values()].find((visit) => !isBetweenTags(visit));
    if (!elsewhere) continue;
    walk(point.expressions, (node) => {
      if (node.type === 'Call') notesOf(node).aside = describe(elsewhere.state);
    });
  }
  return unclosed && { reason: openEnd('This template', unclosed.state), site: openingOf(unclosed) };
}

/** Where the tag, comment or script starts that a way has left open. */
function openingOf(end: Visit): Site {
  let visit = end;
  while (visit.from && visit.state.at !== 'text') visit = visit.from;
  const { point } = visit;
  const start =
    end.state.at === 'rawText' ? `<${end.state.element}` : end.state.at === 'comment' ? '<!--' : '<';
  const within = point.kind === 'text' ? point.text.toLowerCase().lastIndexOf(start) : 0;
  const isAsWritten =
    point.kind === 'text' && point.site.source.text.startsWith(point.text, point.site.offset);
  return { ...point.site, offset: point.site.offset + (isAsWritten ? Math.max(within, 0) : 0) };
}
