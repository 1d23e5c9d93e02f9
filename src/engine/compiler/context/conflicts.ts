import { lineAndColumn } from '../../errors/source.js';
import { VoltError } from '../../errors/volt-error.js';
import type { Assumed } from './assumptions.js';
import { ANOTHER_ROUND, type Point } from './points.js';
import { describe } from './reading/describe.js';
import type { Html } from './reading/state.js';

/** One way of arriving at a point. */
export interface Visit {
  point: Point;
  state: Html;
  assumed: Assumed;
  from: Visit | undefined;
}

/** The first step of each way after the two parted, or nothing if they never met. */
export function parting(a: Visit, b: Visit): [Visit, Visit] | undefined {
  const stepAfter = new Map<Visit, Visit>();
  for (let visit = a; visit.from; visit = visit.from) stepAfter.set(visit.from, visit);
  for (let visit = b; visit.from; visit = visit.from) {
    const other = stepAfter.get(visit.from);
    if (other && other !== visit) return [other, visit];
    if (visit.from === a) return rounds(a, b);
  }
  return undefined;
}

/** For a way that has come round a loop to the same point. */
function rounds(first: Visit, again: Visit): [Visit, Visit] | undefined {
  const back = latest(again, (point) => point.kind === 'branch' && point.label === ANOTHER_ROUND);
  const entry = latest(
    first,
    (point) => point.kind === 'branch' && point.site.offset === back?.point.site.offset,
  );
  return back && entry && [entry, back];
}

function latest(visit: Visit | undefined, fits: (point: Point) => boolean): Visit | undefined {
  while (visit && !fits(visit.point)) visit = visit.from;
  return visit;
}

/** The error for a point that two ways reach in places which need different escaping. */
export function conflict(a: Visit, b: Visit): VoltError {
  const parted = parting(a, b);
  if (parted && parted[0].point.site.offset > parted[1].point.site.offset) return conflict(b, a);
  const [one, other] = [describe(a.state), describe(b.state)];
  const [first, second] = parted?.map(labelOf) ?? ['one use', 'another'];
  const places =
    one === other
      ? `${first} and ${second} lead to different parts of ${one}`
      : `${first} leads to ${one}, and ${second} to ${other}`;
  const advice = 'Make both end in the same place, or repeat the output inside each';
  return new VoltError(`Cannot tell how to escape this: ${places}. ${advice}`).at(b.point.site);
}

function labelOf({ point, from }: Visit): string {
  const cause = from?.point.kind === 'value' ? from.point : point;
  const { line, column } = lineAndColumn(cause.site);
  const label = cause.kind === 'branch' ? cause.label : cause.kind === 'value' ? 'the value' : 'the text';
  return `${label} at ${cause.site.source.name}:${line}:${column}`;
}

/** The error for a body that leaves something open, which whoever prints it cannot know. */
export function openEnd(what: string, state: Html): string {
  return `${what} ends inside ${describe(state)}, so what follows it cannot be escaped: close what it opens, or share the opening with {% include %}`;
}
