/** Whether a character, given by its code, is one of a set. */
export type CharacterSet = (code: number) => boolean;

/** Whether something holds at a place in the subject. The search began at `start`. */
export type Assertion = (subject: string, at: number, start: number) => boolean;

/** A group's number, or its name, which may be given later in the pattern. */
export type GroupName = number | string;

export type Node =
  | { type: 'character'; set: CharacterSet }
  | { type: 'assertion'; holds: Assertion }
  | { type: 'sequence'; items: Node[] }
  | { type: 'choice'; options: Node[] }
  | { type: 'group'; number: number; body: Node }
  | { type: 'repeat'; body: Node; least: number; most: number; lazy: boolean }
  /** `(?>…)`, and what a possessive `*+` means */
  | { type: 'atomic'; body: Node }
  | { type: 'look'; body: Node; behind: boolean; negated: boolean }
  | { type: 'reference'; group: GroupName; caseless: boolean }
  /** `(?(1)yes|no)` */
  | { type: 'condition'; group: GroupName; yes: Node; no: Node }
  /** `\K` */
  | { type: 'restart' };

export interface Tree {
  root: Node;
  /** The name of each group, by its number. Group 0 is the whole match. */
  names: (string | undefined)[];
}

/** What is wrong with a pattern, in words that follow "it has". */
export class PatternError extends Error {}
