import type { Registry } from '../runtime/registry.js';
import { targetOf, type Target } from '../syntax/ast.js';
import { calledName, contains, isName, walk, type AnyNode, type LinkedOf } from './tree.js';

export interface Assigned {
  /** Every variable that the statements set. */
  names: Set<string>;
  /** Those with an item set, as in `set a[k] = v`. */
  containers: Set<string>;
}

export function assignedIn(nodes: AnyNode[]): Assigned {
  const assigned: Assigned = { names: new Set(), containers: new Set() };
  const note = ({ name, path }: Target): void => {
    if (name === 'this') return;
    assigned.names.add(name);
    if (path.length > 0) assigned.containers.add(name);
  };
  walk(nodes, (node) => {
    if (node.type === 'Set') for (const { target } of node.assignments) note(target);
    if (node.type === 'Update' || node.type === 'Capture') note(node.target);
    if (node.type === 'Call' && node.changes) note(node.changes);
    if (node.type === 'CallBlock') for (const name of node.params ?? []) assigned.names.add(name);
    if (node.type === 'For') assigned.names.add(node.value).add(node.key ?? node.value);
  });
  return assigned;
}

/** Notes on each call the variable that its function changes, as `sort(list)` does in PHP. */
export function noteChangedArguments(body: AnyNode[], registry: Registry): void {
  if (!registry.changesArguments) return;
  walk(body, (node) => {
    const name = calledName(node);
    const place = name === undefined ? undefined : registry.find('functions', name)?.changes;
    if (node.type !== 'Call' || place === undefined) return;
    const argument = node.args[place];
    if (argument) node.changes = targetOf(argument.expr);
  });
}

export function hasReturn(macro: LinkedOf<'Macro'>): boolean {
  return contains(macro.body, 'Return');
}

export interface LoopUse {
  /** Whether the body needs the number of items before it starts. */
  total: boolean;
  /** Whether it holds a block that is joined at run time, and so must find `loop` among the variables. */
  exposed: boolean;
}

export function loopUse(loop: LinkedOf<'For'>): LoopUse {
  const use = { total: false, exposed: false };
  walk(loop.body, (node) => {
    if (node.type === 'For') return [node.iterable, ...node.otherwise];
    if (node.type === 'Attribute' && isName(node.object, 'loop')) {
      use.total ||= !['index', 'index0', 'first'].includes(node.name);
      return [];
    }
    if (node.type === 'Block') use.exposed = true;
    use.total ||= use.exposed || isName(node, 'loop');
    return undefined;
  });
  return use;
}
