import { Changed, type RenderContext } from '../../../engine/runtime/definition.js';
import { text } from '../../../engine/values/conversions.js';
import { callback } from '../calling/callbacks.js';
import { any, integer, optional } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { TextBuilder } from '../../../helpers/filters/builder.js';
import { fromBytes } from '../text/bytes.js';
import { eachSubject, pairsOf } from '../text/replacing.js';
import { patternOf } from './pattern.js';
import { Search } from './search.js';

/** Given a search, the function that writes what replaces one of its matches. */
type Replacer = (search: Search, replacement: string) => (match: number[], result: TextBuilder) => void;

/** `$1`, `\1` and `${1}` stand for groups, and a backslash keeps a `$` or another backslash as it is. */
const PART = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}|[^\\$]+|./gs;

const MOST_SIGNS = 10_000;

const byTemplate: Replacer = (search, replacement) => {
  need(replacement.split(/[\\$]/, MOST_SIGNS).length < MOST_SIGNS, 'a replacement with fewer $ and \\ in it');
  const parts = Array.from(search.asSubject(replacement).matchAll(PART), ([whole, kept, bare, braced]) =>
    (bare ?? braced) ? Number(bare ?? braced) : (kept ?? whole),
  );
  return (match, result) => {
    for (const part of parts)
      result.add(
        typeof part === 'string'
          ? part
          : search.subject.slice(match[part * 2] ?? 0, match[part * 2 + 1] ?? 0),
      );
  };
};

function replace(
  context: RenderContext,
  pairs: [string, string][],
  subject: unknown,
  limit: number,
  replacer: Replacer,
): Changed {
  const patterns = pairs.map(([written, replacement]) => ({ pattern: patternOf(written), replacement }));
  let count = 0;
  const replaced = eachSubject(context, subject, (original) => {
    let current = original;
    for (const { pattern, replacement } of patterns) {
      const search = new Search(pattern, current, true);
      if (!search.isValid) return null;
      const [write, result] = [replacer(search, replacement), new TextBuilder(context)];
      let [done, left] = [0, limit];
      for (const match of search.matches()) {
        if (left-- === 0) break;
        write(match, result.add(search.subject.slice(done, match[0])));
        done = match[1]!;
        count++;
      }
      const whole = result.add(search.subject.slice(done)).toString();
      current = pattern.unicode ? whole : fromBytes(whole, current);
    }
    return current;
  });
  return new Changed(replaced, count);
}

const FACTS = { pattern: 0, changes: 4 };

export const patternReplacingFunctions: Family = {
  preg_replace: takes(
    [any, any, any, optional(integer), optional(any)],
    function (patterns, replacements, subject, limit = -1) {
      return replace(this, pairsOf(patterns, replacements), subject, limit, byTemplate);
    },
    FACTS,
  ),
  preg_replace_callback: takes(
    [any, any, any, optional(integer), optional(any), optional(integer)],
    function (patterns, given, subject, limit = -1, _, flags = 0) {
      const call = callback(this, given);
      return replace(this, pairsOf(patterns, ''), subject, limit, (search) => (match, result) => {
        result.add(search.asSubject(text(call(search.named(search.groups(match, flags))))));
      });
    },
    FACTS,
  ),
};
