import { htmlText, type HtmlText } from '../../engine/values/markup.js';
import {
  pure,
  type Definition,
  type Definitions,
  type TemplateFunction,
} from '../../engine/runtime/definition.js';
import { html, isMissing, mapText, text } from '../../engine/values/conversions.js';
import { rewrite } from './builder.js';
import { convertEncoding } from './encodings.js';
import { PIECE, replaceMatches } from './matches.js';
import { stripTags } from './strip-tags.js';

const isBlank = (code: number): boolean =>
  code === 32 || code === 0 || (code >= 9 && code <= 13 && code !== 12);

/** PHP's list of characters, in which `a..f` is a range. */
function characterSet(list: string): (code: number) => boolean {
  const ranges: [number, number][] = [];
  const singles = new Set<number>();
  for (const [char, from, to] of list.matchAll(/(.)\.\.(.)|./gsu)) {
    if (from && to && from <= to) ranges.push([from.codePointAt(0) ?? 0, to.codePointAt(0) ?? 0]);
    else for (const single of char) singles.add(single.codePointAt(0) ?? 0);
  }
  return (code) => singles.has(code) || ranges.some(([from, to]) => code >= from && code <= to);
}

function trimmer(left: boolean, right: boolean) {
  const trimBlanks = (string: string): string => {
    let start = 0;
    let end = string.length;
    while (left && start < end && isBlank(string.charCodeAt(start))) start++;
    while (right && end > start && isBlank(string.charCodeAt(end - 1))) end--;
    return string.slice(start, end);
  };
  const trimming = (strips: (code: number) => boolean) => (string: string) => {
    const widthAt = (at: number): number => ((string.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
    let start = 0;
    let end = string.length;
    while (left && start < end && strips(string.codePointAt(start)!)) start += widthAt(start);
    while (right && end > start && strips(string.codePointAt(end - widthAt(end - 2))!))
      end -= widthAt(end - 2);
    return string.slice(start, end);
  };
  return (value: unknown, characters?: unknown) =>
    mapText(value, isMissing(characters) ? trimBlanks : trimming(characterSet(text(characters))));
}

const toUpper = (string: string): string => string.toUpperCase();
const toLower = (string: string): string => string.toLowerCase();
const upper = (value: unknown) => mapText(value, toUpper);
const lower = (value: unknown) => mapText(value, toLower);

function capitalizeWords(string: string): string {
  let result = '';
  let done = 0;
  let startsWord = true;
  for (let at = 0; at < string.length; at++) {
    const code = string.charCodeAt(at);
    if (startsWord && code >= 97) {
      const capital =
        code <= 122 ? String.fromCharCode(code - 32) : capitalOf(string.codePointAt(at) ?? code);
      result += string.slice(done, at) + capital;
      done = at + capital.length;
    }
    startsWord = code === 32 || (code >= 9 && code <= 13);
  }
  return result + string.slice(done);
}

/** ß has no capital of one letter, and stays. */
function capitalOf(code: number): string {
  const char = String.fromCodePoint(code);
  return toUpper(char).length === char.length ? toUpper(char) : char;
}

const LINE_BREAK = /\r\n|\n\r|\n|\r/g;

const breakLines = (string: string): string =>
  string.length <= PIECE
    ? string.replace(LINE_BREAK, '<br />$&')
    : rewrite(string, LINE_BREAK, ([end]) => `<br />${end}`);

function nl2br(value: unknown): HtmlText {
  const [plain, escaped] = [text(value), html(value)];
  const broken = breakLines(plain);
  return htmlText(broken, escaped === plain ? broken : breakLines(escaped));
}

const keepingMarkup = (run: TemplateFunction<void>): Definition => ({ run, keepsMarkup: true, pure: true });

export const stringFilters: Definitions = {
  /** `'/a/'|trim('/')` is `a`; with no argument it strips white space. */
  trim: keepingMarkup(trimmer(true, true)),
  left_trim: keepingMarkup(trimmer(true, false)),
  right_trim: keepingMarkup(trimmer(false, true)),
  upper: keepingMarkup(upper),
  uppercase: keepingMarkup(upper),
  lower: keepingMarkup(lower),
  lowercase: keepingMarkup(lower),
  /** `'big wORLD'|capitalize` is `Big WORLD` */
  capitalize: keepingMarkup((value: unknown) => mapText(value, capitalizeWords)),
  /** `'a\nb'|nl2br` is `a<br />\nb`. Autoescape escapes the text and keeps the breaks. */
  nl2br: keepingMarkup(nl2br),
  /** `"O'Neil"|slashes` is `O\'Neil` */
  slashes: {
    run: (value: unknown) =>
      replaceMatches(text(value), /['"\\\0]/g, (char) => (char === '\0' ? '\\0' : `\\${char}`)),
    encodes: 'script',
    pure: true,
  },
  ...pure({
    /** `'<p><b>a</b></p>'|striptags('<b>')` is `<b>a</b>` */
    striptags: stripTags,
    stripslashes: (value: unknown) =>
      rewrite(text(value), /\\(.?)/gs, ([, char = '']) => (char === '0' ? '\0' : char)),
    /** `'é 世'|convert_encoding('utf8', 'latin1')` is `é ?` */
    convert_encoding: convertEncoding,
  }),
};
