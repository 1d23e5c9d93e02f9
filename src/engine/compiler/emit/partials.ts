import { templatePath } from '../../runtime/template-paths.js';
import type { Expression, Position } from '../../syntax/ast.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { quote } from './writer.js';

/** The text of `partial(…)`, or of an `include` that is not inlined. */
export function partial(
  g: Emitter,
  template: Expression,
  params: Expression | undefined,
  node: Position,
): string {
  const locals = params?.type === 'Array' ? 'undefined' : g.variables.snapshot();
  const args = [templateName(g, template), params ? kept(g, params).js : 'undefined', locals, g.at(node)];
  return g.result(`ctx.partial(frame, ${quote(g.around.place.source.name)}, ${args.join(', ')})`);
}

/** A literal name that is relative is resolved once, here. */
function templateName(g: Emitter, node: Expression): string {
  const code = g.expression(node);
  const name = code.constant?.value;
  if (typeof name !== 'string' || !name.startsWith('.')) return code.js;
  try {
    return quote(templatePath(name, g.around.place.source.name));
  } catch {
    // A name outside the views folders is an error only if it is reached.
    return code.js;
  }
}
