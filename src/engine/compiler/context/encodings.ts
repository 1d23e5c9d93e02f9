import type { Registry } from '../../runtime/registry.js';
import type { Assignment, Expression } from '../../syntax/ast.js';
import { calledName, isName, stringOf } from '../tree.js';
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
  /** The variables that are known to be encoded, at the statement being drawn. A literal suits any encoding. */
  #variables = new Map<string, Encoding | 'literal'>();

  /** The strings that the template has given each variable so far, on any way. */
  readonly #strings = new Map<string, string[]>();

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  assign({ target, operator, value }: Assignment): void {
    const strings = operator || target.path.length > 0 ? [] : this.stringsOf(value);
    if (strings.length > 0)
      this.#strings.set(target.name, [...new Set([...(this.#strings.get(target.name) ?? []), ...strings])]);
    const encoding = value.type === 'Literal' ? 'literal' : this.of(value);
    // In a variable, raw text is markup like any other.
    if (encoding === undefined || encoding === 'raw' || operator || target.path.length > 0)
      this.forget([target.name]);
    else this.#variables.set(target.name, encoding);
  }

  /** The template's own strings among the values that an expression may have. */
  stringsOf(node: Expression): string[] {
    if (node.type === 'Name') return this.#strings.get(node.name) ?? [];
    if (node.type === 'Conditional')
      return [node.consequent, node.alternate].flatMap((way) => this.stringsOf(way));
    const string = stringOf(node.type === 'Fallback' ? node.right : node);
    return string === undefined ? [] : [string];
  }

  forget(names: Iterable<string> = [...this.#variables.keys()]): void {
    for (const name of names) this.#variables.delete(name);
  }

  /** Has `fork` run each way, and keeps what holds after all of them. */
  either(ways: (() => void)[], fork: (ways: (() => void)[]) => void): void {
    const before = this.#variables;
    const results: (typeof before)[] = [];
    fork(
      ways.map((way) => () => ((this.#variables = new Map(before)), way(), results.push(this.#variables))),
    );
    for (const name of [...this.#variables.keys()]) {
      const kinds = new Set(results.map((result) => result.get(name)));
      if (kinds.size > 1) kinds.delete('literal');
      const [kind] = kinds;
      if (kind && kinds.size === 1) this.#variables.set(name, kind);
      else this.#variables.delete(name);
    }
  }

  of(node: Expression): Encoding | undefined {
    if (node.type === 'Name') {
      const encoding = this.#variables.get(node.name);
      return encoding === 'literal' ? undefined : encoding;
    }
    if (node.type === 'Concat') {
      // 'q=' ~ words|url_encode
      const values = node.parts.filter((part) => part.type !== 'Literal');
      return values.length > 0 && values.every((part) => this.of(part) === 'query') ? 'query' : undefined;
    }
    if (node.type === 'Call') {
      const { callee } = node;
      if (callee.type === 'Attribute' && isService(callee.object, 'escaper'))
        return STRATEGIES.get(callee.name.toLowerCase().replace('escape', ''));
      if (callee.type === 'Attribute' && isService(callee.object, 'url')) return 'address';
      return this.#registry.find('functions', calledName(node) ?? '')?.encodes;
    }
    if (node.type === 'Fallback') {
      const left = this.of(node.left);
      return node.right.type === 'Literal' || left === this.of(node.right) ? left : undefined;
    }
    if (node.type !== 'Filter') return undefined;
    const { encodes, keepsMarkup } = this.#registry.find('filters', node.name) ?? {};
    const [argument] = node.args;
    if (encodes === undefined) {
      const addsData = node.args.some(({ expr }) => expr.type !== 'Literal');
      return keepsMarkup && !addsData ? this.of(node.input) : undefined;
    }
    if (encodes !== 'html') return encodes;
    // In onclick="take({{ data|json_encode|e }})" the value is still JSON.
    const inner = this.of(node.input);
    return (
      STRATEGIES.get(argument && stringOf(argument.expr)) ?? (inner === 'raw' ? undefined : inner) ?? 'html'
    );
  }
}

export function isService(node: Expression, name: string): boolean {
  return (
    isName(node, name) || (node.type === 'Attribute' && node.name === name && isName(node.object, 'this'))
  );
}
