import type { Site, Source } from '../errors/source.js';
import type { Expression, Position, Statement } from '../syntax/ast.js';

/** The template that some statements were written in. */
export interface Place {
  source: Source;
  via: Site | undefined;
  autoescape: boolean;
}

/** A block with its overrides applied. `parent` is what `super()` prints. */
export interface Override extends Position {
  type: 'Override';
  body: Linked[];
  parent: Override | undefined;
}

/** The nodes that linking adds. */
type Added =
  | Override
  /** Statements from another template, or under another autoescape setting. */
  | (Position & { type: 'Inline'; place: Place; body: Linked[] })
  /** Statements that run with their output dropped. */
  | (Position & { type: 'Silent'; body: Linked[] })
  /** Where a block stood: when that block is rendered alone, the statements before it end here. */
  | (Position & { type: 'Stop'; block: string });

export type Linked = Statement<Added> | Added;
export type LinkedOf<Type extends Linked['type']> = Extract<Linked, { type: Type }>;
export type AnyNode = Linked | Expression;

const present = (...nodes: (AnyNode | undefined)[]): AnyNode[] => nodes.filter((node) => node !== undefined);

export function childrenOf(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case 'Text':
    case 'Literal':
    case 'Name':
    case 'Break':
    case 'Continue':
    case 'Stop':
      return [];
    case 'Output':
    case 'Do':
    case 'Return':
      return present(node.expr);
    case 'Set':
      return node.assignments.flatMap(({ target, value }) => [...target.path, value]);
    case 'If':
      return node.branches.flatMap(({ test, body }) => present(test).concat(body));
    case 'Switch':
      return [node.subject, ...node.cases.flatMap(({ test, body }) => present(test).concat(body))];
    case 'For':
      return present(node.iterable, node.condition).concat(node.body, node.otherwise);
    case 'Macro':
      return node.params.flatMap((param) => present(param.default)).concat(node.body);
    case 'CallBlock':
      return [node.call, ...node.body];
    case 'Capture':
      return [...node.target.path, ...node.body];
    case 'Push':
      return [node.stack, ...node.body];
    case 'Extends':
      return [node.parent];
    case 'Include':
      return present(node.template, node.params);
    case 'Cache':
      return present(node.key, node.lifetime).concat(node.body);
    case 'Override':
      return present(node.parent).concat(node.body);
    case 'Block':
    case 'Slot':
    case 'Autoescape':
    case 'Inline':
    case 'Silent':
      return node.body;
    case 'Array':
      return node.items.flatMap(({ key, expr }) => present(key, expr));
    case 'Attribute':
      return [node.object];
    case 'Index':
      return [node.object, node.index];
    case 'Slice':
      return present(node.object, node.from, node.to);
    case 'Call':
      return [node.callee, ...node.args.map(({ expr }) => expr)];
    case 'Filter':
      return [node.input, ...node.args.map(({ expr }) => expr)];
    case 'Is':
    case 'Binary':
    case 'Logical':
    case 'Fallback':
      return [node.left, node.right];
    case 'Unary':
      return [node.operand];
    case 'Update':
      return node.target.path;
    case 'Concat':
      return node.parts;
    case 'Conditional':
      return [node.test, node.consequent, node.alternate];
  }
}

/** Visits every node. A visitor that returns nodes has those visited in place of the node's children. */
export function walk(nodes: AnyNode[], visit: (node: AnyNode) => AnyNode[] | void): void {
  for (const node of nodes) walk(visit(node) ?? childrenOf(node), visit);
}

export function contains(nodes: AnyNode[], type: AnyNode['type']): boolean {
  return nodes.some((node) => node.type === type || contains(childrenOf(node), type));
}

/** A statement with each of its bodies replaced. */
export function mapBodies(node: Linked, change: (body: Linked[]) => Linked[]): Linked {
  if (node.type === 'If')
    return { ...node, branches: node.branches.map((arm) => ({ ...arm, body: change(arm.body) })) };
  if (node.type === 'Switch')
    return { ...node, cases: node.cases.map((arm) => ({ ...arm, body: change(arm.body) })) };
  if (node.type === 'For') return { ...node, body: change(node.body), otherwise: change(node.otherwise) };
  return 'body' in node ? { ...node, body: change(node.body) } : node;
}

/** The name in `name(…)`. Phalcon's `this.partial(…)` and `this.getContent()` count too. */
export function calledName(node: AnyNode): string | undefined {
  if (node.type !== 'Call') return undefined;
  const { callee } = node;
  if (callee.type === 'Name') return callee.name;
  return callee.type === 'Attribute' && isName(callee.object, 'this') ? callee.name : undefined;
}

export function isName(node: AnyNode, name: string): boolean {
  return node.type === 'Name' && node.name === name;
}

export function stringOf(node: Expression): string | undefined {
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}
