// Filters that cut a text or put it together anew.
import { concat, isMissing } from '../../engine/values/conversions.js';
import { HtmlText, unwrap } from '../../engine/values/markup.js';
import { textOf, wholeNumber, withUsage, wrong } from './arguments.js';
import { endOfGraphemes, graphemes } from './graphemes.js';
import { replace } from './replace.js';
import { split } from './split.js';

function countGraphemes(text: string): number {
  let count = 0;
  for (const batch of graphemes(text)) count += batch.length;
  return count;
}

/** Markup that is cut becomes text, since the cut may fall inside a tag. */
function truncate(value: unknown, length: unknown, ending?: unknown): string | HtmlText {
  const whole = textOf(value, 'truncate');
  const most = wholeNumber(length, 'truncate', 'length', 0);
  const mark = unwrap(ending ?? '…');
  if (typeof mark !== 'string') throw wrong('truncate', 'a text as its ending', ending);
  if (whole.length <= most || endOfGraphemes(whole, most) === whole.length)
    return value instanceof HtmlText ? value : whole;
  const room = most - (isMissing(ending) ? 1 : countGraphemes(mark));
  if (room < 0) return whole.slice(0, endOfGraphemes(whole, most));
  return concat([whole.slice(0, endOfGraphemes(whole, room)), ending ?? mark]);
}

export const textFilters = withUsage({
  /** `'tea and cake'|truncate(8)` is `tea and…` */
  truncate: { usage: 'length, ending', run: truncate, pure: true },
  /** `'a-b'|replace('-', '+')` and `'a-b'|replace(['-': '+'])` are `a+b` */
  replace: {
    usage: 'search, replacement',
    needsRender: true,
    run(value: unknown, ...args: unknown[]) {
      return replace(value, args, this.options.limits);
    },
  },
  /** `'a,b'|split(',')` is `['a', 'b']` */
  split: {
    usage: 'separator, limit',
    needsRender: true,
    run(value: unknown, separator?: unknown, limit?: unknown) {
      return split(value, separator, limit, this.options.limits);
    },
  },
});
