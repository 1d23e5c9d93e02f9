import { fitsPlain, isList, toKey, type Key } from '../../values/arrays.js';
import { escapeHtml } from '../../values/escape.js';
import { text } from '../../values/conversions.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { stringOf } from '../tree.js';
import { update } from './assignments.js';
import { call } from './calls.js';
import { constant, type Code, type Mode } from './code.js';
import type { Emitter } from './emitter.js';
import { filter, test } from './filters.js';
import { extendedExpression } from './hooks.js';
import { condition, kept } from './operands.js';
import { binary, unary } from './operators.js';
import { attribute, index, name } from './reads.js';
import { objectLiteral } from './writer.js';

/** The code for any expression. The other emitters reach it as `g.expression`. */
export function emitExpression(g: Emitter, node: Expression, mode: Mode): Code {
  return extendedExpression(g, node) ?? builtIn(g, node, mode);
}

function builtIn(g: Emitter, node: Expression, mode: Mode): Code {
  switch (node.type) {
    case 'Literal': {
      const code = constant(node.value);
      if (mode.pattern && node.written !== undefined)
        return { js: `(${mode.pattern} ? ${constant(node.written).js} : ${code.js})`, kind: 'string' };
      const isHtml = mode.trusted && typeof node.value === 'string' && escapeHtml(node.value) !== node.value;
      if (!isHtml) return code;
      const js = `new ${g.call('Markup', [code.js])}`;
      return mode.trusted === true ? { js, html: code.js } : { js: `(${mode.trusted} ? ${js} : ${code.js})` };
    }
    case 'Name':
      return name(g, node, mode);
    case 'Attribute':
      return attribute(g, node, mode);
    case 'Index':
      return index(g, node, mode);
    case 'Slice': {
      const ends = [node.from, node.to].map((end) => (end ? g.expression(end).js : 'null'));
      return { js: g.call('slice', [kept(g, node.object).js, ...ends], node) };
    }
    case 'Array':
      return array(g, node, mode);
    case 'Call':
      return call(g, node);
    case 'Filter':
      return filter(g, node, mode);
    case 'Is':
      return test(g, node);
    case 'Unary':
      return unary(g, node);
    case 'Binary':
      return binary(g, node);
    case 'Update':
      return update(g, node);
    case 'Logical': {
      const operator = node.operator === 'and' ? '&&' : '||';
      return { js: `(${condition(g, node.left)} ${operator} ${condition(g, node.right)})`, kind: 'boolean' };
    }
    case 'Fallback': {
      const left = g.expression(node.left, { ...mode, asking: node.operator === '??' || mode.asking }).js;
      if (node.operator === '??') return { js: `(${left} ?? ${g.expression(node.right, mode).js})` };
      const [first, again] = g.hold(left);
      return {
        js: `(${g.call('truthy', [first], node)} ? ${again} : ${g.expression(node.right, mode).js})`,
      };
    }
    case 'Conditional': {
      const test = condition(g, node.test);
      const [yes, no] = [g.expression(node.consequent, mode), g.expression(node.alternate, mode)];
      return { js: `(${test} ? ${yes.js} : ${no.js})`, kind: yes.kind === no.kind ? yes.kind : undefined };
    }
    case 'Concat': {
      const parts = node.parts.map((part) =>
        g.expression(part, { trusted: mode.trusted, pattern: mode.pattern, stored: mode.stored }),
      );
      if (parts.every((part) => part.constant))
        return constant(parts.map((part) => text(part.constant?.value)).join(''));
      const kind = parts.every((part) => part.kind) ? 'string' : undefined;
      const list = `[${parts.map((part) => part.js).join(', ')}]`;
      const js = mode.stored
        ? g.call('accumulate', [list, 'ctx.limits'], node)
        : g.call('concat', [list], node);
      return { js, kind };
    }
  }
}

function array(g: Emitter, { items, ...node }: ExpressionOf<'Array'>, mode: Mode): Code {
  let next = 0;
  let position = 0;
  const entries = items.map(({ key: keyNode, expr }) => {
    const code = keyNode && g.expression(keyNode);
    const key: Key | undefined = code ? code.constant && toKey(code.constant.value) : next;
    if (typeof key === 'number' && key >= next) next = key + 1;
    const trusted = mode.texts?.includes(keyNode ? (stringOf(keyNode) ?? -1) : position++);
    return { key, keyJs: code?.js, js: kept(g, expr, { trusted, lift: mode.lift }).js };
  });
  const keys = entries.map(({ key }) => key);
  if (isList(keys)) return { js: `[${entries.map(({ js }) => js).join(', ')}]` };
  if (fitsPlain(keys)) return { js: `(${objectLiteral(entries.map(({ key, js }) => [String(key), js]))})` };
  const pairs = entries.map(({ keyJs, js }) => (keyJs ? `[${keyJs}, ${js}]` : `[${js}]`));
  return { js: g.call('arrayOf', [`[${pairs.join(', ')}]`], keys.includes(undefined) ? node : undefined) };
}
