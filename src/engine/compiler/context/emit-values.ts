import type { Definition } from '../../runtime/definition.js';
import type { Expression, Position } from '../../syntax/ast.js';
import type { Code } from '../emit/code.js';
import type { Emitter } from '../emit/emitter.js';
import { quote } from '../emit/writer.js';
import { fused, has, notesOf, type Landing, type Step } from './landing.js';

/** A value that `autoescape: 'context'` has found to land outside HTML text. */
export function landed(g: Emitter, code: Code, node: Expression, { steps, written }: Landing): Code {
  const takesList = has(steps, 'scriptValue');
  const value =
    g.program.options.strict && !code.kind && !takesList ? g.call('printable', [code.js], node) : code.js;
  const at = code.placed ? undefined : node;
  if (written === undefined) return { js: escaped(g, steps, value, at) };
  const [once, again] = g.hold(value);
  return { js: `(${once} === ${quote(written)} ? ${again} : ${escaped(g, steps, again, at)})` };
}

export function escaped(g: Emitter, steps: Step[], value: string, at?: Position): string {
  return fused(steps).reduce(
    (js, { run, args }, index) => g.call(run, [js, ...args.map(quote)], index === 0 ? at : undefined),
    value,
  );
}

/** The one escaper that a call which prints itself can be given for its landing, if there is one. */
export function soleEscaper(
  { steps }: Landing,
  { compilesToText, encodes }: Definition,
): Step['run'] | undefined {
  const run = fused(steps)[0]?.run;
  // Such a call may escape its text in pieces, which suits the start of an address only if it has checked the whole.
  const suits =
    run === 'attributeValue' || run === 'addressPath' || (run === 'addressStart' && encodes === 'address');
  return compilesToText && suits ? run : undefined;
}

/** A call may append to `out` while it runs, and that text has been escaped only as HTML. */
export function printingNothing(g: Emitter, node: Expression, emit: () => Code): Code {
  const place = notesOf(node).aside;
  if (place === undefined || !g.around.place.autoescape) return emit();
  const { spills } = g;
  g.spills = false;
  const code = emit();
  if (!g.spills) return ((g.spills = spills), code);
  const [before, result] = [g.temp(), g.temp()];
  const check = `out === "" || ${g.call('aside', ['out', quote(place)], node)}`;
  return {
    js: `(${before} = out, out = "", ${result} = ${code.js}, ${check}, out = ${before}, ${result})`,
    kind: code.kind,
  };
}
