// The fragment cache must store nothing that is made from a visitor's own data, so generated code notes
// which variables hold such data. An expression is personal if `ctx.uses` grew while it ran.
import { targetOf, type ExpressionOf, type Target } from '../../syntax/ast.js';
import { assignedIn } from '../analyse.js';
import { walk, type AnyNode } from '../tree.js';
import type { Emitter } from './emitter.js';
import { quote } from './writer.js';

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

/** An expression that gives these variables their values, and may put something into these services. */
export function deciding(
  g: Emitter,
  names: Iterable<string>,
  emit: () => string,
  services: string[] = [],
): string {
  const list = [...names];
  const effects = services.map((name) => g.call('fill', ['ctx', quote(name)]));
  return ifPersonal(g, emit, list.length > 0 ? [marking(g, list), ...effects] : effects);
}

/** A call, whose callee may keep its arguments, or put one into another. */
export function giving(g: Emitter, { callee, args }: ExpressionOf<'Call'>, emit: () => string): string {
  const holder = targetOf(callee);
  if (!holder || args.every(({ expr }) => expr.type === 'Literal')) return emit();
  const { name } = holder;
  const variable = name === 'this' ? [] : [g.variables.read(name)];
  const others = args.flatMap(({ expr }) => (expr.type === 'Name' ? [expr.name] : []));
  return ifPersonal(g, emit, [
    ...(g.variables.assigned.names.has(name) ? [marking(g, [name])] : []),
    g.call('fill', ['ctx', quote(serviceIn(holder)), ...variable]),
    ...others.map((other) => g.call('fill', ['ctx', quote(other)])),
  ]);
}

/** The service that `menu.items` or `this.menu.items` starts from, if it is one. */
export function serviceIn({ name, path: [first] }: Target): string {
  return name === 'this' && first?.type === 'Literal' ? String(first.value) : name;
}

function ifPersonal(g: Emitter, emit: () => string, effects: string[]): string {
  if (effects.length === 0) return emit();
  const [{ js, isPersonal }, value] = [traced(g, emit), g.temp()];
  return `(${value} = ${js}, ${isPersonal} && (${effects.join(', ')}), ${value})`;
}

/** A condition. What is changed under a personal one is personal, also where it is left as it was. */
export function controlling(g: Emitter, node: AnyNode, emit: () => string): string {
  const { names, services } = changesIn(node);
  const variables = services.filter((name) => g.variables.assigned.names.has(name));
  return deciding(g, [...names, ...variables], emit, services);
}

const changes = new WeakMap<AnyNode, { names: Set<string>; services: string[] }>();

/** An `if` asks once for each of its branches. */
function changesIn(node: AnyNode): { names: Set<string>; services: string[] } {
  const known = changes.get(node);
  if (known) return known;
  const services = new Set<string>();
  walk([node], (inner) => {
    const called = inner.type === 'Do' && inner.expr.type === 'Call' && targetOf(inner.expr.callee);
    if (called) services.add(serviceIn(called));
  });
  const found = { names: assignedIn([node]).names, services: [...services] };
  changes.set(node, found);
  return found;
}
