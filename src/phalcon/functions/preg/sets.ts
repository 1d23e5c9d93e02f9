import { PatternError, type CharacterSet } from './tree.js';

/** A set from the inside of a JavaScript class. It is asked only once for each of the first 256 codes. */
function setOf(members: string, flags = 'u'): CharacterSet {
  const pattern = new RegExp(`[${members}]`, flags);
  return remembered((code) => pattern.test(String.fromCodePoint(code)));
}

export function remembered(set: CharacterSet): CharacterSet {
  const known = new Int8Array(256);
  return (code) => (code > 255 ? set(code) : (known[code] ||= set(code) ? 1 : -1) > 0);
}

export const not =
  (set: CharacterSet): CharacterSet =>
  (code) =>
    !set(code);

export const anyOf = (sets: CharacterSet[]): CharacterSet =>
  remembered((code) => sets.some((set) => set(code)));

const BLANK = '\\t\\p{Zs}\\u180e';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';

/** Each class for bytes and, where that differs, with the modifier `u`. */
const CLASSES: Record<string, [bytes: string, unicode?: string]> = {
  alnum: ['A-Za-z\\d', '\\p{L}\\p{N}'],
  alpha: ['A-Za-z', '\\p{L}'],
  ascii: ['\\0-\\x7f'],
  blank: [' \\t', BLANK],
  cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  digit: ['\\d', '\\p{Nd}'],
  graph: ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}'],
  lower: ['a-z', '\\p{Ll}'],
  print: [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}'],
  punct: ['!-/:-@\\[-`{-~', '\\p{P}$+<=>^`|~'],
  space: [' \\t-\\r', BLANK + VERTICAL],
  upper: ['A-Z', '\\p{Lu}'],
  word: ['\\w', '\\p{L}\\p{N}_'],
  xdigit: ['A-Fa-f\\d'],
};

/** `[:alpha:]` */
export function namedClass(name: string, unicode: boolean): CharacterSet {
  const members = Object.hasOwn(CLASSES, name) ? CLASSES[name] : undefined;
  if (!members) throw new PatternError(`the unknown class [:${name}:]`);
  return setOf((unicode && members[1]) || members[0]);
}

/** `\d`, `\W` and their kin, by the letter. */
export function shorthand(letter: string, unicode: boolean): CharacterSet {
  const small = letter.toLowerCase();
  const name = { d: 'digit', s: 'space', w: 'word' }[small];
  const set = name ? namedClass(name, unicode) : setOf(small === 'h' ? BLANK : VERTICAL);
  return small === letter ? set : not(set);
}

/** The properties that only PCRE has. */
const OWN_PROPERTIES = new Map([
  ['L&', '\\p{LC}'],
  ['Xan', '\\p{L}\\p{N}'],
  ['Xwd', '\\p{L}\\p{N}_'],
  ['Xsp', BLANK + VERTICAL],
  ['Xps', BLANK + VERTICAL],
]);

/** `\p{Lu}` or `\p{Cyrillic}` */
export function property(name: string): CharacterSet {
  const own = OWN_PROPERTIES.get(name);
  if (own) return setOf(own);
  const spelled = name.replace(/^\w/, (letter) => letter.toUpperCase());
  for (const prefix of /^\w+$/.test(name) ? ['', 'Script_Extensions='] : []) {
    try {
      return setOf(`\\p{${prefix}${spelled}}`);
    } catch {
      // JavaScript has no list of its properties, and only refuses one that it lacks.
    }
  }
  throw new PatternError(`the unknown property \\p{${name}}`);
}

/** The characters from one code to another. Without `u`, only ASCII letters have a second case. */
export function between(from: number, to: number, caseless: boolean, unicode: boolean): CharacterSet {
  const has: CharacterSet = (code) => code >= from && code <= to;
  if (!caseless) return has;
  if (unicode) return setOf(`\\u{${from.toString(16)}}-\\u{${to.toString(16)}}`, 'iu');
  return (code) => has(code) || ((code | 32) >= 97 && (code | 32) <= 122 && has(code ^ 32));
}
