import type { Site } from '../../errors/source.js';
import type { Code } from '../emit/code.js';
import type { Emitter } from '../emit/emitter.js';
import { quote } from '../emit/writer.js';
import type { AnyNode, Linked } from '../tree.js';
import { escaped } from './emit-steps.js';
import { afterCode, notesOf } from './landing.js';
import type { Escaped } from './pass.js';

/** Who is running, for a `CodeRequest`. A macro and a partial each add one to this. */
const DEPTH = 'ctx.depth + frame.depth';

/** A function's body: its variants as code, each of which returns, and then its HTML. */
export function emitEscaped(
  g: Emitter,
  { body, variants = [], unclosed, notHtml }: Escaped,
  optimised: (body: Linked[]) => Linked[],
): void {
  const { block } = g.around;
  for (const variant of variants) {
    const args = [typeof block === 'string' ? quote(block) : DEPTH, ...variant.offers.map(quote)];
    g.writer.block(`if (ctx.code?.asks(${args.join(', ')})) {`, () => {
      g.branch(optimised(variant.body));
      g.writer.line('return ctx.code.answer(out);');
    });
  }
  if (notHtml) g.writer.line(`throw ${fault(g, notHtml)};`);
  g.statements(optimised(body));
  if (!unclosed) return;
  const remedy = 'closer' in unclosed ? quote(unclosed.closer) : fault(g, unclosed);
  g.writer.line(`out += ${g.call('unclosed', ['ctx', 'frame.depth', remedy])};`);
}

function fault(g: Emitter, { reason, site }: { reason: string; site: Site }): string {
  return `linkage.fault(new ${g.call('VoltError', [quote(reason)])}, sites, ${g.program.site(site)})`;
}

/** Prints the code that `js` gives where the node is noted to ask for some, and any other value with `otherwise`. */
export function askingForCode(
  g: Emitter,
  node: AnyNode,
  js: string,
  otherwise: (value: string) => string,
): string {
  const { code, join } = notesOf(node);
  if (!code) return otherwise(js);
  const [outer, value, printed] = [g.temp(), g.temp(), g.temp()];
  const request = g.call('CodeRequest', [quote(code.wants), join ? quote(join.name) : `${DEPTH} + 1`]);
  const ask = `${outer} = ctx.code, ctx.code = new ${request}, ${value} = ${js}`;
  const take = `${printed} = ctx.code.codeOf(${value}, ${g.at(node)}), ctx.code = ${outer}`;
  return `(${ask}, ${take}, ${printed} === undefined ? ${otherwise(value)} : ${escaped(g, afterCode(code.steps), printed)})`;
}

/** In `{{ outer(inner()) }}` only `outer` is asked for code. */
export function notAsked(g: Emitter, code: Code): Code {
  const [request, value] = [g.temp(), g.temp()];
  const js = `(${request} = ctx.code, ctx.code = undefined, ${value} = ${code.js}, ctx.code = ${request}, ${value})`;
  return { js, kind: code.kind };
}
