export const PIECE = 2 ** 16;

/**
 * Applies a change that treats each character by itself. V8 gathers all the matches of a `replace` first,
 * which for a long text in another script takes many times its memory, so that goes piece by piece.
 */
export function byPieces(text: string, change: (piece: string) => string): string {
  let result = '';
  for (let start = 0; start < text.length;) {
    const end = start + PIECE + Number((text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff);
    result += change(text.slice(start, end));
    start = end;
  }
  return result;
}

/** `text.replace(pattern, change)` for a pattern that matches single characters. */
export function replaceMatches(text: string, pattern: RegExp, change: (match: string) => string): string {
  if (text.length <= PIECE) return text.replace(pattern, change);
  return byPieces(text, (piece) => piece.replace(pattern, change));
}
