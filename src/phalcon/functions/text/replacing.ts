import { Changed, type RenderContext } from '../../../engine/runtime/definition.js';
import { entriesOf, fromEntries, valuesOf } from '../../../engine/values/arrays.js';
import { text } from '../../../engine/values/conversions.js';
import { cutAt } from '../../../helpers/filters/replace.js';
import { asciiLower, onBytes, toBytes } from './bytes.js';
import { any, bytes, integer, isCollection, optional, string } from '../calling/parameters.js';
import { exact, type Fold } from './searching.js';
import { need, takes, type Family } from '../calling/signature.js';
import { rewrite, TextBuilder } from '../../../helpers/filters/builder.js';
import { checkCount, tally } from '../calling/sizes.js';
import { span } from '../calling/spans.js';

/** Each thing to find, with what replaces it. Either may be a list, and a replacement that is lacking is empty. */
export function pairsOf(search: unknown, replacement: unknown): [string, string][] {
  const each = isCollection(replacement) ? valuesOf(replacement) : undefined;
  need(!each || isCollection(search), 'a string as the replacement for a string');
  return (isCollection(search) ? valuesOf(search) : [search]).map((found, at) => [
    text(found),
    text(each ? each[at] : replacement),
  ]);
}

/** Changes a string, or each string of an array. */
export function eachSubject(
  context: RenderContext,
  subject: unknown,
  change: (text: string) => unknown,
): unknown {
  if (!isCollection(subject)) return change(text(subject));
  const add = tally(context);
  return fromEntries(entriesOf(subject).map(([key, item]) => [key, add(change(text(item)))]));
}

const replacer = (fold: Fold) =>
  takes(
    [any, any, any, optional(any)],
    function (search, replacement, subject) {
      const pairs = pairsOf(search, replacement).filter(([found]) => found !== '');
      let count = 0;
      const replace = (current: string, [found, put]: [string, string]): string => {
        const [haystack, needle, result] = [fold(current), fold(found), new TextBuilder(this)];
        let done = 0;
        for (let at; (at = haystack.indexOf(needle, done)) >= 0; done = at + needle.length, count++)
          result.add(current.slice(done, at)).add(put);
        return result.add(current.slice(done)).toString();
      };
      const result = eachSubject(this, subject, (original) => pairs.reduce(replace, original));
      return new Changed(result, count);
    },
    { changes: 3 },
  );

function translateBytes(subject: string, from: string, to: string): string {
  const table = new Map<string, string>();
  for (let at = 0; at < from.length && at < to.length; at++) table.set(from.charAt(at), to.charAt(at));
  return onBytes(subject, (all) => rewrite(all, /./gs, ([byte]) => table.get(byte) ?? byte));
}

export const replacingFunctions: Family = {
  str_replace: replacer(exact),
  str_ireplace: replacer(asciiLower),
  strtr: takes([string, any, optional(bytes)], function (subject, from, to) {
    need(isCollection(from) === (to === undefined), 'an array of pairs, or two strings');
    if (!isCollection(from)) return translateBytes(subject, toBytes(text(from)), to ?? '');
    const pairs = new Map(entriesOf(from).map(([search, put]) => [text(search), text(put)]));
    const result = new TextBuilder(this);
    const pieces = cutAt(
      subject,
      pairs.keys(),
      Math.min(2 * this.options.limits.rangeLength + 3, 2 ** 32 - 1),
    );
    checkCount(this, pieces.length >> 1);
    pieces.forEach((piece, at) => result.add(at % 2 ? pairs.get(piece)! : piece));
    return result.toString();
  }),
  substr_replace: takes([any, bytes, integer, optional(integer)], function (subject, put, offset, length) {
    return eachSubject(this, subject, (original) =>
      onBytes(original, (all) => {
        const [start, end] = span(all.length, offset, length);
        return all.slice(0, start) + put + all.slice(end);
      }),
    );
  }),
};
