// What a pattern's first steps tell of the places where it is not worth trying.
import type { Step } from './program.js';
import { anyOf } from './sets.js';
import type { CharacterSet } from './tree.js';

/** The characters that a match can start with, unless it could be any, or none. */
export function firstCharacters(start: Step): CharacterSet | undefined {
  const sets: CharacterSet[] = [];
  const reached = new Set([start]);
  for (const step of reached) {
    if (step.op === 'end' || step.op === 'again' || step.op === 'inner' || step.op === 'back')
      return undefined;
    if ('set' in step) sets.push(step.set);
    if (step.op === 'character' || (step.op === 'run' && step.least > 0)) continue;
    reached.add(step.next);
    if ('other' in step) reached.add(step.other);
  }
  return anyOf(sets);
}

/**
 * The set of a run that the pattern starts with, as in `\s+$` or `(.*)@`. If that fails at one place, it fails
 * at every later place in the run, and trying them all would take quadratic time.
 */
export function leadingRun(start: Step): CharacterSet | undefined {
  let step = start;
  while (step.op === 'mark') step = step.next;
  if (step.op !== 'run' || step.most !== Infinity) return undefined;
  // What a group holds depends on where it began.
  const reached = new Set<Step>([step]);
  for (const later of reached) {
    if (later.op === 'again') return undefined;
    if ('next' in later) reached.add(later.next);
    if ('other' in later) reached.add(later.other);
    if ('body' in later) reached.add(later.body);
  }
  return step.set;
}
