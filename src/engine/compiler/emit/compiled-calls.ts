// A built-in with `compile` is shown a call's literal arguments once, when the template is loaded:
//
//   const arguments1 = (values) => [values[0], values[1], { class: "c" }];
//   const call2 = compileCall(function_link_to$compile, arguments1, 2);
//
// The call then passes only the other values. If that gives nothing, it is made in the ordinary way.
import type { Definition } from '../../runtime/definition.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { printingNothing, soleEscaper } from '../context/emit-values.js';
import { notesOf } from '../context/landing.js';
import { calledName, childrenOf, contains, stringOf } from '../tree.js';
import { filterArguments, functionArguments, spilling } from './arguments.js';
import type { Code, Mode } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { print, printed } from './output.js';
import { quote } from './writer.js';

type Call = ExpressionOf<'Call' | 'Filter'>;

function meaningOf(
  g: Emitter,
  node: Call,
): { kind: 'filter' | 'function'; name: string; definition: Definition | undefined } {
  const kind = node.type === 'Filter' ? 'filter' : 'function';
  const name = node.type === 'Filter' ? node.name : (calledName(node) ?? '');
  return { kind, name, definition: g.program.options.registry.find(`${kind}s`, name) };
}

export function isCompilable(g: Emitter, node: Call): boolean {
  const { extensions } = g.program.options;
  const { kind, name, definition } = meaningOf(g, node);
  if (!definition?.compile || (kind === 'function' && g.program.macros.has(name))) return false;
  // Named arguments run last in an ordinary call.
  const isInOrder = node.args.every(
    (arg, at) => arg.name !== undefined || node.args[at - 1]?.name === undefined,
  );
  const hook = kind === 'filter' ? 'compileFilter' : 'compileFunction';
  return isInOrder && !extensions.has('resolveExpression') && !extensions.mayCompile(hook, name);
}

/** The call as an expression. */
export function compiledValue(g: Emitter, node: Call, mode: Mode = {}): Code {
  const { quick, ordinary } = bothWays(g, node, mode);
  if (meaningOf(g, node).definition?.compilesToMarkup)
    return markupOr(g, quick(), 'Markup', ordinary(), node);
  return { js: `(${quick()} ?? ${ordinary().js})` };
}

/** For `{{ call }}` on its own, has the call print itself with the text before it, and says whether it does. */
export function printsItself(g: Emitter, node: Expression): boolean {
  if (node.type !== 'Call' && node.type !== 'Filter') return false;
  const { definition } = meaningOf(g, node);
  if (!(definition?.compilesToMarkup ?? definition?.compilesToText) || !isCompilable(g, node)) return false;
  const { autoescape } = g.around.place;
  const { landing, aside } = notesOf(node);
  // What an argument prints there has to be checked.
  if (aside !== undefined && contains(childrenOf(node), 'Call')) return false;
  const escaper = landing ? soleEscaper(landing, definition) : autoescape ? 'html' : 'text';
  if (!escaper) return false;
  const { quick, ordinary } = bothWays(g, node, { trusted: autoescape });
  // An argument that prints must come after that text.
  const before = g.spills ? '' : g.writer.takeText();
  const otherwise = printed(g, printingNothing(g, node, ordinary), node).js;
  const attempt = quick(quote(before), g.program.use(escaper));
  g.spills = true;
  print(g, [{ js: `(${attempt} ?? (${before && `out += ${quote(before)}, `}${otherwise}))` }]);
  return true;
}

/** The HTML that `quick` gives, as markup, or else what `ordinary` gives. */
export function markupOr(
  g: Emitter,
  quick: string,
  type: 'Markup' | 'Echo',
  ordinary: Code,
  node: Expression,
): Code {
  const html = g.temp();
  return {
    js: `((${html} = ${quick}) !== undefined ? new ${g.call(type, [html])} : ${ordinary.js})`,
    html: `(${quick} ?? ${printed(g, ordinary, node).js})`,
  };
}

