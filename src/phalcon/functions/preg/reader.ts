import { anyOf, between, namedClass, not, property, shorthand } from './sets.js';
import { PatternError, type CharacterSet } from './tree.js';

const CONTROLS: Record<string, number> = { a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 };

/** Reads the parts of a pattern that stand for one character: literals, escapes and classes. */
export class Reader {
  protected at = 0;
  /** The letters of the modifiers that hold at this place. */
  protected modifiers: string;
  protected readonly unicode: boolean;

  constructor(
    protected readonly source: string,
    modifiers: string,
  ) {
    this.modifiers = modifiers;
    this.unicode = modifiers.includes('u');
  }

  protected has(modifier: string): boolean {
    return this.modifiers.includes(modifier);
  }

  /** Moves past a sticky pattern, if it is next. */
  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  protected literal(from: number, to = from): CharacterSet {
    return between(from, to, this.has('i'), this.unicode);
  }

  /** `\w`, `\pL` or `\P{Greek}`, if that is next. */
  protected escapedSet(): CharacterSet | undefined {
    const [, letter] = this.take(/\\([dswhv])/iy) ?? [];
    if (letter) return shorthand(letter, this.unicode);
    const [found, sign, caret, long, short] = this.take(/\\(p)(?:\{(\^?)([^}]*)\}|([a-z]))/iy) ?? [];
    if (!found) return undefined;
    const set = property(long ?? short ?? '');
    return (sign === 'P') === Boolean(caret) ? set : not(set);
  }

  /** The code of the next character, written plainly or as an escape. */
  protected code(): number {
    const [, hex = '', shortHex, octal, shortOctal, control] =
      this.take(/\\(?:x\{([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})|c([ -~]))/y) ??
      [];
    if (control) return control.toUpperCase().charCodeAt(0) ^ 64;
    const digits = octal ?? shortOctal;
    if (digits || hex || shortHex !== undefined) {
      const code = digits ? parseInt(digits, 8) : parseInt(`0${shortHex ?? hex}`, 16);
      if (code <= (this.unicode ? 0x10ffff : 255)) return code;
      throw new PatternError(
        `a character's code that is too large${this.unicode ? '' : ' without the modifier u'}`,
      );
    }
    const [, escaped, char] = this.take(/\\(.)|([^\\])/suy) ?? [];
    if (escaped && /[a-z]/i.test(escaped)) {
      if (escaped in CONTROLS) return CONTROLS[escaped]!;
      throw new PatternError(`the escape \\${escaped}, which is unknown or not supported`);
    }
    const code = (escaped ?? char)?.codePointAt(0);
    if (code === undefined) throw new PatternError('a backslash at its end');
    return code;
  }

  /** The codes between `\Q` and `\E`, if that is next. */
  protected quoted(): number[] | undefined {
    const found = this.take(/\\Q(.*?)(?:\\E|$)|\\E/sy);
    return found ? Array.from(found[1] ?? '', (char) => char.codePointAt(0)!) : undefined;
  }

  /** What follows a `[`. A `]` that comes first is a member. */
  protected characterClass(): CharacterSet {
    const negated = this.take(/\^/y);
    const members: CharacterSet[] = [];
    while (members.length === 0 || !this.take(/\]/y)) {
      if (this.at >= this.source.length) throw new PatternError('a [ that is never closed');
      members.push(...(this.quoted()?.map((code) => this.literal(code)) ?? [this.#member()]));
    }
    return negated ? not(anyOf(members)) : anyOf(members);
  }

  #member(): CharacterSet {
    const [, caret, name] = this.take(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (name) {
      const isCase = this.has('i') && !this.unicode && (name === 'lower' || name === 'upper');
      const set = namedClass(isCase ? 'alpha' : name, this.unicode);
      return caret ? not(set) : set;
    }
    const set = this.escapedSet();
    if (set) return set;
    const from = this.code();
    // Before PHP 7.3, the hyphens in [\w-.] and [.-\w] were members. Later versions refuse both.
    const to = this.take(/-(?!\]|$|\\[dswhvp]|\[:)/iy) ? this.code() : from;
    if (to < from) throw new PatternError('a range that runs backwards');
    return this.literal(from, to);
  }
}
