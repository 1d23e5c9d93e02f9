import type { PassContext } from '../../engine/compiler/link.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { entriesOf, fromEntries, isArray } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { isRoute } from '../../helpers/tags/parameters.js';
import { filtered, serviceName } from './nodes.js';

/** No template can write these names. */
const TEXT = '$unescapedLinkText';
const TEXTS = '$unescapedLinkTexts';

const unescaped = (value: unknown): unknown =>
  isMissing(value) || isArray(value) ? value : new Markup(text(value));

/** The filters that `withRawTexts` calls. */
export const linkTextFilters: Definitions = {
  [TEXT]: { run: unescaped, pure: true },
  /** For a helper's arguments as one array, with the keys of its texts. */
  [TEXTS]: {
    run(value: unknown, ...keys: unknown[]) {
      if (!isArray(value) || isRoute(value)) return value;
      return fromEntries(
        entriesOf(value).map(([key, item]) => [key, keys.includes(key) ? unescaped(item) : item]),
      );
    },
  },
};

/** The name in `link_to(…)`, `tag.linkTo(…)` and `this.tag.linkTo(…)`. */
function helperName({ callee }: ExpressionOf<'Call'>): string | undefined {
  return callee.type === 'Attribute' && serviceName(callee.object) === 'tag'
    ? callee.name
    : serviceName(callee);
}

/** Phalcon prints a link's text as it is. This marks it so, for a place where autoescape is off. */
export function withRawTexts(call: ExpressionOf<'Call'>, { registry }: PassContext): Expression {
  const name = helperName(call) ?? '';
  const builtIn = registry.builtIn('functions', name);
  const texts = builtIn?.texts;
  if (!texts || registry.find('functions', name) !== builtIn) return call;
  const isAlone = call.args.length === 1;
  let positional = 0;
  const args = call.args.map((arg) => {
    const { expr } = arg;
    const key = arg.name ?? positional++;
    if (expr.type === 'Literal') return arg;
    if (texts.includes(key)) return { ...arg, expr: filtered(expr, TEXT) };
    const mayHoldTexts = key === 0 && (isAlone || expr.type === 'Array' || !texts.includes(1));
    return mayHoldTexts ? { expr: filtered(expr, TEXTS, texts) } : arg;
  });
  return { ...call, args };
}
