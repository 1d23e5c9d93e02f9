import type { Registry } from '../runtime/registry.js';
import type { Argument, Expression, Position, Statement } from '../syntax/ast.js';
import { calledName, childrenOf, stringOf, walk, type AnyNode } from './tree.js';

/** A name that a template expects to find elsewhere. */
export interface Reference {
  kind: 'functions' | 'filters' | 'tests' | 'constants' | 'templates';
  name: string;
  at: Position;
  args: Argument[];
}

export interface References {
  used: Reference[];
  macros: string[];
  /** Every name that is read or set as a variable. */
  variables: string[];
}

/** What one template refers to and defines, from its own text alone. */
export function referencesOf(body: Statement[], registry: Registry): References {
  const found: References = { used: [], macros: [], variables: [] };
  const use = (
    kind: Reference['kind'],
    name: string | undefined,
    at: Position,
    args: Argument[] = [],
  ): void => {
    if (name !== undefined) found.used.push({ kind, name, at, args });
  };
  const useLiteral = (kind: Reference['kind'], node: Expression | undefined): void =>
    node && use(kind, stringOf(node), node);
  const argumentsOf = (node: AnyNode): AnyNode[] => childrenOf(node).slice(1);

  walk(body, (node) => {
    switch (node.type) {
      case 'Name':
        return void found.variables.push(node.name);
      case 'Set':
        return node.assignments.forEach(({ target }) => found.variables.push(target.name));
      case 'Capture':
        return void found.variables.push(node.target.name);
      case 'CallBlock':
        return void found.variables.push(...(node.params ?? []));
      case 'For':
        return void found.variables.push(node.value, node.key ?? node.value);
      case 'Macro':
        found.macros.push(node.name);
        return node.params.forEach(({ name }) => found.variables.push(name));
      case 'Filter':
        return use('filters', node.name, node, [{ expr: node.input }, ...node.args]);
      case 'Include':
        // One without parameters is inlined, so the linker looks for it.
        return node.params && useLiteral('templates', node.template);
      case 'Is': {
        const name = node.right.type === 'Name' ? node.right.name : calledName(node.right);
        use('tests', name, node.right);
        return name === undefined ? undefined : [node.left, ...argumentsOf(node.right)];
      }
      case 'Call': {
        const name = calledName(node);
        use('functions', name, node, node.args);
        if (name === 'partial') useLiteral('templates', node.args[0]?.expr);
        if (name && registry.find('functions', name)?.namesConstant)
          useLiteral('constants', node.args[0]?.expr);
        return name === undefined ? undefined : argumentsOf(node);
      }
      default:
        return undefined;
    }
  });
  return found;
}
