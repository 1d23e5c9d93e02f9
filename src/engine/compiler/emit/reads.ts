import { isDirect } from '../../values/access.js';
import type { Expression, ExpressionOf, Position } from '../../syntax/ast.js';
import { isName } from '../tree.js';
import type { Code, Mode } from './code.js';
import type { Emitter, Loop } from './emitter.js';
import { objectLiteral, quote } from './writer.js';

const LOOP_MEMBERS = new Map<string, (loop: Loop) => Code>([
  ['index', ({ index }) => ({ js: `(${index} + 1)`, kind: 'number' })],
  ['index0', ({ index }) => ({ js: index, kind: 'number' })],
  ['revindex', ({ index, length }) => ({ js: `(${length} - ${index})`, kind: 'number' })],
  ['revindex0', ({ index, length }) => ({ js: `(${length} - ${index} - 1)`, kind: 'number' })],
  ['length', ({ length }) => ({ js: length, kind: 'number' })],
  ['first', ({ index }) => ({ js: `(${index} === 0)`, kind: 'boolean' })],
  ['last', ({ index, length }) => ({ js: `(${index} === ${length} - 1)`, kind: 'boolean' })],
]);

export function loopObject(loop: Loop): string {
  return `(${objectLiteral([...LOOP_MEMBERS].map(([member, code]) => [member, code(loop).js]))})`;
}

/** Under `strict`, what was read goes through `check`, unless the template is only asking for it. */
function strictly(g: Emitter, js: string, { asking }: Mode, check: (found: string) => string): string {
  if (!g.program.options.strict || asking === true) return js;
  if (!asking) return check(js);
  const found = g.temp();
  return `(${found} = ${js}, ${asking} ? ${found} : ${check(found)})`;
}

/** A local, then a render variable, then a service, unless a dialect has said that it `isVariable`. */
export function name(g: Emitter, node: Position & { name: string; isVariable?: true }, mode: Mode): Code {
  const { variables } = g;
  if (node.name === 'this')
    throw g.error('"this" needs the name of a service after it, as in this.url', node);
  if (node.name === 'loop' && g.around.loop) return { js: loopObject(g.around.loop) };
  const read = variables.read(node.name);
  if (variables.isCertain(node.name)) return { js: read };

  const inMacro = variables.storage === 'macro';
  let js = `ctx.${inMacro ? 'service' : 'fallback'}(${quote(node.name)}, ${g.at(node)})`;
  if (node.isVariable) js = inMacro ? 'undefined' : `ctx.viewVariable(${quote(node.name)})`;
  js = strictly(g, js, mode, (found) => {
    const known = variables.known(g.program);
    return `ctx.required(${found}, ${quote(node.name)}, ${inMacro ? 'undefined' : 'frame'}, ${known})`;
  });
  const keep = inMacro && !variables.assigned.names.has(node.name) ? undefined : variables.slot(node.name);
  const [first, again] = g.hold(read);
  // A service is never kept in the variable: the fragment cache must see each use of it.
  const [variable, service] = [g.awaited(again, node, { keep }), g.awaited(js, node)];
  return { js: `(${first} !== undefined ? ${variable.js} : ${service.js})` };
}

export function attribute(g: Emitter, node: ExpressionOf<'Attribute'>, mode: Mode): Code {
  const member = isName(node.object, 'loop') ? LOOP_MEMBERS.get(node.name) : undefined;
  if (member && g.around.loop) return member(g.around.loop);
  return read(g, node, { js: quote(node.name), constant: { value: node.name } }, mode);
}

export function index(g: Emitter, node: ExpressionOf<'Index'>, mode: Mode): Code {
  return read(g, node, g.expression(node.index), mode);
}

function read(g: Emitter, node: ExpressionOf<'Attribute' | 'Index'>, key: Code, mode: Mode): Code {
  const checked = g.program.options.strict && mode.asking !== true;
  if (isName(node.object, 'this')) {
    const [first, again] = g.hold(key.constant ? key.js : g.call('text', [key.js]));
    const service = `ctx.service(${first}, ${g.at(node)})`;
    return g.awaited(
      strictly(g, service, mode, (found) => `ctx.required(${found}, ${again}, undefined, [])`),
      node,
    );
  }
  const object = g.expression(node.object, { asking: mode.asking }).js;
  if (!checked && !g.async && !directName(key)) return { js: g.call('item', [object, key.js], node) };
  const { found, holder, name } = member(g, object, key, node);
  const js = strictly(g, found, mode, (value) =>
    g.call('required', [value, holder, name, labelOf(node.object)]),
  );
  return { js: g.awaited(js, node, { holder }).js, placed: true };
}

function directName({ constant }: Code): string | undefined {
  const value = constant?.value;
  return typeof value === 'string' && /^[a-z_]\w*$/i.test(value) && isDirect(value) ? value : undefined;
}

/** Reads a member, and leaves the object and the key at hand. A plain name is read inline, for its own inline cache. */
export function member(g: Emitter, object: string, key: Code, node: Position) {
  const [first, holder] = g.hold(object);
  const [firstName, name] = key.constant ? [key.js, key.js] : g.hold(key.js);
  const direct = directName(key);
  // A getter may throw, so the position is set before the read.
  const inline = (): string =>
    first === holder ? `(${g.at(node)}, ${holder})` : `(${first.slice(1, -1)}, ${g.at(node)}, ${holder})`;
  const found = direct
    ? g.call('attr', [`${inline()}?.${direct}`, holder, name])
    : g.call('item', [first, firstName], node);
  return { found, holder, name };
}

/** How an error names an expression, as a JavaScript string: `"post.author"`, with its quotes. */
export function labelOf(node: Expression): string {
  const path = (part: Expression): string => {
    if (part.type === 'Name') return part.name;
    if (part.type === 'Attribute') return `${path(part.object)}.${part.name}`;
    if (part.type === 'Index') return `${path(part.object)}[…]`;
    return part.type === 'Call' ? `${path(part.callee)}()` : '(…)';
  };
  return quote(`"${path(node)}"`);
}
