import * as operations from '../../runtime/operations.js';
import type { BinaryOperator, ExpressionOf, Position } from '../../syntax/ast.js';
import { constant, type Code, type Constant } from './code.js';
import type { Emitter } from './emitter.js';
import { asBoolean } from './operands.js';

const ARITHMETIC = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '//': 'floorDivide',
  '%': 'modulo',
  '**': 'power',
} as const;

const COMPARISONS = {
  '==': 'equals',
  '===': 'identical',
  '<': 'less',
  '<=': 'lessOrEqual',
  '>': 'greater',
  '>=': 'greaterOrEqual',
  in: 'isIn',
} as const;

const OPERATIONS = { ...ARITHMETIC, ...COMPARISONS };
const OPPOSITES = { '!=': '==', '!==': '===', 'not in': 'in' } as const;

export function binary(g: Emitter, node: ExpressionOf<'Binary'>): Code {
  return operate(g, node.operator, g.expression(node.left), g.expression(node.right), node);
}

export function unary(g: Emitter, node: ExpressionOf<'Unary'>): Code {
  const operand = g.expression(node.operand);
  if (node.operator !== 'not') return operate(g, node.operator, constant(0), operand, node);
  return negate({ js: asBoolean(g, operand, node.operand) });
}

export function negate({ js }: Code): Code {
  return js === 'true' || js === 'false' ? constant(js === 'false') : { js: `(!${js})`, kind: 'boolean' };
}

export function operate(g: Emitter, operator: BinaryOperator, left: Code, right: Code, node: Position): Code {
  if (operator === '..') return { js: g.call('range', [left.js, right.js, 'ctx.limits'], node) };
  if (operator === '!=' || operator === '!==' || operator === 'not in') {
    return negate(operate(g, OPPOSITES[operator], left, right, node));
  }
  const operation = OPERATIONS[operator];
  if (left.constant && right.constant) {
    try {
      return constant(operations[operation](left.constant.value, right.constant.value) as Constant);
    } catch {
      // 1 / 0 is an error only if it is reached.
    }
  }
  const js = g.call(operation, [left.js, right.js], node);
  const mayBeUnion = operator === '+' && !left.kind && !right.kind;
  return mayBeUnion ? { js } : { js, kind: operator in ARITHMETIC ? 'number' : 'boolean' };
}
