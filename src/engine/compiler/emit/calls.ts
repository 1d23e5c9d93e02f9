import { arrange } from '../../runtime/macros.js';
import type { ExpressionOf } from '../../syntax/ast.js';
import { calledName } from '../tree.js';
import { argumentsOf, invoke } from './arguments.js';
import { superBlock } from './blocks.js';
import { constant, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { extendedCall } from './hooks.js';
import { kept } from './operands.js';
import { printed } from './output.js';
import { partial } from './partials.js';
import { labelOf, member } from './reads.js';

/** `caller` is the code for the body of a `call` tag. */
export function call(g: Emitter, node: ExpressionOf<'Call'>, caller?: string): Code {
  const { echoing } = g;
  g.echoing = false;
  const name = calledName(node);
  const code = name === undefined ? methodCall(g, node) : functionCall(g, name, node, caller);
  g.echoing = echoing;
  if (!echoing) return code;
  const result = g.temp();
  g.spills = true;
  const text = g.call(g.around.place.autoescape ? 'html' : 'text', [g.call('echoed', [result])]);
  return { js: `(${result} = ${code.js}, out += ${text}, ${result})` };
}

function functionCall(g: Emitter, name: string, node: ExpressionOf<'Call'>, caller?: string): Code {
  if (g.program.macros.has(name)) return macroCall(g, name, node, caller);
  const { codes, extended } = extendedCall(g, 'compileFunction', name, node.args, node, () =>
    argumentsOf(g, node.args, name),
  );
  if (extended) return extended;
  const isSyntax = (name === 'partial' || name === 'super') && !caller;
  if (!isSyntax || g.program.options.registry.slot(name).registered)
    return lookedUpCall(g, name, node, codes(), caller);
  const own = echo(g, name === 'super' ? superBlock(g) : partialCall(g, node));
  if (!g.program.options.portable) return own;
  const replaced = lookedUpCall(g, name, node, codes());
  const choose = (theirs: string, ours?: string): string =>
    `(${g.program.bind('function', name)}.registered ? ${theirs} : ${ours})`;
  return { js: choose(replaced.js, own.js), html: choose(printed(g, replaced, node).js, own.html) };
}

function partialCall(g: Emitter, node: ExpressionOf<'Call'>): string {
  const [template, params] = node.args.map(({ expr }) => expr);
  if (!template) throw g.error('partial() needs the name of a template', node);
  return partial(g, template, params, node);
}

/** A call whose name gets its meaning at run time. */
function lookedUpCall(
  g: Emitter,
  name: string,
  node: ExpressionOf<'Call'>,
  args: Code[],
  caller?: string,
): Code {
  const hasNamed = node.args.some((arg) => arg.name !== undefined);
  const lookup = [
    g.program.bind('function', name),
    g.variables.read(name),
    'frame',
    hasNamed,
    caller ?? 'undefined',
  ];
  const callee = `ctx.callee(${lookup.join(', ')}, ${g.at(node)})`;
  return spilling(g, g.awaited(invoke(g, callee, 'ctx', args, node), node).js);
}

/** A call to a macro that this template or its parents define. */
function macroCall(g: Emitter, name: string, node: ExpressionOf<'Call'>, caller = 'undefined'): Code {
  const macro = g.program.macros.get(name)!;
  const codes = node.args.map((arg) => ({ ...arg, js: kept(g, arg.expr).js }));
  const positional = codes.filter((arg) => arg.name === undefined).map(({ js }) => js);
  const named = Object.fromEntries(codes.flatMap(({ name, js }) => (name === undefined ? [] : [[name, js]])));
  let args: string[];
  try {
    args = arrange(macro, positional, named).map((js) => js ?? 'undefined');
  } catch (error) {
    throw g.error(error, node);
  }
  const js = g.result(`macro_${name}(${['ctx', 'frame', caller, ...args, g.at(node)].join(', ')})`);
  return macro.returns ? spilling(g, js) : echo(g, js);
}

/** A macro that returns a value sends its text to the page, ahead of the expression that called it. */
function spilling(g: Emitter, js: string): Code {
  const result = g.temp();
  g.spills = true;
  return { js: `(${result} = ${js}, out += ctx.spill(), ${result})` };
}

function echo(g: Emitter, html: string): Code {
  return { js: `new ${g.call('Echo', [html])}`, html };
}

function methodCall(g: Emitter, node: ExpressionOf<'Call'>): Code {
  const { callee, args } = node;
  if (callee.type !== 'Attribute' && callee.type !== 'Index') {
    const target = g.call('callable', [g.expression(callee).js], node);
    return g.awaited(invoke(g, target, 'undefined', argumentsOf(g, args), node), node);
  }
  const object = kept(g, callee.object).js;
  const key = callee.type === 'Attribute' ? constant(callee.name) : g.expression(callee.index);
  const { found, holder, name } = member(g, object, key, node);
  const target = g.call('method', [found, holder, name, labelOf(callee.object)]);
  const codes = argumentsOf(g, args, callee.type === 'Attribute' ? callee.name : undefined);
  return g.awaited(invoke(g, target, holder, codes, node), node);
}
