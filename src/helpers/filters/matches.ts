const PIECE = 2 ** 16;

/**
 * `text.replace(pattern, change)` for a pattern that matches single characters. V8 gathers all the matches
 * first, which for a long text in another script takes many times its memory, so that goes piece by piece.
 */
export function replaceMatches(text: string, pattern: RegExp, change: (match: string) => string): string {
  let result = '';
  for (let start = 0; start < text.length;) {
    const end = start + PIECE + Number((text.codePointAt(start + PIECE - 1) ?? 0) > 0xffff);
    result += text.slice(start, end).replace(pattern, change);
    start = end;
  }
  return result;
}
