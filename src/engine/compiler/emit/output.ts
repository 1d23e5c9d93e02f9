import { escapeHtml } from '../../values/escape.js';
import { text } from '../../values/conversions.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { landed } from '../context/emit-values.js';
import { notesOf, takesHtml } from '../context/landing.js';
import { constant, type Code } from './code.js';
import type { Emitter } from './emitter.js';
import { condition, kept } from './operands.js';

/** `{{ … }}` */
export function output(g: Emitter, node: Expression): void {
  print(g, pieces(g, node));
}

/** Appends code that gives strings to the page. */
export function print(g: Emitter, codes: Code[]): void {
  if (g.spills) {
    // `out += x` reads `out` first, and would lose what `x` appends to it.
    const temp = g.temp();
    g.writer.line(`${temp} = ${join(codes)};`);
    g.writer.line(`out += ${temp};`);
    return;
  }
  for (const code of codes) {
    if (code.constant) g.writer.print(text(code.constant.value));
    else g.writer.line(`out += ${code.js};`);
  }
}

/** The strings that an expression prints. Splitting it lets `'<p>' ~ name` escape `name` alone. */
function pieces(g: Emitter, node: Expression): Code[] {
  const { landing, isSplit } = notesOf(node);
  if (landing) return [printed(g, g.expression(node, { trusted: takesHtml(landing) }), node)];
  if (isSplit && node.type === 'Fallback') return [eitherSide(g, node)];
  if (!g.program.options.extensions.has('resolveExpression')) {
    if (node.type === 'Literal') return [constant(text(node.value))];
    if (node.type === 'Concat') return node.parts.flatMap((part) => pieces(g, part));
    if (node.type === 'Filter' && hasPrinter(g, node)) return [throughPrinter(g, node)];
    if (node.type === 'Conditional') {
      const test = condition(g, node.test);
      return [{ js: `(${test} ? ${join(pieces(g, node.consequent))} : ${join(pieces(g, node.alternate))})` }];
    }
  }
  return [printed(g, g.expression(node, { trusted: g.around.place.autoescape }), node)];
}

/** `a ?? b|raw`, whose sides are escaped in different ways. */
function eitherSide(g: Emitter, { operator, left, right, ...at }: ExpressionOf<'Fallback'>): Code {
  const [first, js] = g.hold(g.expression(left, { trusted: true, asking: operator === '??' }).js);
  const test = operator === '??' ? `${first} != null` : g.call('truthy', [first], at);
  return { js: `(${test} ? ${printed(g, { js }, left).js} : ${join(pieces(g, right))})` };
}

function hasPrinter(g: Emitter, { name, args }: ExpressionOf<'Filter'>): boolean {
  const { registry, extensions } = g.program.options;
  return (
    args.length === 0 &&
    registry.find('filters', name)?.prints !== undefined &&
    !extensions.mayCompile('compileFilter', name)
  );
}

/** `{{ value|e }}` makes no Markup, unless the process that runs the code has replaced the filter. */
function throughPrinter(g: Emitter, node: ExpressionOf<'Filter'>): Code {
  const [value, printer] = [g.temp(), g.program.fact('filter', node.name, 'prints')];
  const input = kept(g, node.input).js;
  const replaced = printed(
    g,
    g.awaited(`${g.program.bind('filter', node.name)}.call(ctx, ${value})`, node),
    node,
  );
  return { js: `(${value} = ${input}, ${g.at(node)}, ${printer} ? ${printer}(${value}) : ${replaced.js})` };
}

export function printed(g: Emitter, code: Code, node: Expression): Code {
  const { landing } = notesOf(node);
  if (landing) return landed(g, code, node, landing);
  const { autoescape } = g.around.place;
  if (code.constant)
    return constant(autoescape ? escapeHtml(text(code.constant.value)) : text(code.constant.value));
  if (code.html) return { js: code.html };
  const at = code.placed ? undefined : node;
  const value = g.program.options.strict && !code.kind ? g.call('printable', [code.js], at) : code.js;
  return { js: g.call(autoescape ? 'html' : 'text', [value], at) };
}

function join(codes: Code[]): string {
  return codes.map(({ js }) => js).join(' + ');
}
