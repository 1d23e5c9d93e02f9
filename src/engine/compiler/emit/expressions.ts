import { fitsPlain, isList, toKey, type Key } from '../../runtime/arrays.js';
import { escapeHtml } from '../../runtime/escape.js';
import { text, truthy } from '../../runtime/values.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { update } from './assignments.js';
import { call, filter, test } from './calls.js';
import { constant, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { extendedExpression } from './hooks.js';
import { binary, unary } from './operators.js';
import { attribute, index, name } from './reads.js';
import { objectLiteral } from './writer.js';

export interface Mode {
  /** The template is asking whether the value exists, so `strict` lets it be missing. */
  asking?: boolean;
  /** The value is on its way to the page, so the template's own strings in it are markup. */
  trusted?: boolean;
}

/** An expression whose value is used at once. */
export function expression(g: Emitter, node: Expression, mode: Mode = {}): Code {
  return extendedExpression(g, node) ?? builtIn(g, node, mode);
}

/** An expression whose value something may keep, after which `set a[k]` must not change it. */
export function kept(g: Emitter, node: Expression, mode?: Mode): Code {
  const code = expression(g, node, mode);
  return reachesContainer(g, node) ? { js: `${g.variables.writes}.share(${code.js})` } : code;
}

export function condition(g: Emitter, node: Expression): string {
  return asBoolean(g, expression(g, node), node);
}

export function asBoolean(g: Emitter, code: Code, node: Expression): string {
  if (code.constant) return String(truthy(code.constant.value));
  return code.kind === 'boolean' ? code.js : g.call('truthy', [code.js], code.placed ? undefined : node);
}

function builtIn(g: Emitter, node: Expression, mode: Mode): Code {
  switch (node.type) {
    case 'Literal': {
      const code = constant(node.value);
      const isHtml = mode.trusted && typeof node.value === 'string' && escapeHtml(node.value) !== node.value;
      return isHtml ? { js: `new ${g.call('Markup', [code.js])}`, html: code.js } : code;
    }
    case 'Name':
      return name(g, node, mode);
    case 'Attribute':
      return attribute(g, node, mode);
    case 'Index':
      return index(g, node, mode);
    case 'Slice': {
      const ends = [node.from, node.to].map((end) => (end ? expression(g, end).js : 'null'));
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
      const left = expression(g, node.left, { ...mode, asking: mode.asking || node.operator === '??' }).js;
      if (node.operator === '??') return { js: `(${left} ?? ${expression(g, node.right, mode).js})` };
      const [first, again] = g.hold(left);
      return {
        js: `(${g.call('truthy', [first], node)} ? ${again} : ${expression(g, node.right, mode).js})`,
      };
    }
    case 'Conditional': {
      const test = condition(g, node.test);
      const [yes, no] = [expression(g, node.consequent, mode), expression(g, node.alternate, mode)];
      return { js: `(${test} ? ${yes.js} : ${no.js})`, kind: yes.kind === no.kind ? yes.kind : undefined };
    }
    case 'Concat': {
      const parts = node.parts.map((part) => expression(g, part, { trusted: mode.trusted }));
      if (parts.every((part) => part.constant))
        return constant(parts.map((part) => text(part.constant?.value)).join(''));
      const kind = parts.every((part) => part.kind) ? 'string' : undefined;
      return { js: g.call('concat', [`[${parts.map((part) => part.js).join(', ')}]`], node), kind };
    }
  }
}

/** The expressions of `node` that are a helper's text, and so are read as if they were printed. */
export const helperText = new WeakSet<Expression>();

function array(g: Emitter, { items, ...node }: ExpressionOf<'Array'>, mode: Mode): Code {
  let next = 0;
  const entries = items.map(({ key: keyNode, expr }) => {
    const code = keyNode && expression(g, keyNode);
    const key: Key | undefined = code ? code.constant && toKey(code.constant.value) : next;
    if (typeof key === 'number' && key >= next) next = key + 1;
    return { key, keyJs: code?.js, js: kept(g, expr, { trusted: mode.trusted && helperText.has(expr) }).js };
  });
  const keys = entries.map(({ key }) => key);
  if (isList(keys)) return { js: `[${entries.map(({ js }) => js).join(', ')}]` };
  if (fitsPlain(keys)) return { js: `(${objectLiteral(entries.map(({ key, js }) => [String(key), js]))})` };
  const pairs = entries.map(({ keyJs, js }) => (keyJs ? `[${keyJs}, ${js}]` : `[${js}]`));
  return { js: g.call('arrayOf', [`[${pairs.join(', ')}]`], node) };
}

/** Whether the value may be an array, or part of one, that a `set` changes in place. */
function reachesContainer(g: Emitter, node: Expression): boolean {
  switch (node.type) {
    case 'Name':
      return g.variables.isContainer(node.name);
    case 'Attribute':
    case 'Index':
      return reachesContainer(g, node.object);
    case 'Filter':
      return node.name === 'default' && reachesContainer(g, node.input);
    case 'Fallback':
      return reachesContainer(g, node.left) || reachesContainer(g, node.right);
    case 'Conditional':
      return reachesContainer(g, node.consequent) || reachesContainer(g, node.alternate);
    default:
      return false;
  }
}
