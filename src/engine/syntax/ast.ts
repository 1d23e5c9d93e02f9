/** Where a node stands. An operator, filter or attribute stands at its own token. */
export interface Position {
  /** Characters from the start of the source. */
  offset: number;
  line: number;
  column: number;
}

type Node<Type extends string, Fields = unknown> = { type: Type } & Position & Fields;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '//' | '%' | '**';
export type ComparisonOperator = '==' | '!=' | '===' | '!==' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '..' | 'in' | 'not in';

/** `expr`, or `'name': expr`. */
export interface Argument {
  name?: string;
  expr: Expression;
}

export interface ArrayItem {
  key?: Expression;
  expr: Expression;
}

export type Expression =
  /** `written` is a string with its `\n`, `\r` and `\t` left as they were typed, if it has any. */
  | Node<'Literal', { value: string | number | boolean | null; written?: string }>
  | Node<'Name', { name: string }>
  | Node<'Array', { items: ArrayItem[] }>
  | Node<'Attribute', { object: Expression; name: string }>
  | Node<'Index', { object: Expression; index: Expression }>
  | Node<'Slice', { object: Expression; from?: Expression; to?: Expression }>
  /** The compiler sets `changes` where the function changes one of its arguments. */
  | Node<'Call', { callee: Expression; args: Argument[]; changes?: Target }>
  | Node<'Filter', { input: Expression; name: string; args: Argument[] }>
  | Node<'Is', { left: Expression; right: Expression; negated: boolean }>
  | Node<'Unary', { operator: '-' | '+' | 'not'; operand: Expression }>
  | Node<'Update', { operator: '++' | '--'; target: Target }>
  | Node<'Binary', { operator: BinaryOperator; left: Expression; right: Expression }>
  | Node<'Logical', { operator: 'and' | 'or'; left: Expression; right: Expression }>
  | Node<'Fallback', { operator: '??' | '?:'; left: Expression; right: Expression }>
  | Node<'Concat', { parts: Expression[] }>
  | Node<'Conditional', { test: Expression; consequent: Expression; alternate: Expression }>;

/** What `set` and `++` can change: a variable and the keys that lead into it. */
export interface Target extends Position {
  name: string;
  path: Expression[];
}

export interface Assignment {
  target: Target;
  /** The `+` of `+=`. */
  operator?: ArithmeticOperator;
  value: Expression;
}

export interface Parameter {
  name: string;
  default?: Expression;
}

/** `Extra` is for the kinds of node that later passes add. */
export type Statement<Extra = never> =
  | Node<'Text', { text: string }>
  | Node<'Output', { expr: Expression }>
  | Node<'Do', { expr: Expression }>
  | Node<'Set', { assignments: Assignment[] }>
  | Node<'If', { branches: { test?: Expression; body: Body<Extra> }[] }>
  | Node<'Switch', { subject: Expression; cases: { test?: Expression; body: Body<Extra> }[] }>
  | Node<
      'For',
      {
        key?: string;
        value: string;
        iterable: Expression;
        condition?: Expression;
        body: Body<Extra>;
        otherwise: Body<Extra>;
      }
    >
  | Node<'Break'>
  | Node<'Continue'>
  | Node<'Macro', { name: string; params: Parameter[]; body: Body<Extra> }>
  | Node<'Return', { expr?: Expression }>
  /** `params` receive the arguments of `caller(…)`. Its slots are among the nodes of `body`. */
  | Node<'CallBlock', { call: ExpressionOf<'Call'>; params?: string[]; body: Body<Extra> }>
  | Node<'Slot', { name: string; body: Body<Extra> }>
  | Node<'Capture', { target: Target; body: Body<Extra> }>
  | Node<'Push', { stack: Expression; once: boolean; body: Body<Extra> }>
  | Node<'Extends', { parent: Expression }>
  | Node<'Block', { name: string; body: Body<Extra> }>
  | Node<'Include', { template: Expression; params?: Expression }>
  | Node<'Autoescape', { enabled: boolean; body: Body<Extra> }>
  | Node<'Cache', { key: Expression; lifetime?: Expression; body: Body<Extra> }>;

export type Body<Extra = never> = (Statement<Extra> | Extra)[];

export type ExpressionOf<Type extends Expression['type']> = Extract<Expression, { type: Type }>;

export function positionOf({ offset, line, column }: Position): Position {
  return { offset, line, column };
}

/** The expression as something to assign to, if it is a variable or leads into one. */
export function targetOf(node: Expression): Target | undefined {
  const path: Expression[] = [];
  while (node.type === 'Attribute' || node.type === 'Index') {
    path.unshift(
      node.type === 'Index' ? node.index : { type: 'Literal', value: node.name, ...positionOf(node) },
    );
    node = node.object;
  }
  if (node.type !== 'Name' || (node.name === 'this' && path.length < 2)) return undefined;
  return { name: node.name, path, ...positionOf(node) };
}
