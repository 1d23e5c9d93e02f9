import type { Registry } from '../../runtime/registry.js';
import type { Expression } from '../../syntax/ast.js';
import { calledName, isName, stringOf, walk, type Linked } from '../tree.js';
import type { Encoding } from './points.js';

/** The argument of `e('js')`, or the end of a method's name in `escaper.escapeJs(…)`. */
const STRATEGIES = new Map<string | undefined, Encoding>([
  ['js', 'script'],
  ['css', 'style'],
  ['url', 'query'],
]);

/**
 * Finds what the author has encoded by hand. Apart from `raw`, that is only a hint: the escaper for
 * an encoded value is safe whatever the value turns out to be.
 */
export class Encodings {
  readonly #registry: Registry;
  /** The values that each variable is set to. */
  readonly #assigned = new Map<string, Expression[]>();

  constructor(body: Linked[], registry: Registry) {
    this.#registry = registry;
    walk(body, (node) => {
      if (node.type === 'Output') return [];
      for (const { target, value } of node.type === 'Set' ? node.assignments : [])
        this.#assigned.set(target.name, [...(this.#assigned.get(target.name) ?? []), value]);
      return undefined;
    });
  }

  of(node: Expression): Encoding | undefined {
    if (node.type !== 'Name') return this.#stated(node);
    const values = this.#assigned.get(node.name)?.filter((value) => value.type !== 'Literal');
    const [first, ...others] = new Set(values?.map((value) => this.#stated(value)));
    // A variable may also come from the render, so it is never taken to be raw.
    return others.length === 0 && first !== 'raw' ? first : undefined;
  }

  #stated(node: Expression): Encoding | undefined {
    if (node.type === 'Call') {
      const { callee } = node;
      if (callee.type === 'Attribute' && isService(callee.object, 'escaper'))
        return STRATEGIES.get(callee.name.toLowerCase().replace('escape', ''));
      if (callee.type === 'Attribute' && isService(callee.object, 'url')) return 'address';
      return this.#registry.find('functions', calledName(node) ?? '')?.encodes;
    }
    if (node.type === 'Fallback') {
      const left = this.#stated(node.left);
      return node.right.type === 'Literal' || left === this.#stated(node.right) ? left : undefined;
    }
    if (node.type !== 'Filter') return undefined;
    const { encodes, keepsMarkup } = this.#registry.find('filters', node.name) ?? {};
    const [argument] = node.args;
    if (encodes === undefined) {
      const addsData = node.args.some(({ expr }) => expr.type !== 'Literal');
      return keepsMarkup && !addsData ? this.#stated(node.input) : undefined;
    }
    if (encodes !== 'html') return encodes;
    // In onclick="take({{ data|json_encode|e }})" the value is still JSON.
    const inner = this.#stated(node.input);
    return (
      STRATEGIES.get(argument && stringOf(argument.expr)) ?? (inner === 'raw' ? undefined : inner) ?? 'html'
    );
  }
}

function isService(node: Expression, name: string): boolean {
  return (
    isName(node, name) || (node.type === 'Attribute' && node.name === name && isName(node.object, 'this'))
  );
}
