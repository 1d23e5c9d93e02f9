import { locate, VoltError } from '../../errors/volt-error.js';
import type { AnyNode } from '../tree.js';
import { Assumptions } from './assumptions.js';
import { conflict, openEnd, parting, type Visit } from './conflicts.js';
import type { Choice } from './escapers/choice.js';
import { inHtml } from './escapers/html.js';
import { takesJson } from './escapers/script.js';
import { needsQuotes } from './escapers/unquoted.js';
import { has, merged, precaution, type Step } from './landing.js';
import { printers, type Point, type PointOf, type Start } from './points.js';
import { openValue, readHtml } from './reading/html.js';
import { isClosed, TEXT, type Html } from './reading/state.js';

/** How one value is printed, whichever way leads to it. */
export interface Decision extends Pick<Choice<Html>, 'steps' | 'exposed' | 'written' | 'wants'> {
  value: PointOf<'value'>;
  visit: Visit;
}

/** A loop that opens a bracket in each round would otherwise be followed for ever. */
const MOST_STATES = 400;
const MOST_SUSPECTS = 20;

/** Follows every way through a graph. Where two disagree, it tries again with the test that parted them in mind. */
export function follow(starts: Start[]): Findings {
  const assumptions = new Assumptions();
  for (;;) {
    const findings = new Findings(starts, assumptions);
    const teaches = ([a, b]: [Visit, Visit]): boolean =>
      assumptions.learn(parting(a, b)?.map(({ point }) => point) ?? []);
    if (!findings.suspects.slice(0, MOST_SUSPECTS).some(teaches)) return findings;
  }
}

export class Findings {
  readonly decisions = new Map<AnyNode, Decision>();
  /** The ways that reach each point. */
  readonly visits = new Map<Point, Map<string, Visit>>();
  /** Each text as it must be printed. */
  readonly texts = new Map<PointOf<'text'>, { written: string; visit: Visit }>();
  readonly faults = new Map<Point, VoltError>();
  /** Pairs of ways that disagree, of which one may be impossible. */
  readonly suspects: [Visit, Visit][] = [];
  /** The ways from the first start to its end. */
  ends: Visit[] = [];
  readonly #queue: Visit[] = [];
  readonly #concats = new Map<Point, { isWhole: boolean; visit: Visit }>();

  constructor(starts: Start[], assumptions: Assumptions) {
    for (const [point, state] of starts)
      this.#arrive({ point, state, assumed: assumptions.none, from: undefined });
    for (const visit of this.#queue) {
      const { point } = visit;
      const assumed = assumptions.after(point, visit.assumed);
      if (assumed === undefined) continue;
      const next = point.kind === 'concat' && this.#isWhole(visit) ? [point.whole] : point.next;
      for (const state of this.#after(visit))
        for (const each of next) this.#arrive({ point: each, state, assumed, from: visit });
    }
    for (const [point, visits] of this.visits)
      if (point.kind === 'end') this.#end(point, [...visits.values()]);
  }

  #arrive(visit: Visit): void {
    const { point, state, assumed, from } = visit;
    const visits = this.visits.get(point) ?? new Map<string, Visit>();
    const key = assumed + keyOf(state);
    if (visits.has(key)) return;
    if (visits.size === MOST_STATES) {
      const problem =
        'The branches and loops before this leave too many things open to follow: close in each what it opens';
      return this.#fault(from?.point ?? point, new VoltError(problem));
    }
    this.visits.set(point, visits.set(key, visit));
    this.#queue.push(visit);
  }

  #after(visit: Visit): Html[] {
    const { point, state } = visit;
    if (point.kind === 'text') return [point.text === '' ? state : this.#read(point, visit)];
    if (point.kind !== 'value') return [state];
    // Between tags, a block that replaces this one ends where this one does.
    if (point.role === 'join' && point.node.type === 'Block' && state.at === 'text') return [];
    try {
      const choice = inHtml(state, point);
      return point.encoding === 'raw' || this.#decide(point, visit, choice) ? choice.after : [];
    } catch (error) {
      this.#fault(point, error);
      return [];
    }
  }

