import type { Expression } from '../../syntax/ast.js';
import { calledName, type Override } from '../tree.js';
import type { Emitter } from './emitter.js';
import { output } from './output.js';
import { quote } from './writer.js';

export function override(g: Emitter, block: Override | undefined): void {
  if (block) g.inside({ block }, () => g.statements(block.body));
}

function parentOf({ around: { block } }: Emitter): Override | undefined {
  return typeof block === 'object' ? block.parent : undefined;
}

/** For `{{ super() }}` on its own, emits the parent's statements in its place, and says whether it did. */
export function plainSuper(g: Emitter, node: Expression): boolean {
  const { registry, extensions, portable } = g.program.options;
  if (calledName(node) !== 'super' || !parentOf(g) || g.program.macros.has('super')) return false;
  if (registry.slot('super').registered || extensions.mayCompile('compileFunction', 'super')) return false;
  if (!portable) return (override(g, parentOf(g)), true);
  const replaced = (): void => g.inside({ block: undefined }, () => output(g, node));
  g.writer.block(`if (${g.program.bind('function', 'super')}.registered) {`, replaced, '} else {');
  g.writer.indented(() => g.variables.maybe(() => override(g, parentOf(g))));
  g.writer.line('}');
  return true;
}

/** The text of `super()`. It is empty where there is no parent block, as in Phalcon. */
export function superBlock(g: Emitter): string {
  const { block } = g.around;
  if (typeof block === 'string') return g.result(`chain.block(${quote(block)}, blocks)`);
  const parent = parentOf(g);
  return parent ? g.result(`(${g.closure((inner) => override(inner, parent))})()`) : '""';
}
