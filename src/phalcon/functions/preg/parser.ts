import { assertion } from './assertions.js';
import { Reader } from './reader.js';
import { between, shorthand } from './sets.js';
import { PatternError, type CharacterSet, type GroupName, type Node, type Tree } from './tree.js';

/** PCRE's own bounds. */
const MOST_LEVELS = 250;
const MOST_REPEATS = 65_535;

const QUANTIFIER = /([*+?])|\{(\d+)(,?)(\d*)\}/y;

const UNSUPPORTED: [start: RegExp, what: string][] = [
  [/\?(?:R|[+-]?\d|&|P>)/y, 'recursion'],
  [/\*[A-Za-z:]/y, 'a verb such as (*SKIP)'],
  [/\?\(/y, 'a condition that is not a group'],
];

const character = (set: CharacterSet): Node => ({ type: 'character', set });
const sequence = (items: Node[]): Node => (items.length === 1 ? items[0]! : { type: 'sequence', items });
const choice = (options: Node[]): Node => (options.length === 1 ? options[0]! : { type: 'choice', options });

/** `\R` */
function lineBreak(): Node {
  const pair = sequence([13, 10].map((code) => character(between(code, code, false, false))));
  return { type: 'atomic', body: choice([pair, character(shorthand('v', true))]) };
}

class Parser extends Reader {
  readonly #names: Tree['names'] = [undefined];
  /** The number of the group that was opened last. */
  #groups = 0;
  #depth = 0;

  tree(): Tree {
    const root = choice(this.#options());
    if (this.at < this.source.length) throw new PatternError('a ) that closes nothing');
    return { root, names: this.#names };
  }

  /** The alternatives up to a `)`. In `(?|…)`, each numbers its groups from the same start. */
  #options(sharesNumbers = false): Node[] {
    const first = this.#groups;
    let last = first;
    const options: Node[] = [];
    do {
      if (sharesNumbers) this.#groups = first;
      options.push(this.#sequence());
      last = Math.max(last, this.#groups);
    } while (this.take(/\|/y));
    this.#groups = last;
    return options;
  }

  #sequence(): Node {
    const items: Node[] = [];
    while (this.#skipComments() < this.source.length && !this.take(/(?=[|)])/y)) {
      const atoms = this.quoted()?.map((code) => character(this.literal(code))) ?? this.#atom();
      const last = atoms.pop();
      if (last) items.push(...atoms, this.#repeated(last));
    }
    return sequence(items);
  }

  #skipComments(): number {
    this.take(this.has('x') ? /(?:\(\?#[^)]*\)|[ \t-\r\x85]|#[^\n]*)*/y : /(?:\(\?#[^)]*\))*/y);
    return this.at;
  }

  #repeated(body: Node): Node {
    this.#skipComments();
    const [found, sign, from, comma, to] = this.take(QUANTIFIER) ?? [];
    if (!found) return body;
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(to || Infinity) : least;
    if (most < least || Math.max(least, Number(to ?? 0)) > MOST_REPEATS)
      throw new PatternError(`the impossible count ${found}`);
    if (this.take(/\+/y)) return { type: 'atomic', body: { type: 'repeat', body, least, most, lazy: false } };
    return { type: 'repeat', body, least, most, lazy: Boolean(this.take(/\?/y)) !== this.has('U') };
  }

  /** One item, or none for `(?i)`. */
  #atom(): Node[] {
    if (this.take(QUANTIFIER)) throw new PatternError('a quantifier with nothing to repeat');
    if (this.take(/\(/y)) return this.#group();
    if (this.take(/\[/y)) return [character(this.characterClass())];
    if (this.has('s') && this.take(/\./y)) return [character(() => true)];
    if (this.take(/\.|\\N/y)) return [character((code) => code !== 10)];
    if (this.take(/\\R/y)) return [lineBreak()];
    if (this.take(/\\K/y)) return [{ type: 'restart' }];
    const sign = this.take(/[$^]|\\[AzZGbB]/y)?.[0].at(-1);
    if (sign) return [{ type: 'assertion', holds: assertion(sign, this.modifiers) }];
    const group = this.#reference();
    if (group !== undefined) return [{ type: 'reference', group, caseless: this.has('i') }];
    return [character(this.escapedSet() ?? this.literal(this.code()))];
  }

  /** `\1`, `\g{-1}` or `\k<name>`. `\12` is a character's code in octal, unless there are so many groups. */
  #reference(): GroupName | undefined {
    const { at } = this;
    const [, digits] = this.take(/\\([1-9]\d*)/y) ?? [];
    if (digits && (Number(digits) <= Math.max(9, this.#groups) || digits >= '8')) return Number(digits);
    this.at = at;
    const found = this.take(/\\g(-?\d+)|\\[gk]\{(-?\w+)\}|\\k<(\w+)>|\\k'(\w+)'/y);
    return found ? this.#groupName(found.slice(1).join('')) : undefined;
  }

  #groupName(name: string): GroupName {
    if (!/^-?\d+$/.test(name)) return name;
    return Number(name) < 0 ? this.#groups + 1 + Number(name) : Number(name);
  }

  /** What follows a `(`. */
  #group(): Node[] {
    const [, referred] = this.take(/\?P=(\w+)\)/y) ?? [];
    if (referred) return [{ type: 'reference', group: referred, caseless: this.has('i') }];
    const outer = this.modifiers;
    const [, on, off = '', end] = this.take(/\?([imnsxU]*)(?:-([imnsxU]*))?([:)])/y) ?? [];
    if (end) this.modifiers = [...(outer + on)].filter((modifier) => !off.includes(modifier)).join('');
    if (end === ')') return [];
    if (++this.#depth > MOST_LEVELS) throw new PatternError(`more than ${MOST_LEVELS} levels of brackets`);
    const node: Node = end ? { type: 'sequence', items: [choice(this.#options())] } : this.#specialGroup();
    if (!this.take(/\)/y)) throw new PatternError('a ( that is never closed');
    this.#depth--;
    this.modifiers = outer;
    return [node];
  }

  #specialGroup(): Node {
    if (this.take(/\?\|/y)) return choice(this.#options(true));
    if (this.take(/\?>/y)) return { type: 'atomic', body: choice(this.#options()) };
    const [, behind, sign] = this.take(/\?(<?)([=!])/y) ?? [];
    if (sign)
      return { type: 'look', behind: behind === '<', negated: sign === '!', body: choice(this.#options()) };
    const [, asked] = this.take(/\?\((?!R\d*\)|DEFINE\))[<']?(-?\w+)[>']?\)/y) ?? [];
    if (asked) {
      const group = this.#groupName(asked);
      const [yes, no = sequence([]), more] = this.#options();
      if (more) throw new PatternError('a condition with more than two branches');
      return { type: 'condition', group, yes: yes!, no };
    }
    const name = this.take(/\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y)
      ?.slice(1)
      .join('');
    return name === undefined ? this.#plainGroup() : this.#capture(name);
  }

  #plainGroup(): Node {
    for (const [start, what] of UNSUPPORTED)
      if (this.take(start)) throw new PatternError(`${what}, which is not supported`);
    if (this.take(/\?/y)) throw new PatternError('an unknown kind of group');
    return this.has('n') ? choice(this.#options()) : this.#capture(undefined);
  }

  #capture(name: string | undefined): Node {
    const number = ++this.#groups;
    if (name !== undefined && this.#names.some((other, at) => other === name && at !== number))
      throw new PatternError(`two groups that are called "${name}"`);
    this.#names[number] ??= name;
    return { type: 'group', number, body: choice(this.#options()) };
  }
}

/** Without the modifier `u`, `source` has one character for each byte. */
export const parse = (source: string, modifiers: string): Tree => new Parser(source, modifiers).tree();
