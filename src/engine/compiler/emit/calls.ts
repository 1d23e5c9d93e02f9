import { closest } from '../../errors/suggest.js';
import { arrange } from '../../runtime/macros.js';
import { pathOf as templatePath } from '../../runtime/names.js';
import type { Argument, Expression, ExpressionOf, Position } from '../../syntax/ast.js';
import { calledName } from '../tree.js';
import { argumentsOf, invoke } from './arguments.js';
import { constant, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { expression, kept, type Mode } from './expressions.js';
import { extendedCall } from './hooks.js';
import { negate, operate } from './operators.js';
import { member, pathOf } from './reads.js';
import { superBlock } from './statements.js';
import { quote } from './writer.js';

/** Filters that keep markup as markup, so a literal that passes through them stays trusted. */
const KEEP_MARKUP = new Set(
  'trim left_trim right_trim upper uppercase lower lowercase capitalize default nl2br'.split(' '),
);
/** Filters that neither keep their input nor change it. */
const ONLY_LOOK = new Set(['length', 'default', 'join', 'json_encode', 'keys']);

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
  if (
    !caller &&
    (name === 'partial' || name === 'super') &&
    !g.program.options.registry.slot(name).registered
  ) {
    if (name === 'super') return echo(g, superBlock(g));
    const [template, params] = node.args.map(({ expr }) => expr);
    if (!template) throw g.error('partial() needs the name of a template', node);
    return echo(g, partial(g, template, params, node));
  }
  const hasNamed = node.args.some((arg) => arg.name !== undefined);
  const lookup = [
    g.program.bind('function', name),
    g.variables.read(name),
    'frame',
    hasNamed,
    caller ?? 'undefined',
  ];
  const callee = `ctx.callee(${lookup.join(', ')}, ${g.at(node)})`;
  return spilling(g, g.awaited(invoke(g, callee, 'ctx', codes(), node), node).js);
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

/** The text of `partial(…)`, or of an `include` that is not inlined. */
export function partial(
  g: Emitter,
  template: Expression,
  params: Expression | undefined,
  node: Position,
): string {
  const locals = params?.type === 'Array' ? 'undefined' : g.variables.snapshot();
  const args = [templateName(g, template), params ? kept(g, params).js : 'undefined', locals, g.at(node)];
  return g.result(`ctx.partial(frame, ${quote(g.around.place.source.name)}, ${args.join(', ')})`);
}

/** A literal name that is relative is resolved once, here. */
function templateName(g: Emitter, node: Expression): string {
  const code = expression(g, node);
  const name = code.constant?.value;
  if (typeof name !== 'string' || !name.startsWith('.')) return code.js;
  try {
    return quote(templatePath(name, g.around.place.source.name));
  } catch {
    // A name outside the views folders is an error only if it is reached.
    return code.js;
  }
}

function methodCall(g: Emitter, node: ExpressionOf<'Call'>): Code {
  const { callee, args } = node;
  if (callee.type !== 'Attribute' && callee.type !== 'Index') {
    const target = g.call('callable', [expression(g, callee).js], node);
    return g.awaited(invoke(g, target, 'undefined', argumentsOf(g, args), node), node);
  }
  const object = kept(g, callee.object).js;
  const key = callee.type === 'Attribute' ? constant(callee.name) : expression(g, callee.index);
  const { found, holder, name } = member(g, object, key, node);
  const target = g.call('method', [found, holder, name, pathOf(callee.object)]);
  const codes = argumentsOf(g, args, callee.type === 'Attribute' ? callee.name : undefined);
  return g.awaited(invoke(g, target, holder, codes, node), node);
}

export function filter(g: Emitter, node: ExpressionOf<'Filter'>, mode: Mode): Code {
  const { registry, extensions } = g.program.options;
  const { name, input, args } = node;
  const lower = name.toLowerCase();
  const trusted = mode.trusted && KEEP_MARKUP.has(lower) && !extensions.mayCompile('compileFilter', name);
  const { codes, extended } = extendedCall(g, 'compileFilter', name, [{ expr: input }, ...args], node, () => [
    (ONLY_LOOK.has(name) ? expression : kept)(g, input, { trusted, asking: lower === 'default' }),
    ...(lower === 'default' && args.every((arg) => arg.name === undefined)
      ? args.map(({ expr }) => kept(g, expr, { trusted, asking: mode.asking }))
      : argumentsOf(g, args)),
  ]);
  if (extended) return extended;
  if (!registry.find('filters', name)) {
    throw g.error(registry.unknown('filters', name, extensions.names('compileFilter')), node);
  }
  return g.awaited(invoke(g, g.program.bind('filter', name), 'ctx', codes(), node), node);
}

/** `value is test`, `value is test(…)`, or else `==`. */
export function test(g: Emitter, node: ExpressionOf<'Is'>): Code {
  const code = positiveTest(g, node);
  return node.negated ? negate(code) : code;
}

function positiveTest(g: Emitter, node: ExpressionOf<'Is'>): Code {
  const { registry } = g.program.options;
  const { left, right } = node;
  const name = right.type === 'Name' ? right.name : calledName(right);
  if (name !== undefined && registry.find('tests', name)) {
    const args: Argument[] = right.type === 'Call' ? right.args : [];
    const subject = expression(g, left, { asking: ['defined', 'empty'].includes(name.toLowerCase()) });
    const result = invoke(g, g.program.bind('test', name), 'ctx', [subject, ...argumentsOf(g, args)], right);
    return { js: g.call('truthy', [g.awaited(result, right).js]), kind: 'boolean' };
  }
  if (right.type === 'Name') {
    const args = [expression(g, left).js, quote(right.name), expression(g, right).js, g.at(right)];
    return { js: `ctx.is(${args.join(', ')})`, kind: 'boolean' };
  }
  const isCallable = name === undefined || g.program.macros.has(name) || registry.hasFunction(name);
  if (!isCallable && closest(name, registry.names('tests')))
    throw g.error(registry.unknown('tests', name), right);
  return operate(g, '==', expression(g, left), expression(g, right), node);
}
