import type { Argument, Expression, ExpressionOf } from '../../syntax/ast.js';
import { calledName } from '../tree.js';
import { argumentsOf, filterArguments, invoke, outside } from './arguments.js';
import type { Code, Mode } from './code.js';
import { compiledValue, isCompilable } from './compiled-calls.js';
import type { Emitter } from './emitter.js';
import { extendedCall } from './hooks.js';
import { negate, operate } from './operators.js';
import { quote } from './writer.js';

/** `input|name(…)` */
export function filter(g: Emitter, node: ExpressionOf<'Filter'>, mode: Mode): Code {
  const { registry, extensions } = g.program.options;
  const { name, input, args } = node;
  const definition = registry.find('filters', name);
  if (isCompilable(g, node)) return compiledValue(g, node, mode);
  const { codes, extended } = extendedCall(g, 'compileFilter', name, [{ expr: input }, ...args], node, () =>
    filterArguments(g, node, mode),
  );
  if (extended) return extended;
  if (!definition) throw g.error(registry.unknown('filters', name, extensions.names('compileFilter')), node);
  const operands = codes();
  const call = invoke(g, g.program.bind('filter', name), 'ctx', operands, node);
  const result = g.awaited(outside(g, call, 'filters', name), node);
  const isFixed = !definition.needsRender && operands.every((operand) => operand.constant);
  return isFixed ? once(g, result, g.program.fact('filter', name, 'pure')) : result;
}

/** Keeps a pure call's result for later renders, unless it is an object, which someone might change. */
function once(g: Emitter, code: Code, pure: string | false): Code {
  if (!pure) return code;
  const [memo, result] = [g.program.constant('memo', '{ value: undefined }'), g.temp()];
  const keep = `${pure} && typeof ${result} !== "object" && (${memo}.value = ${result})`;
  return { js: `(${memo}.value ?? (${result} = ${code.js}, ${keep}, ${result}))` };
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
  const definition = name === undefined ? undefined : registry.find('tests', name);
  if (definition?.yields && right.type === 'Name') return yieldingTest(g, left, right);
  if (name !== undefined && definition && !definition.yields) {
    const args: Argument[] = right.type === 'Call' ? right.args : [];
    const subject = g.expression(left, { asking: g.program.fact('test', name, 'asks') });
    const result = invoke(g, g.program.bind('test', name), 'ctx', [subject, ...argumentsOf(g, args)], right);
    return {
      js: g.call('truthy', [g.awaited(outside(g, result, 'tests', name), right).js]),
      kind: 'boolean',
    };
  }
  if (right.type === 'Name') {
    const args = [g.expression(left).js, quote(right.name), g.expression(right).js, g.at(right)];
    return { js: `${g.program.use('is')}(ctx, ${args.join(', ')})`, kind: 'boolean' };
  }
  const isCallable = name === undefined || g.program.macros.has(name) || registry.hasFunction(name);
  if (!isCallable && registry.isMisspeltTest(name)) throw g.error(registry.unknown('tests', name), right);
  return operate(g, '==', g.expression(left), g.expression(right), node);
}

/** `value is number`, where a variable called `number` makes it a comparison. */
function yieldingTest(g: Emitter, left: Expression, right: ExpressionOf<'Name'>): Code {
  const [subject, other] = [g.temp(), g.temp()];
  const first = `${subject} = ${g.expression(left).js}`;
  const read = `${other} = ${g.expression(right, { asking: true }).js}`;
  // A macro's parameter is a variable even where the call left it out.
  const exists = g.variables.isCertain(right.name) ? `(${read}, true)` : `(${read}) !== undefined`;
  const isVariable = `${g.program.fact('test', right.name, 'yields')} && ${exists}`;
  const compared = operate(g, '==', { js: subject }, { js: other }, right).js;
  const tested = g.awaited(
    invoke(g, g.program.bind('test', right.name), 'ctx', [{ js: subject }], right),
    right,
  ).js;
  return { js: `(${first}, ${isVariable} ? ${compared} : ${g.call('truthy', [tested])})`, kind: 'boolean' };
}
