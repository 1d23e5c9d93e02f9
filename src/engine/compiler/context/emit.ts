import type { Code, Mode } from '../emit/code.js';
import type { Dispatch, Emitter } from '../emit/emitter.js';
import { escaped, printingNothing } from './emit-values.js';
import { print } from '../emit/output.js';
import { quote } from '../emit/writer.js';
import type { Linked } from '../tree.js';
import { notesOf, type Notes, type Step } from './landing.js';
import type { Unclosed } from './pass.js';

/** Has the emitters act on the notes of the pass. An output's `landing` is for `emit/output.ts`. */
export function withNotes(plain: Dispatch): Dispatch {
  return {
    expression(g, node, mode) {
      const { part } = notesOf(node);
      const code = printingNothing(g, node, () => plain.expression(g, node, mode));
      return part ? asPart(g, code, part, mode) : code;
    },
    statements(g, body) {
      let from = 0;
      body.forEach((node, at) => {
        const { landing, join } = notesOf(node);
        if (!landing && !join) return;
        plain.statements(g, body.slice(from, at));
        from = at + 1;
        g.startStatement();
        const text = g.result(`(${g.closure((inner) => plain.statements(inner, [node]))})()`);
        const js = join
          ? joined(g, node, text, join)
          : escaped(g, landing!.steps, `new ${g.call('Echo', [text])}`, node);
        print(g, [{ js }]);
      });
      plain.statements(g, from === 0 ? body : body.slice(from));
    },
  };
}

export function emitUnclosed(g: Emitter, unclosed: Unclosed | undefined): void {
  if (!unclosed) return;
  const error = `linkage.fault(new ${g.call('VoltError', [quote(unclosed.reason)])}, sites, ${g.program.site(unclosed.site)})`;
  g.writer.line(`${g.call('unclosed', ['ctx', 'frame.depth', error])};`);
}

function escaper(g: Emitter, steps: Step[]): string {
  return g.program.constant('escaper', `(value) => ${escaped(g, steps, 'value')}`);
}

function joined(
  g: Emitter,
  node: Linked,
  text: string,
  { name, place, steps }: NonNullable<Notes['join']>,
): string {
  const block = `chain.part(${quote(name)}${node.type === 'Block' ? '' : ', blocks'})`;
  return g.call(
    'joined',
    [text, block, quote(name), quote(place), steps ? escaper(g, steps) : 'undefined'],
    node,
  );
}

function asPart(g: Emitter, code: Code, steps: Step[], { trusted }: Mode): Code {
  if (!trusted) return code;
  const value = g.temp();
  return {
    js: `(${value} = ${code.js}, ${trusted} ? ${g.call('escapedPart', [value, escaper(g, steps)])} : ${value})`,
  };
}
