import type { PassContext } from '../../engine/compiler/link.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import type { Definition } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { at, serviceName, stringOf } from './nodes.js';

/** Only a call that `asHash` could not read gets here. */
export const compact: Definition = {
  yields: true,
  run() {
    throw new VoltError("compact() needs its names written out, as in compact('post', 'page')");
  },
};

/** `compact('a', 'b')` is `['a': a, 'b': b]`. */
export function asHash(call: ExpressionOf<'Call'>, { isReplaced }: PassContext): Expression | undefined {
  if (serviceName(call.callee) !== 'compact' || isReplaced('compact')) return undefined;
  const keys = call.args.flatMap(({ expr }) =>
    expr.type === 'Array' ? expr.items.map((item) => item.expr) : expr,
  );
  if (!keys.every((key) => /^(?!this$)[a-z_]\w*$/i.test(stringOf(key) ?? ''))) return undefined;
  const items = keys.map((key) => ({
    key,
    expr: { type: 'Name', name: stringOf(key)!, isVariable: true, ...at(key) } as const,
  }));
  return { type: 'Array', items, ...at(call) };
}
