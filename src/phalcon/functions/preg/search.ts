import { fromEntries, type Key } from '../../../engine/values/arrays.js';
import { fromBinary, fromBytes, isBinary, isInsideCharacter, toBytes } from '../text/bytes.js';
import { Matcher } from './matcher.js';
import type { Pattern } from './pattern.js';

export const MATCH_FLAGS = { PREG_OFFSET_CAPTURE: 256, PREG_UNMATCHED_AS_NULL: 512 };

/** A pattern and a text, and the matches as PHP hands them out. */
export class Search {
  /** The text as the pattern sees it: its characters, or else its bytes. */
  readonly subject: string;
  /** PHP refuses to match characters in what is not UTF-8. */
  readonly isValid: boolean;
  /** The last place whose offset in bytes was asked for, so that asking for each is not quadratic. */
  #known = { at: 0, bytes: 0 };

  constructor(
    readonly pattern: Pattern,
    readonly text: string,
    /** Pieces that will be joined again must keep the halves of their characters. */
    readonly keepsHalves = isBinary(text),
  ) {
    this.subject = this.asSubject(text);
    this.isValid = !(pattern.unicode && isBinary(text));
  }

  asSubject(text: string): string {
    return this.pattern.unicode ? text : toBytes(text);
  }

  matches(from?: number): Generator<number[]> {
    return new Matcher(this.pattern, this.subject).matches(from);
  }

  /** The place in the subject of an offset in bytes, unless that is past the end, or inside a character. */
  placeOf(offset: number): number | undefined {
    if (offset === 0) return 0;
    const bytes = toBytes(this.text);
    const start = bytes.slice(0, offset);
    if (offset > bytes.length) return undefined;
    if (!this.pattern.unicode) return start.length;
    return isInsideCharacter(bytes, start.length) ? undefined : fromBytes(start).length;
  }

  /** The text between two places, with its offset if that is wanted. */
  piece(start: number, end: number, withOffset: unknown, unmatched: '' | null = ''): unknown {
    const cut = this.subject.slice(start, end);
    const piece =
      start < 0 ? unmatched : this.pattern.unicode ? cut : (this.keepsHalves ? fromBinary : fromBytes)(cut);
    return withOffset ? [piece, start < 0 ? -1 : this.#offsetOf(start)] : piece;
  }

  /** What each group holds. Unless `all` are wanted, those at the end that took no part are left out. */
  groups(match: number[], flags: number, all = false): unknown[] {
    const asNull = flags & MATCH_FLAGS.PREG_UNMATCHED_AS_NULL;
    const length = all || asNull ? match.length / 2 : (match.findLastIndex((place) => place >= 0) + 1) / 2;
    return Array.from({ length }, (_, at) =>
      this.piece(
        match[at * 2]!,
        match[at * 2 + 1]!,
        flags & MATCH_FLAGS.PREG_OFFSET_CAPTURE,
        asNull ? null : '',
      ),
    );
  }

  /** Each value under its group's name, if that has one, and under its number. */
  named(groups: unknown[]): unknown {
    const { names } = this.pattern;
    if (!names.some(Boolean)) return groups;
    const keysOf = (at: number): Key[] => (names[at] === undefined ? [at] : [names[at], at]);
    return fromEntries(groups.flatMap((value, at) => keysOf(at).map((key): [Key, unknown] => [key, value])));
  }

  #offsetOf(at: number): number {
    if (!this.pattern.unicode) return at;
    const known = this.#known;
    const distance = Buffer.byteLength(this.subject.slice(Math.min(at, known.at), Math.max(at, known.at)));
    this.#known = { at, bytes: known.bytes + (at < known.at ? -distance : distance) };
    return this.#known.bytes;
  }
}
