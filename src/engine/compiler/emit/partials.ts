import { templatePath } from '../../runtime/template-paths.js';
import type { Expression, ExpressionOf, Position } from '../../syntax/ast.js';
import { stringOf } from '../tree.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { traced } from './origins.js';
import { quote } from './writer.js';

/** The text of `partial(…)`, or of an `include` that is not inlined. */
export function partial(
  g: Emitter,
  template: Expression,
  params: Expression | undefined,
  node: Position,
): string {
  const isPlain =
    params?.type === 'Array' &&
    hasOnlyNames(params) &&
    !g.program.options.extensions.has('resolveExpression');
  const locals = isPlain ? 'null' : params?.type === 'Array' ? 'undefined' : g.variables.snapshot();
  const name = templateName(g, template);
  // Without parameters, a page's personal variables travel in its frame. A macro has none of its own.
  const { js, isPersonal } = params
    ? traced(g, () => kept(g, params).js)
    : { js: 'undefined', isPersonal: g.variables.storage === 'macro' ? 'personal !== undefined' : 'false' };
  const args = [name, js, locals, `ctx.personalArguments = ${isPersonal}`, g.at(node)];
  return g.result(`ctx.partial(frame, ${quote(g.around.place.source.name)}, ${args.join(', ')})`);
}

/** Whether the literal is certain to be a plain object, and no promise. */
function hasOnlyNames({ items }: ExpressionOf<'Array'>): boolean {
  return (
    items.length > 0 && items.every(({ key }) => key && /^(?!then$)[a-z]\w*$/i.test(stringOf(key) ?? ''))
  );
}

/** A literal name that is relative is resolved once, here. */
function templateName(g: Emitter, node: Expression): string {
  const code = g.expression(node);
  const name = code.constant?.value;
  if (typeof name !== 'string' || !name.startsWith('.')) return code.js;
  try {
    return quote(templatePath(name, g.around.place.source.name, g.program.options.dialect?.parentFromRoot));
  } catch {
    // A name outside the views folders is an error only if it is reached.
    return code.js;
  }
}
