import type { Definition, Kind } from '../../runtime/definition.js';
import type { Argument, ExpressionOf, Position } from '../../syntax/ast.js';
import { both, type Code, type Condition, type Mode } from './code.js';
import type { Emitter } from './emitter.js';
import { kept } from './operands.js';
import { objectLiteral } from './writer.js';

/**
 * A call's arguments. The named ones become one object, which goes last. They never take the second
 * place of a helper that has `texts`, so a hash from a user cannot be mistaken for attributes.
 */
export function argumentsOf(
  g: Emitter,
  args: Argument[],
  callee = '',
  modeAt?: (place: number) => Mode,
  lift?: Mode['lift'],
): Code[] {
  const texts = g.program.options.registry.builtIn('functions', callee)?.texts;
  const positional: Code[] = [];
  const named: [string, string][] = [];
  for (const { name, expr } of args) {
    const trusted = texts?.includes(name ?? positional.length);
    // The other call shape: link_to(['about', '<b>About</b>'])
    const isWhole = name === undefined && positional.length === 0 && expr.type === 'Array';
    const code = kept(g, expr, {
      ...(name === undefined && modeAt?.(positional.length)),
      trusted,
      lift,
      texts: isWhole ? texts : undefined,
    });
    if (name === undefined) positional.push(code);
    else named.push([name, code.js]);
  }
  if (named.length === 0) return positional;
  while (texts && positional.length < 2) positional.push({ js: 'undefined' });
  return [...positional, { js: objectLiteral(named) }];
}

export function functionArguments(
  g: Emitter,
  name: string,
  node: ExpressionOf<'Call'>,
  lift?: Mode['lift'],
): Code[] {
  return argumentsOf(g, node.args, name, (place) => modeOf(g, name, place), lift);
}

/** What a built-in's facts say of the argument at this place. */
function modeOf(g: Emitter, name: string, place: number): Mode {
  const { registry, extensions } = g.program.options;
  const definition = registry.find('functions', name);
  if (place === definition?.changes)
    return { asking: `${g.program.fact('function', name, 'changes')} !== undefined` };
  if (definition?.asks) return { asking: g.program.fact('function', name, 'asks') };
  if (place !== definition?.pattern || extensions.mayCompile('compileFunction', name)) return {};
  const isBuiltIn = `${g.program.fact('function', name, 'pattern')} !== undefined`;
  return { pattern: `(${isBuiltIn} && typeof ${g.variables.read(name)} !== "function")` };
}

/** A filter's input, and then its arguments. */
export function filterArguments(
  g: Emitter,
  { name, input, args }: ExpressionOf<'Filter'>,
  mode: Mode,
  lift?: Mode['lift'],
): Code[] {
  const { registry, extensions } = g.program.options;
  const definition = registry.find('filters', name);
  const fact = (which: keyof Definition) => g.program.fact('filter', name, which);
  const isOurs = !extensions.mayCompile('compileFilter', name);
  const trusted = isOurs && both(mode.trusted, mode.trusted && fact('keepsMarkup'));
  const isPattern = (): Condition => isOurs && `${fact('pattern')} !== undefined`;
  return [
    kept(g, input, { trusted, asking: fact('asks'), lift }, fact('onlyLooks')),
    ...(definition?.chooses && args.every((arg) => arg.name === undefined)
      ? args.map(({ expr }) => kept(g, expr, { trusted, asking: both(mode.asking, fact('chooses')), lift }))
      : argumentsOf(
          g,
          args,
          '',
          (place) => ({ pattern: place + 1 === definition?.pattern && isPattern() }),
          lift,
        )),
  ];
}

/** `callee.call(self, …args)`, with the position set after the last argument has run. */
export function invoke(g: Emitter, callee: string, self: string, args: Code[], node: Position): string {
  const list = args.map(({ js, kind, constant }, index) => {
    const last = index === args.length - 1;
    if (last && constant) return `(${g.at(node)}, ${js})`;
    // A promise must not reach a function that would print it as "[object Promise]".
    return last || !(kind || constant || g.async) ? g.call('settled', [js], node) : js;
  });
  return `${callee}.call(${[self, ...list].join(', ')})`;
}

/** A call that runs the application's code, unless the name is that of a built-in which has not been replaced. */
export function outside(g: Emitter, js: string, kind?: Kind, name = ''): string {
  const { registry } = g.program.options;
  const builtIn = kind && registry.builtIn(kind, name);
  return builtIn && builtIn === registry.find(kind, name) ? js : `ctx.returned(${js})`;
}

/** A macro that returns a value sends its text to the page, ahead of the expression that called it. */
export function spilling(g: Emitter, js: string): Code {
  const result = g.temp();
  g.spills = true;
  return { js: `(${result} = ${js}, out += ctx.spill(), ${result})` };
}
