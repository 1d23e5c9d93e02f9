import { childrenOf, walk } from '../tree.js';
import type { AnalysisOptions } from './analysis.js';
import { isBetweenTags, type Findings } from './follow.js';
import { notesOf, step } from './landing.js';
import { describe } from './reading/describe.js';
import type { Html } from './reading/state.js';

export interface PassOptions extends AnalysisOptions {
  autoescape: boolean | 'context';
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
export function note({ faults, texts, decisions, visits }: Findings): void {
  for (const fault of faults.values()) throw fault;
  for (const [point, { written }] of texts) if (written !== point.text) point.rewrite(written);
  for (const [node, { value, steps, written, wants, visit }] of decisions) {
    const notes = notesOf(node);
    if (value.block !== undefined) {
      notes.join ??= { name: value.block, place: describe(visit.state) };
      if (takesHtml(visit.state) && !notes.join.place.includes(' to ')) notes.join.steps = steps;
    }
    if (steps.length === 1 && steps[0]?.run === 'html') continue;
    if (value.role === 'part') notes.part = steps;
    if (value.role === 'code') notes.codePart = [step('unescaped'), ...steps];
    if (value.role === 'output') notes.landing = { steps, written };
    if (!wants || notes.join?.place.includes(' to ')) continue;
    notes.code = { wants, steps };
    const call = node.type === 'Output' ? node.expr : node.type === 'CallBlock' ? node.call : node;
    walk(childrenOf(call), (inner) => void (inner.type === 'Call' && (notesOf(inner).isArgument = true)));
  }
  for (const [point, ways] of visits) {
    if (point.kind !== 'work') continue;
    const elsewhere = [...ways.values()].find((visit) => !isBetweenTags(visit));
    if (!elsewhere) continue;
    walk(point.expressions, (node) => {
      if (node.type === 'Call') notesOf(node).aside = describe(elsewhere.state);
    });
  }
}

/** Whether text that was compiled as HTML means the same here, once it is escaped. */
function takesHtml({ inner }: Html): boolean {
  return inner === undefined || (inner.language === 'address' && inner.at !== 'query');
}
