import type { Definitions } from '../../engine/runtime/definition.js';
import type { Expression, ExpressionOf } from '../../engine/syntax/ast.js';
import { filtered, serviceName, stringOf } from './nodes.js';

/** No template can write this name. */
const DATA = '$dataNotMethod';

/** The methods of JavaScript's lists and strings, by name. Many are common keys: `filter`, `sort`, `link`. */
const METHODS = [Array.prototype, String.prototype].flatMap((prototype) =>
  Object.getOwnPropertyNames(prototype)
    .map((name) => [name, Reflect.get(prototype, name) as unknown] as const)
    .filter(([, member]) => typeof member === 'function'),
);
const NAMES = new Set(METHODS.map(([name]) => name));
const FUNCTIONS = new Set(METHODS.map(([, method]) => method));

export const askingFilters: Definitions = {
  [DATA]: {
    asks: true,
    chooses: true,
    pure: true,
    run: (value: unknown) => (typeof value === 'function' && FUNCTIONS.has(value) ? undefined : value),
  },
};

function mayBeMethod(node: Expression): boolean {
  if (node.type === 'Attribute') return NAMES.has(node.name);
  if (node.type !== 'Index') return false;
  return node.index.type !== 'Literal' || NAMES.has(stringOf(node.index) ?? '');
}

const asData = (node: Expression): Expression => (mayBeMethod(node) ? filtered(node, DATA) : node);

/** PHP's empty hash is `[]`, so `options['sort'] is defined` must not find the method of a list. */
export function withoutMethods(node: ExpressionOf<'Is' | 'Filter'>): Expression {
  if (node.type === 'Filter') return node.name === 'default' ? { ...node, input: asData(node.input) } : node;
  return /^(?:defined|empty)$/i.test(serviceName(node.right) ?? '')
    ? { ...node, left: asData(node.left) }
    : node;
}
