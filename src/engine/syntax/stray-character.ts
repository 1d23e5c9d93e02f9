import { syntaxHint } from './foreign-syntax.js';

/** Most strays come from a word processor, or from another language. */
const KNOWN: [RegExp, string, string][] = [
  [/[‘’‚“”„«»]/, 'curly quote', 'use a straight quote'],
  [/[\u00a0\u2007\u202f]/, 'no-break space', 'use an ordinary space'],
  [/[\u2010-\u2015\u2212]/, 'typographic dash', 'use a hyphen, -'],
  [/[\p{Z}\p{C}]/u, 'invisible character', 'delete it'],
  [/\$/, 'character', 'Volt variables have no $'],
  [/&/, 'character', 'write "and" for &&'],
  [/;/, 'character', 'a tag needs no semicolon'],
];

/** What to call a character that is often typed by mistake, and what to do about it. */
export function lookalike(char: string): { name: string; advice: string } | undefined {
  const [, name, advice] = KNOWN.find(([pattern]) => pattern.test(char)) ?? [];
  return name && advice ? { name: `${name} ${shown(char)}`, advice } : undefined;
}

/** The reason to give for a character that no token starts with. */
export function strayCharacter(text: string, tag: number, offset: number): string {
  const char = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const known = lookalike(char);
  return known
    ? `Unexpected ${known.name} in a tag: ${known.advice}`
    : `Unexpected character ${shown(char)} in a tag${syntaxHint(text, tag, offset)}`;
}

function shown(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  return code > 32 && code < 127 ? `"${char}"` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
