import { arrange } from '../../runtime/macros.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { calledName, contains } from '../tree.js';
import { argumentsOf, functionArguments, invoke, outside, spilling } from './arguments.js';
import { store } from './assignments.js';
import { superBlock } from './blocks.js';
import { constant, type Code } from './code.js';
import { compiledValue, isCompilable, markupOr } from './compiled-calls.js';
import type { Emitter } from './emitter.js';
import { extendedCall } from './hooks.js';
import { kept } from './operands.js';
import { deciding, giving, tracing } from './origins.js';
import { printed } from './output.js';
import { partial } from './partials.js';
import { labelOf, member } from './reads.js';
import { quote } from './writer.js';

/** `caller` is the code for the body of a `call` tag. */
export function call(g: Emitter, node: ExpressionOf<'Call'>, caller?: string): Code {
  const { echoing } = g;
  g.echoing = false;
  const name = calledName(node);
  const code =
    name === undefined
      ? { js: giving(g, node, () => methodCall(g, node).js) }
      : functionCall(g, name, node, caller);
  g.echoing = echoing;
  if (!echoing) return code;
  const result = g.temp();
  g.spills = true;
  const text = g.call(g.around.place.autoescape ? 'html' : 'text', [g.call('echoed', [result])]);
  return { js: `(${result} = ${code.js}, out += ${text}, ${result})` };
}

function functionCall(g: Emitter, name: string, node: ExpressionOf<'Call'>, caller?: string): Code {
  if (g.program.macros.has(name)) return macroCall(g, name, node, caller);
  if (!caller && isCompilable(g, node)) return compiledValue(g, node);
  const { codes, extended } = extendedCall(g, 'compileFunction', name, node.args, node, () =>
    functionArguments(g, name, node),
  );
  if (extended) return extended;
  if (name === 'caller' && !caller && g.variables.storage === 'macro') return callerCall(g, node, codes);
  const isSyntax = (name === 'partial' || name === 'super') && !caller;
  if (!isSyntax || g.program.options.registry.slot(name).registered)
    return lookedUpCall(g, name, node, codes, caller);
  const own = echo(g, name === 'super' ? superBlock(g) : partialCall(g, node));
  if (!g.program.options.portable) return own;
  const replaced = lookedUpCall(g, name, node, codes);
  const choose = (theirs: string, ours?: string): string =>
    `(${g.program.bind('function', name)}.registered ? ${theirs} : ${ours})`;
  return { js: choose(replaced.js, own.js), html: choose(printed(g, replaced, node).js, own.html) };
}

/** `caller(…)` runs the body of the `call` tag directly, unless the name has been given another meaning. */
function callerCall(g: Emitter, node: ExpressionOf<'Call'>, codes: () => Code[]): Code {
  const ordinary = (): Code => lookedUpCall(g, 'caller', node, codes);
  // The arguments are emitted twice, which must not multiply.
  if (
    contains(
      node.args.map(({ expr }) => expr),
      'Call',
    )
  )
    return ordinary();
  const body = `${g.program.use('callerBody')}(ctx, ${g.program.bind('function', 'caller')}, ${g.variables.read('caller')}, ${g.at(node)})`;
  const args = node.args.length === 0 ? [] : passing(g, codes);
  return markupOr(g, g.result(invoke(g, `${body}?`, 'ctx', args, node)), 'Echo', ordinary(), node);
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
  codes: () => Code[],
  caller?: string,
): Code {
  const definition = g.program.options.registry.find('functions', name);
  const meaning = g.program.bind('function', name);
  const hasSlots = name === 'slot' && g.variables.storage === 'macro';
  const emit = (): string => {
    const lookup = [
      hasSlots ? g.call('withSlots', [meaning, g.variables.read('caller')]) : meaning,
      g.variables.read(name),
      'frame',
      node.args.some((arg) => arg.name !== undefined),
      caller ?? 'undefined',
    ];
    const callee = `${g.program.use('callee')}(ctx, ${lookup.join(', ')}, ${g.at(node)})`;
    // A name with no definition may be a macro of another template.
    const args = definition || node.args.length === 0 ? codes() : passing(g, codes);
    return g.awaited(outside(g, invoke(g, callee, 'ctx', args, node), 'functions', name), node).js;
  };
  if (definition?.changes !== undefined) return spilling(g, changing(g, node, emit));
  const isOurs = definition && !g.program.options.registry.slot(name).registered;
  const isEarly = definition?.late && !printsAsItIs(g, g.printing, node);
  const js = isOurs ? emit() : giving(g, node, emit);
  return spilling(g, isEarly ? g.call('notLate', [js], node) : js);
}

