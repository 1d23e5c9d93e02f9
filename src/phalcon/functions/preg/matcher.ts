import { describe } from '../../../engine/values/conversions.js';
import { Misuse } from '../calling/signature.js';
import { before } from './assertions.js';
import type { Pattern } from './pattern.js';
import type { Step } from './program.js';
import { between } from './sets.js';
import type { CharacterSet } from './tree.js';

const FAILED = -1;

/** As PCRE does, it gives up where a careless pattern meets a hostile text, rather than hold the process. */
const MOST_WORK = 20_000_000;
const WORK_PER_CHARACTER = 50;
const MOST_TRAIL = 3_000_000;

const after = (subject: string, at: number): number => at + ((subject.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

/**
 * Runs a pattern over one subject. JavaScript's own engine will not do: it treats groups, loops and letter
 * case differently, lacks half of the syntax, and cannot be stopped.
 */
export class Matcher {
  readonly #pattern: Pattern;
  readonly #subject: string;
  readonly #slots: number[];
  /**
   * What to do on failure, in threes. A step, a place and a floor: go on there, and later at each place down to
   * the floor. No step, a slot and a value: put that value back.
   */
  readonly #trail: (Step | number | undefined)[] = [];
  #work: number;
  #searchStart = 0;

  constructor(pattern: Pattern, subject: string) {
    this.#pattern = pattern;
    this.#subject = subject;
    this.#slots = new Array<number>(pattern.slots).fill(FAILED);
    this.#work = MOST_WORK + WORK_PER_CHARACTER * subject.length;
  }

  /** Each match from a place on, as the start and end of every group. A group that took no part has -1. */
  *matches(from = 0): Generator<number[]> {
    let found = this.#search(from);
    while (found) {
      yield found;
      const [start, end = 0] = found;
      // After an empty match, a longer one at the same place comes first.
      if (start !== end) found = this.#search(end);
      else found = this.#attempt((this.#searchStart = end), end) ?? this.#search(after(this.#subject, end));
    }
  }

  #search(from: number): number[] | undefined {
    const { first, run, anchored } = this.#pattern;
    const subject = this.#subject;
    this.#searchStart = from;
    for (let at = from; at <= subject.length; at = after(subject, at)) {
      const mayStart = !first || (at < subject.length && first(subject.codePointAt(at)!));
      const found = mayStart ? this.#attempt(at, FAILED) : undefined;
      if (found || anchored) return found;
      if (run && mayStart) at = this.#skip(run, at, Infinity);
    }
    return undefined;
  }

  #attempt(at: number, refusedEnd: number): number[] | undefined {
    const slots = this.#slots;
    slots[0] = at;
    slots[1] = this.#run(this.#pattern.start, at, refusedEnd);
    if (slots[1] === FAILED) return undefined;
    const found = slots.slice(0, this.#pattern.names.length * 2);
    slots.fill(FAILED);
    this.#trail.length = 0;
    return found;
  }

  /** The place after at most so many characters of a set. */
  #skip(set: CharacterSet, from: number, most: number): number {
    const subject = this.#subject;
    let at = from;
    for (let left = most; left > 0 && at < subject.length && set(subject.codePointAt(at)!); left--)
      at = after(subject, at);
    this.#work -= (at - from) >> 2;
    return at;
  }

  /** The place after so many characters of a set, all of which must be there. */
  #pass(set: CharacterSet, from: number, count: number): number {
    let at = from;
    for (let left = count; left > 0; left--, this.#work--) {
      if (at >= this.#subject.length || !set(this.#subject.codePointAt(at)!)) return FAILED;
      at = after(this.#subject, at);
    }
    return at;
  }

  /** The place after a second copy of what a group holds. */
  #again(group: number, caseless: boolean, from: number): number {
    const [start, end] = [this.#slots[group * 2]!, this.#slots[group * 2 + 1]!];
    let at = start === FAILED ? FAILED : from;
    for (let index = start; index < end && at !== FAILED; index = after(this.#subject, index)) {
      const code = this.#subject.codePointAt(index)!;
      const differs = code !== this.#subject.codePointAt(at);
      at = this.#pass(between(code, code, caseless && differs, this.#pattern.unicode), at, 1);
    }
    return at;
  }

  #set(slot: number, value: number): void {
    this.#trail.push(undefined, slot, this.#slots[slot]);
    this.#slots[slot] = value;
  }

  /** Matches on its own, and then forgets the ways that it did not try. What it has captured can still be undone. */
  #inner(body: Step, at: number): number {
    const trail = this.#trail;
    const base = trail.length;
    const end = this.#run(body, at, FAILED);
    const left = trail.splice(base);
    for (let index = 0; index < left.length; index += 3)
      if (left[index] === undefined) trail.push(undefined, left[index + 1], left[index + 2]);
    return end;
  }

  /** Where the match ends. */
  #run(start: Step, from: number, refusedEnd: number): number {
    const [subject, slots, trail] = [this.#subject, this.#slots, this.#trail];
    const base = trail.length;
    let [step, at] = [start, from];
    for (;;) {
      if (--this.#work < 0 || trail.length > MOST_TRAIL) throw this.#givingUp();
      if (step.op !== 'end') {
        let { next } = step;
        switch (step.op) {
          case 'character':
            at = at < subject.length && step.set(subject.codePointAt(at)!) ? after(subject, at) : FAILED;
            break;
          case 'run': {
            const floor = this.#pass(step.set, at, step.least);
            at = floor === FAILED ? floor : this.#skip(step.set, floor, step.most - step.least);
            if (at > floor) trail.push(next, before(subject, at), floor);
            break;
          }
          case 'assert':
            if (!step.holds(subject, at, this.#searchStart)) at = FAILED;
            break;
          case 'either':
            trail.push(step.other, at, at);
            break;
          case 'mark':
            this.#set(step.slot, at);
            break;
          case 'capture':
            this.#set(step.group * 2, slots[step.slot]!);
            this.#set(step.group * 2 + 1, at);
            break;
          case 'moved':
            if (slots[step.slot] === at) next = step.other;
            break;
          case 'captured':
            if (slots[step.group * 2] === FAILED) next = step.other;
            break;
          case 'again':
            at = this.#again(step.group, step.caseless, at);
            break;
          case 'back':
            for (let left = step.count; left > 0 && at !== FAILED; left--) at = before(subject, at);
            break;
          case 'inner': {
            const end = this.#inner(step.body, at);
            at = (end === FAILED) !== step.negated ? FAILED : step.advances ? end : at;
          }
        }
        step = next;
        if (at !== FAILED) continue;
      } else if (at !== refusedEnd) {
        return at;
      }
      // This way has failed. Undo what it did, and take the last way that is still open.
      for (at = FAILED; at === FAILED;) {
        if (trail.length === base) return FAILED;
        const [floor, place, way] = [
          trail.pop() as number,
          trail.pop() as number,
          trail.pop() as Step | undefined,
        ];
        if (way === undefined) slots[place] = floor;
        else [step, at] = [way, place];
        if (way !== undefined && place > floor) trail.push(way, before(subject, place), floor);
      }
    }
  }

  #givingUp(): Misuse {
    const { written } = this.#pattern;
    return new Misuse(
      `gave up on the pattern ${describe(written)}, which has too many ways to try on this text`,
    );
  }
}
