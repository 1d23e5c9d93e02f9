import type { Expression, Statement } from '../../syntax/ast.js';
import { calledName, type Linked, type LinkedOf, type Override } from '../tree.js';
import { assign } from './assignments.js';
import { call, partial } from './calls.js';
import type { Emitter } from './emitter.js';
import { condition, expression, kept } from './expressions.js';
import { extendedStatement } from './hooks.js';
import { forLoop } from './loops.js';
import { operate } from './operators.js';
import { output, print, printed } from './output.js';
import { quote } from './writer.js';

/** Nodes that the linker adds, which extensions know nothing of. */
const INTERNAL = new Set<Linked['type']>(['Inline', 'Override', 'Silent', 'Stop']);

export function statements(g: Emitter, body: Linked[]): void {
  for (const node of body) {
    g.startStatement();
    if (INTERNAL.has(node.type) || !extendedStatement(g, node as Statement)) statement(g, node);
  }
}

/** Statements that may not run. */
export function branch(g: Emitter, body: Linked[]): void {
  g.variables.maybe(() => statements(g, body));
}

function statement(g: Emitter, node: Linked): void {
  const { writer } = g;
  switch (node.type) {
    case 'Text':
      return writer.print(node.text);
    case 'Output':
      return isPlainSuper(g, node.expr) ? override(g, parentOf(g)) : output(g, node.expr);
    case 'Do': {
      g.echoing = true;
      const { js } = expression(g, node.expr);
      g.echoing = false;
      return writer.line(`${js};`);
    }
    case 'Set':
      return node.assignments.forEach((assignment) => assign(g, assignment));
    case 'If':
      return ifStatement(g, node);
    case 'Switch':
      return switchStatement(g, node);
    case 'For':
      return forLoop(g, node);
    case 'Break':
      return writer.line('break;');
    case 'Continue':
      return writer.line('continue;');
    case 'Return':
      return writer.line(`return ${node.expr ? kept(g, node.expr).js : 'null'};`);
    case 'CallBlock': {
      const caller = `ctx.caller(${g.closure((inner) => statements(inner, node.body))})`;
      return print(g, [printed(g, call(g, node.call, caller), node.call)]);
    }
    case 'Include':
      return print(g, [{ js: partial(g, node.template, node.params, node.template) }]);
    case 'Cache': {
      const args = [
        expression(g, node.key).js,
        node.lifetime ? expression(g, node.lifetime).js : 'undefined',
      ];
      const body = g.closure((inner) => statements(inner, node.body));
      return print(g, [{ js: g.result(`ctx.cache(${args.join(', ')}, ${body}, ${g.at(node)})`) }]);
    }
    case 'Inline':
      return g.inside({ place: node.place }, () => statements(g, node.body));
    case 'Override':
      return override(g, node);
    case 'Block':
      return print(g, [{ js: g.result(`chain.block(${quote(node.name)}, undefined, ${g.at(node)})`) }]);
    case 'Stop':
      return writer.line(`if (chain.only === ${quote(node.block)}) return;`);
    case 'Silent': {
      if (node.body.length === 0) return;
      const before = `before${g.program.id()}`;
      writer.line(`const ${before} = out;`);
      statements(g, node.body);
      return writer.line(`out = ${before};`);
    }
    case 'Macro':
    case 'Extends':
    case 'Autoescape':
      throw new Error(`The linker left a ${node.type} in the tree`);
  }
}

function ifStatement(g: Emitter, { branches }: LinkedOf<'If'>): void {
  branches.forEach(({ test, body }, index) => {
    g.startStatement();
    g.writer.line(`${index > 0 ? '} else ' : ''}${test ? `if (${condition(g, test)}) ` : ''}{`);
    g.writer.indented(() => branch(g, body));
  });
  g.writer.line('}');
}

/** JavaScript's `switch` falls through as PHP's does; only the comparison differs. */
function switchStatement(g: Emitter, node: LinkedOf<'Switch'>): void {
  const subject = { js: `subject${g.program.id()}` };
  g.writer.line(`const ${subject.js} = ${expression(g, node.subject).js};`);
  g.writer.block('switch (true) {', () => {
    for (const { test, body } of node.cases) {
      g.startStatement();
      const label = test ? `case ${operate(g, '==', subject, expression(g, test), test).js}` : 'default';
      g.writer.block(`${label}: {`, () => branch(g, body));
    }
  });
}

function override(g: Emitter, block: Override | undefined): void {
  if (block) g.inside({ block }, () => statements(g, block.body));
}

function parentOf({ around: { block } }: Emitter): Override | undefined {
  return typeof block === 'object' ? block.parent : undefined;
}

/** `{{ super() }}` on its own: the parent's statements can stand in its place. */
function isPlainSuper(g: Emitter, node: Expression): boolean {
  const { registry, extensions } = g.program.options;
  if (calledName(node) !== 'super' || !parentOf(g) || g.program.macros.has('super')) return false;
  return !registry.slot('super').registered && !extensions.mayCompile('compileFunction', 'super');
}

/** The text of `super()`. It is empty where there is no parent block, as in Phalcon. */
export function superBlock(g: Emitter): string {
  const { block } = g.around;
  if (typeof block === 'string') return g.result(`chain.block(${quote(block)}, blocks)`);
  const parent = parentOf(g);
  return parent ? g.result(`(${g.closure((inner) => override(inner, parent))})()`) : '""';
}
