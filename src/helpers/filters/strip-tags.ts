import { isArray, valuesOf } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';

const SPACE = /[ \t-\r]/;

/** PHP's `strip_tags`. `allowed` is `'<b><i>'` or `['b', 'i']`. A tag that never closes takes the rest with it. */
export function stripTags(value: unknown, allowed?: unknown): string {
  const source = text(value).replaceAll('\0', '');
  const names = isArray(allowed)
    ? valuesOf(allowed).map(text)
    : (text(allowed).match(/(?<=<)[^<>]+(?=>)/g) ?? []);
  const kept = new Set(names.map((name) => name.toLowerCase()));
  let result = '';
  let done = 0;
  for (let start = source.indexOf('<'); start >= 0; start = source.indexOf('<', Math.max(done, start + 1))) {
    if (SPACE.test(source.charAt(start + 1))) continue;
    result += source.slice(done, start);
    const end = endOfTag(source, start);
    if (end < 0) return result;
    const tag = source.slice(start, (done = end));
    if (kept.size > 0 && kept.has(/^<\/?([^\s/>]*)/.exec(tag)?.[1]?.toLowerCase() ?? '')) result += tag;
  }
  return result + source.slice(done);
}

/** The offset after the tag, comment or processing instruction that starts at `start`, or -1. */
function endOfTag(source: string, start: number): number {
  if (source.startsWith('<!--', start)) {
    const end = source.indexOf('-->', start + 2);
    return end < 0 ? end : end + 3;
  }
  const instruction = source[start + 1] === '?';
  let depth = 0;
  let quote = '';
  for (let at = start + 1; at < source.length; at++) {
    const char = source[at];
    if (quote) {
      if (char === quote) quote = '';
    } else if (char === '"' || char === "'") {
      quote = char;
    } else if (instruction) {
      if (char === '>' && source[at - 1] === '?') return at + 1;
    } else if (char === '<' && source[start + 1] !== '!' && !SPACE.test(source.charAt(at + 1))) {
      depth++;
    } else if (char === '>' && depth-- === 0) {
      return at + 1;
    }
  }
  return -1;
}
