// A built-in with `compile` is shown a call's literal arguments once, when the template is loaded:
//
//   const arguments1 = (values) => [values[0], values[1], { class: "c" }];
//   const call2 = compileCall(function_link_to$compile, arguments1, 2);
//
// The call then passes only the other values. If that gives nothing, it is made in the ordinary way.
import type { Argument, Expression, Position } from '../../syntax/ast.js';
import type { Code, Mode } from './code.js';
import type { Emitter } from './emitter.js';

export interface CompiledCall {
  /** Works out the values, and makes the call the position of errors. It comes first. */
  prepare: string;
  /** Gives a string, or undefined. */
  attempt: string;
  /** The arguments for the ordinary call. */
  spread: string;
}

export function isCompilable(
  g: Emitter,
  kind: 'filter' | 'function',
  name: string,
  args: Argument[],
): boolean {
  const { registry, extensions } = g.program.options;
  if (registry.find(`${kind}s`, name)?.compile === undefined) return false;
  // Named arguments run last in an ordinary call.
  const isInOrder = args.every((arg, index) => arg.name !== undefined || args[index - 1]?.name === undefined);
  const hook = kind === 'filter' ? 'compileFilter' : 'compileFunction';
  return isInOrder && !extensions.has('resolveExpression') && !extensions.mayCompile(hook, name);
}

/** `whole` are the expressions that are whole arguments, and `emit` gives the code for all the arguments. */
export function compiledCall(
  g: Emitter,
  compile: string,
  whole: Expression[],
  node: Position,
  emit: (lift: Mode['lift']) => Code[],
): CompiledCall {
  const lifted: string[] = [];
  const args = emit(({ js, kind }, expression) => {
    const mayBePromise = !kind && !g.async && whole.includes(expression);
    return { js: `values[${lifted.push(mayBePromise ? g.call('settled', [js], node) : js) - 1}]` };
  });
  const list = g.program.constant('arguments', `(values) => [${args.map(({ js }) => js).join(', ')}]`);
  const call = g.program.constant('call', g.call('compileCall', [compile, list, String(lifted.length)]));
  const values = lifted.length > 0 ? g.temp() : g.program.use('NO_VALUES');
  return {
    prepare: lifted.length > 0 ? `${values} = [${lifted.join(', ')}], ${g.at(node)}` : g.at(node),
    attempt: `${call}(ctx, ${values})`,
    spread: `...${list}(${values})`,
  };
}
