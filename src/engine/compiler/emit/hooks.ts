import type { Argument, Expression, Position, Statement } from '../../syntax/ast.js';
import type { CallHook } from '../extensions.js';
import { outside } from './arguments.js';
import type { Code } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';

/** Expressions that an extension is being asked about: if it compiles one itself, it gets the default. */
const asked = new Set<Expression>();

/** Runs an extension, which may call `compiler.expression` meanwhile. */
function consult<T>(g: Emitter, node: Position, ask: () => T): T {
  const { extensions } = g.program.options;
  const outer = extensions.current;
  extensions.current = (inner) => kept(g, inner).js;
  try {
    return ask();
  } catch (error) {
    throw g.error(error, node);
  } finally {
    extensions.current = outer;
  }
}

function asCode(g: Emitter, js: string | undefined, node: Position): Code | undefined {
  return js === undefined ? undefined : g.awaited(outside(g, `(${g.at(node)}, ${js})`), node);
}

export function extendedExpression(g: Emitter, node: Expression): Code | undefined {
  const { extensions } = g.program.options;
  if (!extensions.has('resolveExpression') || asked.has(node)) return undefined;
  asked.add(node);
  try {
    return asCode(
      g,
      consult(g, node, () => extensions.expression(node)),
      node,
    );
  } finally {
    asked.delete(node);
  }
}

/** Offers a call to the extensions. `codes` gives its compiled arguments, which are compiled only once. */
export function extendedCall(
  g: Emitter,
  hook: CallHook,
  name: string,
  args: Argument[],
  node: Position,
  compileArguments: () => Code[],
): { codes: () => Code[]; extended?: Code } {
  const { extensions } = g.program.options;
  if (!extensions.mayCompile(hook, name)) return { codes: compileArguments };
  const codes = compileArguments();
  const resolved = codes.map(({ js }) => js).join(', ');
  return {
    codes: () => codes,
    extended: asCode(
      g,
      consult(g, node, () => extensions.call(hook, name, resolved, args)),
      node,
    ),
  };
}

/** Emits an extension's code for the statement, if one has any. */
export function extendedStatement(g: Emitter, node: Statement): boolean {
  const { extensions } = g.program.options;
  const code = extensions.has('compileStatement')
    ? consult(g, node, () => extensions.statement(node))
    : undefined;
  if (code !== undefined) g.writer.block(`${g.at(node)}; {`, () => g.writer.line(code));
  return code !== undefined;
}
