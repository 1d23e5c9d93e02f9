// A grapheme is what a reader takes for one character: a letter with its accents, a flag, a family emoji.

/** Anything but Latin, Greek, Cyrillic, punctuation, kana, Han and Hangul that never join a neighbour. */
const MAY_JOIN =
  /\r|[^\0-\u02ff\u0370-\u0482\u2010-\u2027\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/;

/** The segmenter copies its whole input for each grapheme, so it is given a little at a time. */
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

const segmentsOf = (text: string): Intl.Segments => (segmenter ??= new Intl.Segmenter('en')).segment(text);

/** The graphemes of a text in small batches, so that a long one is read only as far as it is needed. */
export function* graphemes(text: string): Generator<string[]> {
  for (let start = 0, size = WINDOW; start < text.length;) {
    const splitsPair = (text.codePointAt(start + size - 1) ?? 0) > 0xffff;
    const window = text.slice(start, start + size + Number(splitsPair));
    const batch = MAY_JOIN.test(window)
      ? Array.from(segmentsOf(window), (each) => each.segment)
      : window.split('');
    // The last one may go on beyond the window.
    const unfinished = start + window.length < text.length ? batch.pop()!.length : 0;
    start += window.length - unfinished;
    if (batch.length > 0) yield batch;
    size = batch.length > 0 ? WINDOW : size * 2;
  }
}

export function lastGrapheme(text: string): string {
  return MAY_JOIN.test(text.slice(-2))
    ? segmentsOf(text).containing(text.length - 1)!.segment
    : text.slice(-1);
}

export function reverseText(text: string): string {
  return Array.from(graphemes(text), (batch) => batch.reverse().join(''))
    .reverse()
    .join('');
}

/** Where the first `count` end, in code units. */
export function endOfGraphemes(text: string, count: number): number {
  if (!MAY_JOIN.test(text.slice(0, count + 1))) return Math.min(count, text.length);
  let [end, left] = [0, count];
  for (const batch of graphemes(text)) {
    for (const grapheme of batch) {
      if (left-- === 0) return end;
      end += grapheme.length;
    }
  }
  return end;
}
