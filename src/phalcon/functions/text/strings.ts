import type { RenderContext } from '../../../engine/runtime/definition.js';
import { valuesOf } from '../../../engine/values/arrays.js';
import { concat, html, mapText, text } from '../../../engine/values/conversions.js';
import { EchoAndResult, htmlText, type HtmlText } from '../../../engine/values/markup.js';
import { explode } from '../../../helpers/filters/split.js';
import { asciiLower, asciiUpper, bytePieces, fromBytes, onBytes, toBytes } from './bytes.js';
import { filter } from '../calling/core.js';
import {
  any,
  bytes,
  integer,
  isCollection,
  markupOrString,
  optional,
  rest,
  string,
  values,
} from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { checkLength, lengthOf } from '../calling/sizes.js';
import { span } from '../calling/spans.js';
import { rewrite } from '../../../helpers/filters/builder.js';

export const PAD_SIDES = { STR_PAD_LEFT: 0, STR_PAD_RIGHT: 1, STR_PAD_BOTH: 2 };

/** How much of the `lacking` length goes on the left, and how much on the right. */
export function padding(context: RenderContext, lacking: number, filler: string, side: number): number[] {
  if (lacking <= 0) return [0, 0];
  need(filler !== '', 'something to pad with');
  need(Object.values(PAD_SIDES).includes(side), 'STR_PAD_LEFT, STR_PAD_RIGHT or STR_PAD_BOTH');
  checkLength(context, lacking);
  const left = [lacking, 0, Math.floor(lacking / 2)][side] ?? 0;
  return [left, lacking - left];
}

/** `change` adds no HTML, so markup stays markup. */
export const recasing = (change: (text: string) => string) =>
  takes([markupOrString], (value) => mapText(value, change));

const trimming = (name: string) => takes([markupOrString, optional(string)], filter(name));

const implode = takes([any, optional(any)], function (first, second) {
  // Before PHP 8, the array could come first.
  const [glue, items = []] = isCollection(first) ? [second, first] : [first, second];
  need(isCollection(items) && !isCollection(glue), 'a separator and an array');
  const parts = valuesOf(items).flatMap((item, at) => (at ? [glue, item] : [item]));
  checkLength(
    this,
    parts.reduce((length: number, part) => length + lengthOf(part), 0),
  );
  return concat(parts);
});

function repeat(value: string | HtmlText, times: number): string | HtmlText {
  if (typeof value === 'string') return value.repeat(times);
  return htmlText(text(value).repeat(times), html(value).repeat(times));
}

/** By characters, where PHP would break each one beyond ASCII. */
function reversed(value: string): string {
  const units = Buffer.from(value, 'utf16le').reverse().swap16().toString('utf16le');
  return rewrite(units, /([\udc00-\udfff])([\ud800-\udbff])/g, ([, low = '', high = '']) => high + low);
}

const format = filter('format');
const sprintf = takes([markupOrString, rest(any)], function (pattern, args) {
  return format.call(this, pattern, ...args);
});

export const stringFunctions: Family = {
  strlen: takes([bytes], (all) => all.length),
  substr: takes([string, integer, optional(integer)], (value, offset, length) =>
    onBytes(value, (all) => all.slice(...span(all.length, offset, length))),
  ),
  strrev: takes([string], reversed),
  strtolower: recasing(asciiLower),
  strtoupper: recasing(asciiUpper),
  ucfirst: recasing((value) => value.replace(/^[a-z]/, asciiUpper)),
  lcfirst: recasing((value) => value.replace(/^[A-Z]/, asciiLower)),
  ucwords: takes([markupOrString, optional(string)], (value, separators = ' \t\r\n\f\v') =>
    mapText(value, (words) =>
      rewrite(words, /[a-z]/g, ({ 0: letter, index: at }) =>
        at === 0 || separators.includes(words.charAt(at - 1)) ? letter.toUpperCase() : letter,
      ),
    ),
  ),
  trim: trimming('trim'),
  ltrim: trimming('left_trim'),
  rtrim: trimming('right_trim'),
  chop: trimming('right_trim'),
  str_repeat: takes([markupOrString, integer], function (value, times) {
    need(times >= 0, 'a count that is not negative');
    checkLength(this, value.length * times);
    return repeat(value, times);
  }),
  str_pad: takes(
    [markupOrString, integer, optional(bytes), optional(integer)],
    function (value, length, filler = ' ', side = PAD_SIDES.STR_PAD_RIGHT) {
      const [left, right] = padding(this, length - toBytes(text(value)).length, filler, side).map((count) =>
        fromBytes(''.padEnd(count, filler)),
      );
      return concat([left, value, right]);
    },
  ),
  str_split: takes([string, optional(integer)], function (value, size = 1) {
    return bytePieces(this, value, size);
  }),
  explode: takes([string, string, optional(integer)], function (separator, value, limit = Infinity) {
    need(separator !== '', 'a separator that is not empty');
    return explode(value, separator, limit, this.options.limits);
  }),
  implode,
  join: implode,
  sprintf,
  printf: takes([markupOrString, rest(any)], function (pattern, args) {
    const printed = text(sprintf.run.call(this, pattern, args));
    return new EchoAndResult(printed, String(toBytes(printed).length));
  }),
  vsprintf: takes([markupOrString, values], sprintf.run),
  addslashes: takes([string], filter('slashes'), { encodes: 'script' }),
  stripslashes: takes([string], filter('stripslashes')),
  quotemeta: takes([string], (value) => rewrite(value, /[.\\+*?[^\]$()]/g, ([char]) => `\\${char}`)),
};
