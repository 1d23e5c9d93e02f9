import type { Linked, LinkedOf, Place } from '../../engine/compiler/tree.js';
import { at, literal, serviceName } from './nodes.js';

/** In Phalcon `{% if flash.output() %}` prints the messages and is false. As a value, they would be lost. */
export function withEchoingTest(node: LinkedOf<'If'>, place: Place): Linked {
  const [first, ...others] = node.branches;
  const expr = first?.test;
  if (!first || expr?.type !== 'Call' || expr.callee.type !== 'Attribute') return node;
  const { name, object } = expr.callee;
  if (name !== 'output' || !/^flash(?:Session)?$/.test(serviceName(object) ?? '')) return node;
  const branches = [{ ...first, test: literal(false, expr) }, ...others];
  return {
    type: 'Inline',
    place,
    body: [
      { type: 'Do', expr, ...at(node) },
      { ...node, branches },
    ],
    ...at(node),
  };
}
