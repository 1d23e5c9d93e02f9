const SURROGATE = /[\ud800-\udfff]/;

/** A short text is searched afresh each time, and of those that are not long only the last is remembered. */
const SHORT = 64;
const LONG = 4096;
const STRIDE = 32;
const MOST_KEPT = 16;

/** How to find the characters of a text in which some take two code units. */
interface Index {
  count: number;
  /** Where every `STRIDE`th character starts. */
  marks: Uint32Array;
}

/** The long texts that were read last, so that reading one character by character is linear. */
const recent: { text: string; index: Index | undefined }[] = [];

const latest: (typeof recent)[number] = { text: '', index: undefined };

const widthAt = (text: string, at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

function build(text: string): Index | undefined {
  if (!SURROGATE.test(text)) return undefined;
  const marks = new Uint32Array(Math.ceil(text.length / STRIDE));
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at), count++) {
    if (count % STRIDE === 0) marks[count / STRIDE] = at;
  }
  return { count, marks };
}

/** Undefined where each character is one code unit. */
function indexOf(text: string): Index | undefined {
  if (text.length < SHORT) return build(text);
  if (text.length >= LONG) return indexOfLong(text);
  if (latest.text !== text) latest.index = build(text);
  latest.text = text;
  return latest.index;
}

function indexOfLong(text: string): Index | undefined {
  // No long text outlives the run of code that read it.
  if (recent.length === 0) queueMicrotask(() => (recent.length = 0));
  let at = recent.length - 1;
  while (at >= 0 && recent[at]!.text !== text) at--;
  const entry = recent[at] ?? { text, index: build(text) };
  // An equal text that lives elsewhere is compared in full, so the latest one is kept.
  entry.text = text;
  if (at >= 0 && at === recent.length - 1) return entry.index;
  if (at >= 0 || recent.length === MOST_KEPT) recent.splice(Math.max(at, 0), 1);
  recent.push(entry);
  return entry.index;
}

function offsetOf(text: string, { count, marks }: Index, position: number): number {
  const wanted = position < 0 ? Math.max(0, count + position) : position;
  if (wanted >= count) return text.length;
  let at = marks[Math.floor(wanted / STRIDE)]!;
  for (let left = wanted % STRIDE; left > 0; left--) at += widthAt(text, at);
  return at;
}

/** A character is a code point. */
export function characterCount(text: string): number {
  return indexOf(text)?.count ?? text.length;
}

/** `String.prototype.slice`, by characters. */
export function sliceCharacters(text: string, start: number, end = Infinity): string {
  const index = indexOf(text);
  return index
    ? text.slice(offsetOf(text, index, start), offsetOf(text, index, end))
    : text.slice(start, end);
}

/** `String.prototype.at`, by characters. */
export function characterAt(text: string, position: number): string | undefined {
  const index = indexOf(text);
  if (!index) return text.at(position);
  if (position >= index.count || position < -index.count) return undefined;
  const at = offsetOf(text, index, position);
  return text.slice(at, at + widthAt(text, at));
}
