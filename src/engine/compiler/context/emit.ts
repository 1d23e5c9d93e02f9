import type { Code, Mode } from '../emit/code.js';
import type { Dispatch, Emitter } from '../emit/emitter.js';
import { askingForCode, notAsked } from './emit-code.js';
import { escaped } from './emit-steps.js';
import { printingNothing } from './emit-values.js';
import { print } from '../emit/output.js';
import { quote } from '../emit/writer.js';
import type { Linked } from '../tree.js';
import { notesOf, type Notes, type Step } from './landing.js';

/** Has the emitters act on the notes of the pass. An output's `landing` is for `emit/output.ts`. */
export function withNotes(plain: Dispatch): Dispatch {
  return {
    expression(g, node, mode) {
      const { part, codePart, isArgument } = notesOf(node);
      const emitted = printingNothing(g, node, () => plain.expression(g, node, mode));
      const code = isArgument ? notAsked(g, emitted) : emitted;
      if (codePart) return { js: escaped(g, codePart, code.js, node) };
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
        const asHtml = (html: string): string =>
          join
            ? joined(g, node, html, join)
            : escaped(g, landing!.steps, `new ${g.call('Echo', [html])}`, node);
        print(g, [{ js: askingForCode(g, node, text, asHtml) }]);
      });
      plain.statements(g, from === 0 ? body : body.slice(from));
    },
  };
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
