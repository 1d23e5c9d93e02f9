// The fragment cache must store nothing that is made from a visitor's own data, so generated code notes
// which variables hold such data. An expression is personal if `ctx.uses` grew while it ran.
import { assignedIn } from '../analyse.js';
import type { AnyNode } from '../tree.js';
import type { Emitter } from './emitter.js';

/** Code, and a condition that says afterwards whether its value is personal. */
export interface Traced {
  js: string;
  isPersonal: string;
}

/** Emits some expressions. `start` must run before them, and `isPersonal` after. */
export function tracing<T>(g: Emitter, emit: () => T): { result: T; start: string; isPersonal: string } {
  const uses = g.temp();
  const { result, read } = g.variables.reading(emit);
  const grew = `ctx.uses !== ${uses}`;
  const touch = g.variables.touch(g.program, read);
  return { result, start: `${uses} = ctx.uses`, isPersonal: touch ? `(${touch}, ${grew})` : grew };
}

export function traced(g: Emitter, emit: () => string): Traced {
  const { result, start, isPersonal } = tracing(g, emit);
  return { js: `(${start}, ${result})`, isPersonal };
}

/** Makes these variables personal. */
export function marking(g: Emitter, names: Iterable<string>, how: 'mark' | 'unmark' = 'mark'): string {
  const { personal } = g.variables;
  return `(${personal} = ${g.call(how, [personal, JSON.stringify([...names])])})`;
}

/** An expression that gives these variables their values. */
export function deciding(g: Emitter, names: Iterable<string>, emit: () => string): string {
  const list = [...names];
  if (list.length === 0) return emit();
  const [{ js, isPersonal }, value] = [traced(g, emit), g.temp()];
  return `(${value} = ${js}, ${isPersonal} && ${marking(g, list)}, ${value})`;
}

/** A condition. What is set under a personal one is personal, also where it is left as it was. */
export function controlling(g: Emitter, node: AnyNode, emit: () => string): string {
  return deciding(g, g.variables.assigned.names.size > 0 ? namesSetIn(node) : [], emit);
}

const namesSet = new WeakMap<AnyNode, Set<string>>();

/** An `if` asks once for each of its branches. */
function namesSetIn(node: AnyNode): Set<string> {
  const names = namesSet.get(node) ?? assignedIn([node]).names;
  namesSet.set(node, names);
  return names;
}
