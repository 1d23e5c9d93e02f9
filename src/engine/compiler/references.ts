import type { Registry } from '../runtime/registry.js';
import type { Argument, Expression, Position, Statement } from '../syntax/ast.js';
import { calledName, childrenOf, isName, stringOf, walk, type AnyNode } from './tree.js';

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
  /** Every template that it names by a literal: its parent, includes and partials. */
  templates: string[];
}

/** What one template refers to and defines, from its own text alone. `viewRenders` says that `view.partial()` names a template. */
export function referencesOf(body: Statement[], registry: Registry, viewRenders = false): References {
  const found: References = { used: [], macros: [], variables: [], templates: [] };
  /** A template that `view.exists()` asks about may be missing. */
  const optional = new Set<string | undefined>();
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
  const link = (node: Expression): void => void found.templates.push(...[stringOf(node) ?? []].flat());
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
      case 'Extends':
        return link(node.parent);
      case 'Include':
        // One without parameters is inlined, so the linker looks for it.
        return node.params ? useLiteral('templates', node.template) : link(node.template);
      case 'Is': {
        const name = node.right.type === 'Name' ? node.right.name : calledName(node.right);
        use('tests', name, node.right);
        return name === undefined ? undefined : [node.left, ...argumentsOf(node.right)];
      }
      case 'Call': {
        const name = calledName(node);
        use('functions', name, node, node.args);
        const [first, ofView] = [node.args[0]?.expr, viewMethod(node.callee)];
        if (name === 'partial' || (viewRenders && /^(?:get)?partial$/.test(ofView)))
          useLiteral('templates', first);
        if (first && (ofView === 'exists' || ofView === 'has')) optional.add(stringOf(first));
        if (name && registry.find('functions', name)?.namesConstant) useLiteral('constants', first);
        return name === undefined ? undefined : argumentsOf(node);
      }
      default:
        return undefined;
    }
  });
  for (const { kind, name } of found.used) if (kind === 'templates') found.templates.push(name);
  return {
    ...found,
    used: found.used.filter(({ kind, name }) => kind !== 'templates' || !optional.has(name)),
  };
}

/** The method in `view.name` and `this.view.name`, in lower case. */
function viewMethod(callee: Expression): string {
  if (callee.type !== 'Attribute') return '';
  const { object } = callee;
  const isOfThis = object.type === 'Attribute' && object.name === 'view' && isName(object.object, 'this');
  return isOfThis || isName(object, 'view') ? callee.name.toLowerCase() : '';
}