/** Whether an output tag does nothing with the value of `part` but print it. */
function printsAsItIs(g: Emitter, whole: Expression | undefined, part: Expression): boolean {
  const passesOn = (inner: Expression): boolean => printsAsItIs(g, inner, part);
  switch (whole?.type) {
    case 'Concat':
      return whole.parts.some(passesOn);
    case 'Conditional':
      return passesOn(whole.consequent) || passesOn(whole.alternate);
    case 'Fallback':
      return passesOn(whole.right);
    case 'Filter':
      return (
        g.program.options.registry.find('filters', whole.name)?.encodes === 'raw' && passesOn(whole.input)
      );
    default:
      return whole === part;
  }
}

/** Arguments that tell the macro which gets them whether they are personal. */
function passing(g: Emitter, codes: () => Code[]): Code[] {
  const { result, start, isPersonal } = tracing(g, codes);
  const last = g.temp();
  return result.map(({ js, kind }, index) => {
    const value = index === 0 ? `(${start}, ${js})` : js;
    if (index < result.length - 1) return { js: value, kind };
    return { js: `(${last} = ${value}, ctx.personalArguments = ${isPersonal}, ${last})`, kind };
  });
}

/** A call that changes one of its arguments: the new value goes to the variable, if it is one. */
function changing(g: Emitter, { changes }: ExpressionOf<'Call'>, emit: () => string): string {
  const result = g.temp();
  const called = deciding(g, changes ? [changes.name] : [], emit);
  const write = changes ? `${store(g, changes, () => ({ js: `${result}.value` }))}, ` : '';
  return `((${result} = ${called}) instanceof ${g.program.use('Changed')} ? (${write}${result}.result) : ${result})`;
}

/** A call to a macro that this template or its parents define. */
function macroCall(g: Emitter, name: string, node: ExpressionOf<'Call'>, caller = 'undefined'): Code {
  const macro = g.program.macros.get(name)!;
  const {
    result: codes,
    start,
    isPersonal,
  } = tracing(g, () => node.args.map((arg) => ({ ...arg, js: kept(g, arg.expr).js })));
  const positional = codes.filter((arg) => arg.name === undefined).map(({ js }) => js);
  const named = Object.fromEntries(codes.flatMap(({ name, js }) => (name === undefined ? [] : [[name, js]])));
  let args: string[];
  try {
    args = arrange(macro, positional, named).map((js) => js ?? 'undefined');
  } catch (error) {
    throw g.error(error, node);
  }
  const isFixed = node.args.every(({ expr }) => expr.type === 'Literal');
  const list = [
    isFixed ? caller : `(${start}, ${caller})`,
    ...args,
    `ctx.personalArguments = ${isFixed ? 'false' : isPersonal}`,
    g.at(node),
  ];
  const js = g.result(`macro_${name}(ctx, frame, ${list.join(', ')})`);
  if (macro.returns) return spilling(g, js);
  return echo(g, g.variables.storage === 'macro' ? `ctx.nested(${js})` : js);
}

function echo(g: Emitter, html: string): Code {
  return { js: `new ${g.call('Echo', [html])}`, html };
}

function methodCall(g: Emitter, node: ExpressionOf<'Call'>): Code {
  const { callee, args } = node;
  if (callee.type !== 'Attribute' && callee.type !== 'Index') {
    const target = g.call('callable', [g.expression(callee).js], node);
    return g.awaited(outside(g, invoke(g, target, 'undefined', argumentsOf(g, args), node)), node);
  }
  const object = kept(g, callee.object).js;
  const key = callee.type === 'Attribute' ? constant(callee.name) : g.expression(callee.index);
  const { found, holder, name } = member(g, object, key, node);
  const label = labelOf(callee.object);
  let target = g.call('method', [found, holder, name, label]);
  if (callee.type === 'Attribute' && (callee.object.type === 'Name' || g.program.options.dialect)) {
    const method = g.temp();
    const variable = callee.object.type === 'Name' ? quote(callee.object.name) : 'undefined';
    const otherwise = `${g.program.use('methodOfVariable')}(ctx, ${method}, ${holder}, ${name}, ${label}, ${variable})`;
    target = `(typeof (${method} = ${found}) === "function" ? ${method} : ${otherwise})`;
  }
  const codes = argumentsOf(g, args, callee.type === 'Attribute' ? callee.name : undefined);
  return g.awaited(outside(g, invoke(g, target, holder, codes, node)), node);
}
