import type { Statement } from '../../syntax/ast.js';
import type { Linked, LinkedOf } from '../tree.js';
import { assign } from './assignments.js';
import { override, plainSuper } from './blocks.js';
import { call } from './calls.js';
import type { Emitter } from './emitter.js';
import { extendedStatement } from './hooks.js';
import { forLoop } from './loops.js';
import { condition, kept } from './operands.js';
import { operate } from './operators.js';
import { output, print, printed } from './output.js';
import { partial } from './partials.js';
import { quote } from './writer.js';

/** Nodes that the linker adds, which extensions know nothing of. */
const INTERNAL = new Set<Linked['type']>(['Inline', 'Override', 'Silent', 'Stop']);

/** Emits any statements. The other emitters reach it as `g.statements`. */
export function emitStatements(g: Emitter, body: Linked[]): void {
  for (const node of body) {
    g.startStatement();
    if (INTERNAL.has(node.type) || !extendedStatement(g, node as Statement)) statement(g, node);
  }
}

function statement(g: Emitter, node: Linked): void {
  const { writer } = g;
  switch (node.type) {
    case 'Text':
      return writer.print(node.text);
    case 'Output':
      return plainSuper(g, node.expr) ? undefined : output(g, node.expr);
    case 'Do': {
      g.echoing = true;
      const { js } = g.expression(node.expr);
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
      const caller = `ctx.caller(${g.closure((inner) => inner.statements(node.body))})`;
      return print(g, [printed(g, call(g, node.call, caller), node.call)]);
    }
    case 'Include':
      return print(g, [{ js: partial(g, node.template, node.params, node.template) }]);
    case 'Cache': {
      const args = [g.expression(node.key).js, node.lifetime ? g.expression(node.lifetime).js : 'undefined'];
      const body = g.closure((inner) => inner.statements(node.body));
      return print(g, [{ js: g.result(`ctx.cache(${args.join(', ')}, ${body}, ${g.at(node)})`) }]);
    }
    case 'Inline':
      return g.inside({ place: node.place }, () => g.statements(node.body));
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
      g.statements(node.body);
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
    g.writer.indented(() => g.branch(body));
  });
  g.writer.line('}');
}

/** JavaScript's `switch` falls through as PHP's does; only the comparison differs. */
function switchStatement(g: Emitter, node: LinkedOf<'Switch'>): void {
  const subject = { js: `subject${g.program.id()}` };
  g.writer.line(`const ${subject.js} = ${g.expression(node.subject).js};`);
  g.writer.block('switch (true) {', () => {
    for (const { test, body } of node.cases) {
      g.startStatement();
      const label = test ? `case ${operate(g, '==', subject, g.expression(test), test).js}` : 'default';
      g.writer.block(`${label}: {`, () => g.branch(body));
    }
  });
}
