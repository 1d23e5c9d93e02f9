import type { Argument, Position } from '../../syntax/ast.js';
import type { Code, Mode } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { objectLiteral } from './writer.js';

/**
 * A call's arguments. The named ones become one object, which goes last. They never take the second
 * place of a helper that has `texts`, so a hash from a user cannot be mistaken for attributes.
 */
export function argumentsOf(
  g: Emitter,
  args: Argument[],
  callee = '',
  modeAt?: (place: number) => Mode,
  lift?: Mode['lift'],
): Code[] {
  const texts = g.program.options.registry.builtIn('functions', callee)?.texts;
  const positional: Code[] = [];
  const named: [string, string][] = [];
  for (const { name, expr } of args) {
    const trusted = texts?.includes(name ?? positional.length);
    // The other call shape: link_to(['about', '<b>About</b>'])
    const isWhole = name === undefined && positional.length === 0 && expr.type === 'Array';
    const code = kept(g, expr, {
      ...(name === undefined && modeAt?.(positional.length)),
      trusted,
      lift,
      texts: isWhole ? texts : undefined,
    });
    if (name === undefined) positional.push(code);
    else named.push([name, code.js]);
  }
  if (named.length === 0) return positional;
  while (texts && positional.length < 2) positional.push({ js: 'undefined' });
  return [...positional, { js: objectLiteral(named) }];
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
