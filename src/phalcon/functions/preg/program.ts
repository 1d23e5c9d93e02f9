import {
  PatternError,
  type Assertion,
  type CharacterSet,
  type GroupName,
  type Node,
  type Tree,
} from './tree.js';

/** One step of a match. Each leads to the next, so a program is a graph, and a loop is a cycle in it. */
export type Step =
  | { op: 'character'; set: CharacterSet; next: Step }
  /** As many characters of a set as there are, which it gives back one by one. */
  | { op: 'run'; set: CharacterSet; least: number; most: number; next: Step }
  | { op: 'assert'; holds: Assertion; next: Step }
  | { op: 'either'; next: Step; other: Step }
  /** Notes the place in a slot. */
  | { op: 'mark'; slot: number; next: Step }
  /** Ends a group that began at the place in `slot`. */
  | { op: 'capture'; group: number; slot: number; next: Step }
  /** Takes `other` if nothing was matched since the place in `slot`, which ends a loop. */
  | { op: 'moved'; slot: number; next: Step; other: Step }
  | { op: 'captured'; group: number; next: Step; other: Step }
  | { op: 'again'; group: number; caseless: boolean; next: Step }
  | { op: 'back'; count: number; next: Step }
  /** Matches `body` on its own, and never returns into it. */
  | { op: 'inner'; body: Step; advances: boolean; negated: boolean; next: Step }
  | { op: 'end' };

export interface Program {
  start: Step;
  /** The start and end of each group come first. */
  slots: number;
}

/** A counted repeat of a group is written out, as PCRE does it. */
const MOST_STEPS = 100_000;

const END: Step = { op: 'end' };

/** How many characters it always matches. */
function widthOf(node: Node): number {
  switch (node.type) {
    case 'character':
      return 1;
    case 'sequence':
      return node.items.reduce((width, item) => width + widthOf(item), 0);
    case 'choice':
      return node.options.map(widthOf).reduce((a, b) => (a === b ? a : NaN));
    case 'group':
    case 'atomic':
      return widthOf(node.body);
    case 'repeat':
      return node.least === node.most ? node.least * widthOf(node.body) : NaN;
    default:
      return node.type === 'assertion' || node.type === 'look' ? 0 : NaN;
  }
}

const either = (next: Step, other: Step, swapped = false): Step =>
  swapped ? { op: 'either', next: other, other: next } : { op: 'either', next, other };

const firstOf = (steps: Step[]): Step => steps.reduceRight((other, step) => either(step, other));

export function assemble({ root, names }: Tree): Program {
  let slots = names.length * 2;
  let size = 0;

  function numberOf(group: GroupName): number {
    const number = typeof group === 'string' ? names.indexOf(group) : group;
    if (number < 1 || number >= names.length) throw new PatternError('a reference to a group that it lacks');
    return number;
  }

  function behind(option: Node): Step {
    const count = widthOf(option);
    if (Number.isNaN(count)) throw new PatternError('a lookbehind whose length is not fixed');
    return { op: 'back', count, next: steps(option, END) };
  }

  /** `body+` */
  function loop(body: Node, lazy: boolean, next: Step): Step {
    const start: Step = { op: 'mark', slot: slots++, next };
    start.next = steps(body, { op: 'moved', slot: start.slot, next: either(start, next, lazy), other: next });
    return start;
  }

  function repeat({ body, least, most, lazy }: Node & { type: 'repeat' }, next: Step): Step {
    if (body.type === 'character' && !lazy) return { op: 'run', set: body.set, least, most, next };
    const endless = most === Infinity;
    let start = endless ? loop(body, lazy, next) : next;
    if (endless && least === 0) return either(start, next, lazy);
    for (let count = endless ? least - 1 : most; count > 0; count--)
      start = count > least ? either(steps(body, start), next, lazy) : steps(body, start);
    return start;
  }

  /** The steps that match `node`, and then go on to `next`. */
  function steps(node: Node, next: Step): Step {
    if (++size > MOST_STEPS) throw new PatternError('too many parts');
    switch (node.type) {
      case 'character':
        return { op: 'character', set: node.set, next };
      case 'assertion':
        return { op: 'assert', holds: node.holds, next };
      case 'sequence':
        return node.items.reduceRight((after, item) => steps(item, after), next);
      case 'choice':
        return firstOf(node.options.map((option) => steps(option, next)));
      case 'group': {
        const slot = slots++;
        return {
          op: 'mark',
          slot,
          next: steps(node.body, { op: 'capture', group: node.number, slot, next }),
        };
      }
      case 'repeat':
        return repeat(node, next);
      case 'atomic':
        return { op: 'inner', body: steps(node.body, END), advances: true, negated: false, next };
      case 'look': {
        const options = node.body.type === 'choice' ? node.body.options : [node.body];
        const body = node.behind ? firstOf(options.map(behind)) : steps(node.body, END);
        return { op: 'inner', body, advances: false, negated: node.negated, next };
      }
      case 'reference':
        return { op: 'again', group: numberOf(node.group), caseless: node.caseless, next };
      case 'condition':
        return {
          op: 'captured',
          group: numberOf(node.group),
          next: steps(node.yes, next),
          other: steps(node.no, next),
        };
      case 'restart':
        return { op: 'mark', slot: 0, next };
    }
  }

  const start = steps(root, END);
  return { start, slots };
}
