const TOKEN = new RegExp(
  [
    /(?<skip>\s+|\/\*[^]*?\*\/|(?:\/\/|#)(?:(?!\?>).)*)/,
    /'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"/,
    /[$\\]?[\p{L}_][\p{L}\d_\\]*|\d+(?:\.\d+)?/u,
    /\?>|[=!]==|<=>|\?->|->|=>|::|&&|\|\||\+\+|--|\*\*|\?\?=?|<>|[=!<>+\-*/.%]=|[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'uy',
);

/** The tokens of the PHP that starts at `offset`, and where it ends: after `?>`, or with the file. */
export function readPhp(text: string, offset: number): { tokens: string[]; end: number } {
  const tokens: string[] = [];
  TOKEN.lastIndex = offset;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    if (match[0] === '?>') return { tokens, end: TOKEN.lastIndex };
    if (match.groups?.skip === undefined) tokens.push(match[0]);
  }
  return { tokens, end: text.length };
}

/** The place of the first of `wanted` from `start` on that is inside no further brackets, or else the length. */
export function findOutside(tokens: string[], wanted: string[], start = 0): number {
  for (let at = start, depth = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (depth === 0 && wanted.includes(token)) return at;
    if (['(', '[', '{'].includes(token)) depth++;
    if ([')', ']', '}'].includes(token)) depth--;
  }
  return tokens.length;
}

export function splitOutside(tokens: string[], separator: string): string[][] {
  const at = findOutside(tokens, [separator]);
  return at === tokens.length
    ? [tokens]
    : [tokens.slice(0, at), ...splitOutside(tokens.slice(at + 1), separator)];
}
