import { foldName } from '../../runtime/access.js';
import type { Argument, Expression, Position } from '../../syntax/ast.js';
import { stringOf } from '../tree.js';
import type { Code } from './code.js';
import type { Emitter } from './emitter.js';
import { helperText, kept } from './expressions.js';
import { objectLiteral } from './writer.js';

/**
 * Helpers whose second argument is free-form, with the arguments that are their text. Named arguments
 * never take that second place, so a hash from a user cannot be mistaken for attributes.
 */
const HELPERS = new Map<string, (string | number)[]>([
  ['linkto', [1, 'text']],
  ['select', ['emptyText']],
  ['selectstatic', ['emptyText']],
]);

/** A call's arguments. The named ones become one object, which goes last. */
export function argumentsOf(g: Emitter, args: Argument[], callee = ''): Code[] {
  const texts = HELPERS.get(foldName(callee));
  const positional: Code[] = [];
  const named: [string, string][] = [];
  for (const { name, expr } of args) {
    const isText = texts?.includes(name ?? positional.length) ?? false;
    const holdsText =
      texts !== undefined && name === undefined && positional.length === 0 && markTexts(expr, texts);
    const code = kept(g, expr, { trusted: isText || holdsText });
    if (name === undefined) positional.push(code);
    else named.push([name, code.js]);
  }
  if (named.length === 0) return positional;
  while (texts && positional.length < 2) positional.push({ js: 'undefined' });
  return [...positional, { js: objectLiteral(named) }];
}

/** For the other call shape, `link_to(['about', '<b>About</b>'])`. */
function markTexts(node: Expression, texts: (string | number)[]): boolean {
  if (node.type !== 'Array') return false;
  let position = 0;
  for (const { key, expr } of node.items) {
    if (texts.includes(key ? (stringOf(key) ?? -1) : position++)) helperText.add(expr);
  }
  return true;
}

/** `callee.call(self, …args)`, with the position set after the last argument has run. */
export function invoke(g: Emitter, callee: string, self: string, args: Code[], node: Position): string {
  const list = args.map(({ js, kind, constant }, index) => {
    const last = index === args.length - 1;
    if (last && constant) return `(${g.at(node)}, ${js})`;
    // A promise must not reach a function that would print it as "[object Promise]".
    return last || !(kind || constant || g.async) ? g.call('settled', [js], node) : js;
  });
  return `${callee}.call(${[self, ...list].join(', ')})`;
}
