import type { LinkedOf } from '../tree.js';
import { store } from './assignments.js';
import { call } from './calls.js';
import type { Emitter } from './emitter.js';
import { deciding, traced } from './origins.js';
import { print, printed } from './output.js';
import { quote } from './writer.js';

/** The text of a body, which runs at once. */
function textOf(g: Emitter, { body }: LinkedOf<'Capture' | 'Slot'>): string {
  return g.result(`(${g.closure((inner) => inner.statements(body))})()`);
}

function filled(g: Emitter, slot: LinkedOf<'Slot'>): string {
  const { js, isPersonal } = traced(g, () => textOf(g, slot));
  return `[${quote(slot.name)}, ${js}, ${isPersonal}]`;
}

/** `{% call(item) list(rows) %}…{% slot title %}…{% endslot %}{% endcall %}`. The slots are filled first. */
export function callBlock(g: Emitter, node: LinkedOf<'CallBlock'>): void {
  const slots = node.body.filter((inner) => inner.type === 'Slot');
  const body = node.body.filter((inner) => inner.type !== 'Slot');
  const args = [g.closure((inner) => inner.statements(body), node.params)];
  if (slots.length > 0) args.push(`[${slots.map((slot) => filled(g, slot)).join(', ')}]`);
  print(g, [printed(g, call(g, node.call, g.call('callerOf', args)), node.call)]);
}

/** `{% set note %}…{% endset %}` */
export function capture(g: Emitter, node: LinkedOf<'Capture'>): void {
  const { name, path } = node.target;
  const value = (): string => {
    const markup = `new ${g.call('Markup', [textOf(g, node)])}`;
    return path.length > 0
      ? markup
      : g.call('grown', [markup, `[${g.variables.slot(name)}]`, 'ctx.limits'], node);
  };
  const set = (): string => store(g, node.target, () => ({ js: value() }));
  g.writer.line(`${deciding(g, [name], set)};`);
  g.variables.define(name);
}

/** `{% push 'head' once %}…{% endpush %}` */
export function push(g: Emitter, node: LinkedOf<'Push'>): void {
  const tag = node.once ? quote(`${g.around.place.source.name}:${node.offset}`) : 'undefined';
  const args = [
    g.expression(node.stack).js,
    tag,
    g.closure((inner) => inner.statements(node.body)),
    'ctx.limits',
    g.at(node.stack),
  ];
  g.writer.line(`${g.result(`ctx.stacks.push(${args.join(', ')})`)};`);
}