/** `quick` works out the arguments and tries the compiled call. `ordinary` may follow it. */
function bothWays(g: Emitter, node: Call, mode: Mode) {
  const { program } = g;
  const { kind, name } = meaningOf(g, node);
  const { args, lifted } = withHoles(g, node, (lift) =>
    node.type === 'Filter' ? filterArguments(g, node, mode, lift) : functionArguments(g, name, node, lift),
  );
  const list = program.constant('arguments', `(values) => [${args.join(', ')}]`);
  const values = lifted.length > 0 ? g.temp() : program.use('NO_VALUES');
  const meaning = program.bind(kind, name);
  // A macro or a variable can come before a function, and neither is known yet.
  const rivals = kind === 'function' && `${meaning}, ${g.variables.read(name)}`;
  return {
    quick: (...printing: string[]): string => {
      const compile = program.fact(kind, name, 'compile') as string;
      const call = program.constant(
        'call',
        g.call('compileCall', [compile, list, `${lifted.length}`, ...printing]),
      );
      const attempt = `${call}(ctx, ${values})`;
      // With the null, V8 never takes it for an array of numbers, which would be converted on every read.
      const prepare = lifted.length > 0 ? `${values} = [${lifted.join(', ')}, null], ` : '';
      return `(${prepare}${g.at(node)}, ${rivals ? `${g.program.use('meansBuiltIn')}(ctx, ${rivals}) ? ${attempt} : undefined` : attempt})`;
    },
    ordinary: (): Code => {
      const hasNamed = node.args.some((arg) => arg.name !== undefined);
      const callee = rivals ? `${g.program.use('callee')}(ctx, ${rivals}, frame, ${hasNamed})` : meaning;
      const code = g.awaited(`${callee}.call(ctx, ...${list}(${values}))`, node);
      return rivals ? spilling(g, code.js) : code;
    },
  };
}

/** The code for the arguments, which reads all that is no literal from `values`, and the code for those values. */
function withHoles(
  g: Emitter,
  node: Call,
  emit: (lift: Mode['lift']) => Code[],
): { args: string[]; lifted: string[] } {
  const lifted: string[] = [];
  const hole = (js: string): string => `values[${lifted.push(js) - 1}]`;
  const isWhole = (argument: Expression): boolean =>
    (node.type === 'Filter' && argument === node.input) ||
    node.args.some(({ name, expr }) => name === undefined && expr === argument);
  const codes = emit((argument, mode, onlyLooks) => {
    if (argument.type === 'Array' && argument.items.every(({ key }) => !key || key.type === 'Literal'))
      return g.expression(argument, mode);
    const framed = node.type === 'Call' && !mode.trusted && !mode.pattern && framedValue(argument);
    if (framed) {
      // 'posts/' ~ id. Only `id` is passed, so that what comes before it is dealt with once.
      const [before, after] = [quote(framed.before), quote(framed.after)];
      const value = g.call('middle', [g.expression(framed.value).js], argument);
      return { js: g.call('between', [before, hole(value), after]) };
    }
    const code = kept(g, argument, { ...mode, lift: undefined }, onlyLooks);
    if (code.constant) return code;
    return {
      js: hole(!code.kind && !g.async && isWhole(argument) ? settled(g, code.js, node) : code.js),
    };
  });
  return { args: codes.map(({ js }) => js), lifted };
}

/** The first look for a promise is written out, because one that all calls shared would be a slow lookup. */
function settled(g: Emitter, js: string, node: Call): string {
  const [first, again] = g.hold(js);
  return `(typeof ${first} === "object" && ${again}?.then ? ${g.call('settled', [again], node)} : ${again})`;
}

/** The literals at the start and the end of `'text' ~ … ~ 'text'`, and what is between them. The last is optional. */
function framedValue(node: Expression): { before: string; value: Expression; after: string } | undefined {
  if (node.type !== 'Concat' || node.parts.every((part) => part.type === 'Literal')) return undefined;
  const [before, after] = [stringOf(node.parts[0]!), stringOf(node.parts.at(-1)!)];
  const parts = node.parts.slice(1, after === undefined ? undefined : -1);
  return before
    ? { before, value: parts.length > 1 ? { ...node, parts } : parts[0]!, after: after ?? '' }
    : undefined;
}
