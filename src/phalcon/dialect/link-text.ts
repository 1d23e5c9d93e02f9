import type { PassContext } from '../../engine/compiler/link.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { entriesOf, fromEntries, isArray } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { isRoute } from '../../helpers/tags/parameters.js';
import { filtered, serviceName, stringOf } from './nodes.js';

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

const isName = (key: Expression): boolean => /^[a-z]/i.test(stringOf(key) ?? '');

/** What the second filter does, for a literal array. It stays a literal, so the call can still be compiled. */
function withRawItems(array: ExpressionOf<'Array'>, texts: readonly (string | number)[]): Expression {
  let positional = 0;
  const keys = array.items.map(({ key }) => (key ? stringOf(key)! : positional++));
  if (keys.includes('for') && positional === 0) return array;
  const items = array.items.map((item, at) =>
    texts.includes(keys[at]!) && item.expr.type !== 'Literal'
      ? { ...item, expr: filtered(item.expr, TEXT) }
      : item,
  );
  return { ...array, items };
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
    if (key !== 0 || expr.type === 'Concat') return arg;
    if (expr.type === 'Array' && expr.items.every((item) => !item.key || isName(item.key)))
      return { expr: withRawItems(expr, texts) };
    const mayHoldTexts = isAlone || expr.type === 'Array' || !texts.includes(1);
    return mayHoldTexts ? { expr: filtered(expr, TEXTS, texts) } : arg;
  });
  return { ...call, args };
}
