/** Most strays come from a word processor, or from another language. */
const KNOWN: [RegExp, string, string][] = [
  [/[‘’‚“”„«»]/, 'curly quote', `use a straight quote, ' or "`],
  [/[\u00a0\u2007\u202f]/, 'no-break space', 'use an ordinary space'],
  [/[\u2010-\u2015\u2212]/, 'typographic dash', 'use a hyphen, -'],
  [/[\p{Z}\p{C}]/u, 'invisible character', 'delete it'],
  [/\$/, 'character', 'Volt variables have no $'],
  [/&/, 'character', 'write "and" for &&'],
  [/;/, 'character', 'a tag needs no semicolon'],
];

/** The reason to give for a character that no token starts with. */
export function strayCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  const char = String.fromCodePoint(code);
  const shown =
    code > 32 && code < 127 ? `"${char}"` : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const known = KNOWN.find(([pattern]) => pattern.test(char));
  return known
    ? `Unexpected ${known[1]} ${shown} in a tag: ${known[2]}`
    : `Unexpected character ${shown} in a tag`;
}
