import { isArray, valuesOf } from '../../engine/values/arrays.js';
import { text, truthy } from '../../engine/values/conversions.js';

/** What taking the accent off cannot spell in ASCII. */
const SPELLINGS: Record<string, string> = {
  ß: 'ss', æ: 'ae', Æ: 'AE', œ: 'oe', Œ: 'OE', ø: 'o', Ø: 'O', đ: 'd', Đ: 'D', ð: 'd', Ð: 'D',
  ł: 'l', Ł: 'L', þ: 'th', Þ: 'TH', ı: 'i', '&': ' and ', '\n': ' ',
}; // prettier-ignore

/** `'Crème brûlée!'` becomes `creme-brulee`. Whatever is in `replace` separates words. */
export function friendlyTitle(
  title: unknown,
  separator: unknown,
  lowercase: unknown,
  replace: unknown,
): string {
  let words = text(title);
  for (const each of isArray(replace) ? valuesOf(replace) : [replace]) {
    if (text(each) !== '') words = words.replaceAll(text(each), ' ');
  }
  words = words.normalize('NFKD').replace(/[^\w/|+ -]/g, (char) => SPELLINGS[char] ?? '');
  if (truthy(lowercase ?? true)) words = words.toLowerCase();
  return (words.match(/[a-z0-9]+/gi) ?? []).join(text(separator ?? '-'));
}