  #read(point: PointOf<'text'>, visit: Visit): Html {
    let { state, written } = readHtml(visit.state, point.text);
    if (state.at === 'beforeValue' && needsQuotes(point))
      [state, written] = [openValue(state, 'added'), `${written}"`];
    // As a reference, a "<" at the end of a macro reads the same, and opens no tag with what follows.
    if (
      state.at === 'tagOpen' &&
      !state.closing &&
      printers(point).every((next) => next.kind === 'end' && next.what)
    )
      [state, written] = [{ ...TEXT, foreign: state.foreign }, written.replace(/<$/, '&lt;')];
    const earlier = this.texts.get(point);
    if (!earlier) this.texts.set(point, { written, visit });
    else if (earlier.written !== written) this.#conflict(earlier.visit, visit);
    return state;
  }

  #isWhole(visit: Visit): boolean {
    const { inner } = visit.state;
    const isWhole = inner?.language === 'script' && takesJson(inner) && inner.expects !== 'statement';
    const earlier = this.#concats.get(visit.point);
    if (!earlier) this.#concats.set(visit.point, { isWhole, visit });
    else if (earlier.isWhole !== isWhole) this.#conflict(earlier.visit, visit);
    return isWhole;
  }

  #decide(value: PointOf<'value'>, visit: Visit, choice: Choice<Html>): boolean {
    const earlier = this.decisions.get(value.node);
    const steps = earlier ? common(earlier, { ...choice, value, visit }) : choice.steps;
    if (!steps) return (this.#conflict(earlier!.visit, visit), false);
    const first = earlier && (earlier.exposed || !choice.exposed) ? earlier.visit : visit;
    const written = earlier
      ? earlier.written?.filter((each) => choice.written?.includes(each))
      : choice.written;
    this.decisions.set(value.node, {
      value,
      steps,
      written,
      wants: earlier ? bothWant(earlier.wants, choice.wants) : choice.wants,
      visit: first,
      exposed: choice.exposed || !!earlier?.exposed,
    });
    // One of the two may be impossible, and then markup would be refused for nothing.
    if (earlier && isBetweenTags(earlier.visit) !== isBetweenTags(visit))
      this.suspects.push([earlier.visit, visit]);
    return true;
  }

  #end(point: PointOf<'end'>, visits: Visit[]): void {
    if (visits[0] && rootOf(visits[0]) === this.#queue[0]) this.ends = visits;
    const [open, closed] = [false, true].map((is) => visits.find(({ state }) => isClosed(state) === is));
    if (!open) return;
    if (closed) this.suspects.push([closed, open]);
    if (point.what) this.#fault(point, new VoltError(openEnd(point.what, open.state)));
  }

  #conflict(a: Visit, b: Visit): void {
    this.suspects.push([a, b]);
    if (!this.faults.has(b.point)) this.faults.set(b.point, conflict(a, b));
  }

  #fault(point: Point, error: unknown): void {
    if (!this.faults.has(point)) this.faults.set(point, locate(error, point.site));
  }
}

/** In a loop that prints commas, only some ways seem to expect a value. Then HTML must stay a string. */
function bothWant(a: Decision['wants'], b: Decision['wants']): Decision['wants'] {
  if (a === b) return a;
  return [a, b].every((each) => each === 'script' || each === 'operand') ? 'operand' : undefined;
}

function rootOf(visit: Visit): Visit {
  while (visit.from) visit = visit.from;
  return visit;
}

const keys = new WeakMap<Html, string>();

function keyOf(state: Html): string {
  const key = keys.get(state) ?? JSON.stringify(state);
  keys.set(state, key);
  return key;
}

/** Where markup is printed as it is. */
export function isBetweenTags({ state }: Visit): boolean {
  const { at, inner } = state.at === 'rawText' && state.inner?.language === 'html' ? state.inner : state;
  return ['text', 'tagOpen', 'comment', 'bogusComment', 'rawText'].includes(at) && inner === undefined;
}

/** Steps that are right for two ways to one value. Text and a quoted attribute differ only in what they do to markup. */
function common(a: Decision, b: Decision): Step[] | undefined {
  const steps = merged(a.steps, b.steps);
  if (!steps || (has(steps, 'percentEncoded') && (has(steps, 'safeAddress') || has(steps, 'safeImage'))))
    return undefined;
  if (isBetweenTags(a.visit) === isBetweenTags(b.visit) || has(steps, 'notMarkup')) return steps;
  // Nobody reads a comment, so whatever suits the other place will do.
  if ([a, b].some(({ visit }) => visit.state.at === 'comment')) return steps;
  return a.exposed || b.exposed
    ? undefined
    : [precaution('notMarkup', '<', conflict(a.visit, b.visit).reason), ...steps];
}
