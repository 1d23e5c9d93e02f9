import type { Definition } from '../../runtime/definition.js';
import type { Expression } from '../../syntax/ast.js';
import type { Code } from '../emit/code.js';
import type { Emitter } from '../emit/emitter.js';
import { quote } from '../emit/writer.js';
import { askingForCode } from './emit-code.js';
import { escaped } from './emit-steps.js';
import { fused, has, notesOf, type Landing, type Step } from './landing.js';

/** A value that `autoescape: 'context'` has found to land outside HTML text. */
export function landed(g: Emitter, code: Code, node: Expression, { steps, written }: Landing): Code {
  const isChecked = g.program.options.strict && !code.kind && !has(steps, 'scriptValue');
  const at = code.placed ? undefined : node;
  const asValue = (js: string): string => {
    const value = isChecked ? g.call('printable', [js], node) : js;
    if (!written?.length) return escaped(g, steps, value, at);
    const [once, again] = g.hold(value);
    const isOwn = written.map((each, index) => `${index === 0 ? once : again} === ${quote(each)}`);
    return `(${isOwn.join(' || ')} ? ${again} : ${escaped(g, steps, again, at)})`;
  };
  return { js: askingForCode(g, node, code.js, asValue) };
}

/** The one escaper that a call which prints itself can be given for its landing, if there is one. */
export function soleEscaper(
  { steps }: Landing,
  { compilesToText, encodes }: Definition,
): Step['run'] | undefined {
  const run = fused(steps)[0]?.run;
  // Such a call may escape its text in pieces, which suits the start of an address only if it has checked the whole.
  const suits =
    run === 'attributeValue' ||
    run === 'addressPath' ||
    ((run === 'addressStart' || run === 'imageStart') && encodes === 'address');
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
