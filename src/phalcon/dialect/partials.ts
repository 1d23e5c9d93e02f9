import type { PassContext } from '../../engine/compiler/link.js';
import type { AnyNode } from '../../engine/compiler/tree.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { unwrap } from '../../engine/values/markup.js';
import { at, filtered, serviceName } from './nodes.js';

/** No template can write this name. */
const PARAMETERS = '$partialParameters';

export const partialFilters: Definitions = {
  [PARAMETERS]: { pure: true, run: (value: unknown) => (typeof unwrap(value) === 'object' ? value : null) },
};

/** Phalcon takes a scalar for no parameters. */
const lenient = (params: Expression): Expression =>
  params.type === 'Array' ? params : filtered(params, PARAMETERS);

/** In Phalcon `view.partial(…)` is `partial(…)`, and so sees its caller's variables, which a service cannot. */
export function asPartial(
  call: ExpressionOf<'Call'>,
  role: string,
  { isReplaced }: PassContext,
): ExpressionOf<'Call'> | undefined {
  const { callee } = call;
  const method = callee.type === 'Attribute' && serviceName(callee.object) === 'view' ? callee.name : '';
  // What `do` is given by getPartial stays unprinted.
  const isOfView = method === 'partial' || (method === 'getPartial' && role !== 'Do.expr');
  if ((!isOfView && serviceName(callee) !== 'partial') || isReplaced('partial')) return undefined;
  return {
    ...call,
    callee: isOfView ? { type: 'Name', name: 'partial', ...at(callee) } : callee,
    args: call.args.map((arg, place) => (place === 1 ? { ...arg, expr: lenient(arg.expr) } : arg)),
  };
}

export function withLenientParameters(node: Extract<AnyNode, { type: 'Include' }>): AnyNode {
  return node.params ? { ...node, params: lenient(node.params) } : node;
}
