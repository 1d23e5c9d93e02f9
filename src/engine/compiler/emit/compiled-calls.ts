// A built-in with `compile` is shown a call's literal arguments once, when the template is loaded:
//
//   const arguments1 = (values) => [values[0], values[1], { class: "c" }];
//   const call2 = compileCall(function_link_to$compile, arguments1, 2);
//
// The call then passes only the other values. If that gives nothing, it is made in the ordinary way.
import type { Argument, Expression, Position } from '../../syntax/ast.js';
import { stringOf } from '../tree.js';
import type { Code, Mode } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { quote } from './writer.js';

export interface CompiledCall {
  /** Works out the values, and makes the call the position of errors. It comes first. */
  prepare: string;
  /** Gives a string, or undefined. Markup starts with the text `before`. */
  attempt(before?: string): string;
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
  const hole = (js: string): string => `values[${lifted.push(js) - 1}]`;
  const args = emit((argument, mode) => {
    if (argument.type === 'Array' && argument.items.every(({ key }) => !key || key.type === 'Literal'))
      return g.expression(argument, mode);
    const framed = !mode.trusted && !mode.pattern && framedValue(argument);
    if (framed) {
      // 'posts/' ~ id. A whole number is passed as it is, and needs neither encoding nor escaping.
      const [before, after] = [quote(framed.before), quote(framed.after)];
      const value = g.call('integerOrJoined', [before, g.expression(framed.value).js, after], argument);
      return { js: g.call('between', [before, hole(value), after]) };
    }
    const code = kept(g, argument, { ...mode, lift: undefined });
    if (code.constant) return code;
    return {
      js: hole(
        !code.kind && !g.async && whole.includes(argument) ? g.call('settled', [code.js], node) : code.js,
      ),
    };
  });
  const list = g.program.constant('arguments', `(values) => [${args.map(({ js }) => js).join(', ')}]`);
  const bind = (before?: string): string =>
    g.program.constant(
      'call',
      g.call('compileCall', [compile, list, String(lifted.length), ...(before ? [quote(before)] : [])]),
    );
  const values = lifted.length > 0 ? g.temp() : g.program.use('NO_VALUES');
  return {
    // With the null, V8 never takes it for an array of numbers, which would be converted on every read.
    prepare: lifted.length > 0 ? `${values} = [${lifted.join(', ')}, null], ${g.at(node)}` : g.at(node),
    attempt: (before) => `${bind(before)}(ctx, ${values})`,
    spread: `...${list}(${values})`,
  };
}

/** The parts of `'text' ~ value` and of `'text' ~ value ~ 'text'`. */
function framedValue(node: Expression): { before: string; value: Expression; after: string } | undefined {
  if (node.type !== 'Concat' || node.parts.length > 3) return undefined;
  const [first, value, last] = node.parts;
  const [before, after] = [stringOf(first!), last ? stringOf(last) : ''];
  return before && value && value.type !== 'Literal' && after !== undefined
    ? { before, value, after }
    : undefined;
}
