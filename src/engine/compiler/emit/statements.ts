import { targetOf, type Expression, type Statement } from '../../syntax/ast.js';
import { assignedIn } from '../analyse.js';
import type { Linked, LinkedOf } from '../tree.js';
import { assign } from './assignments.js';
import { override, plainSuper } from './blocks.js';
import { printsItself } from './compiled-calls.js';
import { callBlock, capture, push } from './components.js';
import type { Emitter } from './emitter.js';
import { extendedStatement } from './hooks.js';
import { forLoop } from './loops.js';
import { condition, kept } from './operands.js';
import { operate } from './operators.js';
import { controlling, deciding } from './origins.js';
import { output, print } from './output.js';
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
      g.printing = node.expr;
      return plainSuper(g, node.expr) || printsItself(g, node.expr) ? undefined : output(g, node.expr);
    case 'Do': {
      g.echoing = true;
      const js = deciding(g, changedBy(node.expr), () => g.expression(node.expr).js);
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
    case 'CallBlock':
      return callBlock(g, node);
    case 'Capture':
      return capture(g, node);
    case 'Push':
      return push(g, node);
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
    case 'Slot':
    case 'Macro':
    case 'Extends':
    case 'Autoescape':
      throw new Error(`The linker left a ${node.type} in the tree`);
  }
}

/** The variables that a `do` may change: those that it sets, and the one whose method it gives arguments. */
function changedBy(node: Expression): string[] {
  const owner = node.type === 'Call' && node.args.length > 0 ? targetOf(node.callee) : undefined;
  return [...assignedIn([node]).names, ...(owner?.path.length ? [owner.name] : [])];
}

function ifStatement(g: Emitter, node: LinkedOf<'If'>): void {
  node.branches.forEach(({ test, body }, index) => {
    g.startStatement();
    g.writer.line(
      `${index > 0 ? '} else ' : ''}${test ? `if (${controlling(g, node, () => condition(g, test))}) ` : ''}{`,
    );
    g.writer.indented(() => g.branch(body));
  });
  g.writer.line('}');
}

/** JavaScript's `switch` falls through as PHP's does; only the comparison differs. */
function switchStatement(g: Emitter, node: LinkedOf<'Switch'>): void {
  const subject = { js: `subject${g.program.id()}` };
  g.writer.line(`const ${subject.js} = ${controlling(g, node, () => g.expression(node.subject).js)};`);
  g.writer.block('switch (true) {', () => {
    for (const { test, body } of node.cases) {
      g.startStatement();
      const label = test
        ? `case ${controlling(g, node, () => operate(g, '==', subject, g.expression(test), test).js)}`
        : 'default';
      g.writer.block(`${label}: {`, () => g.branch(body));
    }
  });
}
