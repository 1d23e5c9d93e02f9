import { eastAsianWidth } from 'get-east-asian-width';
import { concat, mapText } from '../../../engine/values/conversions.js';
import { characterCount, sliceCharacters } from '../../../engine/values/characters.js';
import { isBinary } from './bytes.js';
import { boolean, integer, markupOrString, optional, string, utf8 } from '../calling/parameters.js';
import { around, checkOffset, exact, firstIndex, lastIndex, occurrences, type Fold } from './searching.js';
import { need, takes, type Family } from '../calling/signature.js';
import { pieces, span } from '../calling/spans.js';
import { PAD_SIDES, padding } from './strings.js';
import { rewrite } from '../../../helpers/filters/builder.js';

export const CASE_MODES = { MB_CASE_UPPER: 0, MB_CASE_LOWER: 1, MB_CASE_TITLE: 2 };

const substring = (text: string, offset: number, length?: number): string =>
  sliceCharacters(text, ...span(characterCount(text), offset, length));

const upper: Fold = (text) => text.toUpperCase();
/** PHP 8.2 has no final form of sigma. */
const lower: Fold = (text) => rewrite(text, /Σ/g, () => 'σ').toLowerCase();

/** One case for comparing, in which every character keeps its place. */
const folded: Fold = (text) =>
  rewrite(text, /\p{Changes_When_Casefolded}/gu, ([char]) => {
    return [lower(upper(char)), lower(char)].find(({ length }) => length === char.length) ?? char;
  });

/** `ß` starts a word as `Ss`. */
const capital: Fold = (char) => upper(char).replace(/(?<=^.).+/u, lower);

const title: Fold = (text) =>
  rewrite(text, /(\p{Cased})([\p{Cased}\p{Case_Ignorable}]*)/gu, ([, first = '', others = '']) => {
    return capital(first) + lower(others);
  });

const recasing = (change: Fold) => takes([markupOrString, utf8], (value) => mapText(value, change));

function widthOf(text: string): number {
  let width = 0;
  for (const char of text) width += eastAsianWidth(char.codePointAt(0)!);
  return width;
}

function trimToWidth(text: string, width: number, marker: string): string {
  if (widthOf(text) <= width) return text;
  let room = width - widthOf(marker);
  let end = 0;
  for (const char of text) {
    if ((room -= widthOf(char)) < 0) break;
    end += char.length;
  }
  return text.slice(0, end) + marker;
}

const position = (find: typeof firstIndex, fold: Fold) =>
  takes([string, string, optional(integer), utf8], (haystack, needle, offset = 0) => {
    checkOffset(offset, characterCount(haystack));
    const units = offset < 0 ? -substring(haystack, offset).length : substring(haystack, 0, offset).length;
    const at = find(fold(haystack), fold(needle), units);
    return at !== false && characterCount(haystack.slice(0, at));
  });

const part = (find: typeof firstIndex, fold: Fold) =>
  takes([string, string, optional(boolean), utf8], (haystack, needle, before) =>
    around(haystack, find(fold(haystack), fold(needle), 0), before),
  );

export const multibyteFunctions: Family = {
  mb_strlen: takes([string, utf8], characterCount),
  mb_substr: takes([string, integer, optional(integer), utf8], substring),
  mb_str_split: takes([string, optional(integer), utf8], function (text, size = 1) {
    return pieces(this, characterCount(text), size, (start, end) => sliceCharacters(text, start, end));
  }),
  mb_str_pad: takes(
    [markupOrString, integer, optional(string), optional(integer), utf8],
    function (value, length, filler = ' ', side = PAD_SIDES.STR_PAD_RIGHT) {
      const [left, right] = padding(this, length - characterCount(value.toString()), filler, side).map(
        (count) =>
          count ? substring(filler.repeat(Math.ceil(count / characterCount(filler))), 0, count) : '',
      );
      return concat([left, value, right]);
    },
  ),
  mb_strtoupper: recasing(upper),
  mb_strtolower: recasing(lower),
  mb_ucfirst: recasing((text) => text.replace(/^./u, capital)),
  mb_lcfirst: recasing((text) => text.replace(/^./u, lower)),
  mb_convert_case: takes([markupOrString, integer, utf8], (value, mode) => {
    const change = [upper, lower, title][mode];
    need(change !== undefined, 'MB_CASE_UPPER, MB_CASE_LOWER or MB_CASE_TITLE');
    // The name of an entity is no word: `&Lt;` is another character than `&lt;`.
    return mode === CASE_MODES.MB_CASE_TITLE ? title(value.toString()) : mapText(value, change);
  }),
  mb_strpos: position(firstIndex, exact),
  mb_stripos: position(firstIndex, folded),
  mb_strrpos: position(lastIndex, exact),
  mb_strripos: position(lastIndex, folded),
  mb_strstr: part(firstIndex, exact),
  mb_stristr: part(firstIndex, folded),
  mb_strrchr: part(lastIndex, exact),
  mb_substr_count: takes([string, string, utf8], occurrences),
  mb_strwidth: takes([string, utf8], widthOf),
  mb_strimwidth: takes(
    [string, integer, integer, optional(string), utf8],
    (text, start, width, marker = '') => {
      checkOffset(start, characterCount(text));
      const tail = substring(text, start);
      const room = width < 0 ? widthOf(tail) + width : width;
      need(room >= 0, 'a width inside the string');
      return trimToWidth(tail, room, marker);
    },
  ),
  mb_ord: takes([string, utf8], (text) => {
    need(text !== '', 'a character');
    return text.codePointAt(0);
  }),
  mb_chr: takes(
    [integer, utf8],
    (code) => code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && String.fromCodePoint(code),
  ),
  iconv_strlen: takes([string, utf8], characterCount),
  iconv_substr: takes([string, integer, optional(integer), utf8], substring),
  mb_check_encoding: takes([string, utf8], (text) => !isBinary(text)),
  mb_internal_encoding: takes([utf8], (name) => (name === undefined ? 'UTF-8' : true)),
};
