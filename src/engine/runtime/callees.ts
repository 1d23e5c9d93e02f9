// What a name means when a template calls it, where the compiler could not tell.
import { didYouMean } from '../errors/suggest.js';
import { VoltError } from '../errors/volt-error.js';
import { item, method, type Callable } from '../values/access.js';
import { equals } from '../values/compare.js';
import { describe, truthy } from '../values/conversions.js';
import { unwrap } from '../values/markup.js';
import { settled } from '../values/promises.js';
import type { Frame } from './frame.js';
import { bodyOf, macroFunction, type Body, type Macro, type MacroSlot } from './macros.js';
import type { FunctionSlot, Registry } from './registry.js';

/** What this asks of the render. */
interface Host {
  readonly registry: Registry;
  readonly macroNames: string[];
  macro(slot: MacroSlot): Macro | undefined;
  service(name: string): unknown;
  nested(text: string): string;
}

/** What `name(…)` calls: a macro, a registered function, a variable, a built-in, then a service. */
export function callee(
  render: Host,
  slot: FunctionSlot,
  variable: unknown,
  frame: Frame,
  hasNamed = false,
  caller?: unknown,
): Callable {
  const { name } = slot;
  const macro = render.macro(slot);
  if (macro) return macroFunction(macro, render, frame, hasNamed, caller);
  if (caller) throw new VoltError(`Unknown macro "${name}"${didYouMean(name, render.macroNames)}`);
  if (slot.registered) return slot.registered;
  if (slot.builtIn && typeof variable !== 'function') {
    const service = slot.yields && variable === undefined ? render.service(name) : undefined;
    return typeof service === 'function' ? variableCallee(render, name, service) : slot.builtIn;
  }
  return variableCallee(render, name, variable === undefined ? render.service(name) : variable);
}

function variableCallee(render: Host, name: string, value: unknown): Callable {
  // Wrapped, so that a template cannot get hold of the render through a function that returns its `this`.
  if (typeof value === 'function') return (...args) => (value as Callable)(...args);
  if (value !== undefined) throw new VoltError(`Cannot call "${name}": it is ${describe(settled(value))}`);
  if (name === 'caller') throw new VoltError('caller() works only in a macro that was called by {% call %}');
  if (name === 'slot') throw new VoltError('slot() works only in a macro');
  throw render.registry.unknown('functions', name, render.macroNames);
}

/** Whether neither a macro nor a variable comes before the built-in of this name. */
export function meansBuiltIn(render: Host, slot: FunctionSlot, variable: unknown): boolean {
  return typeof variable !== 'function' && render.macro(slot) === undefined;
}

/** What gives the text of `caller()`, unless that name has been given another meaning. */
export function callerBody(render: Host, slot: FunctionSlot, caller: unknown): Body | undefined {
  return slot.registered || render.macro(slot) ? undefined : bodyOf(caller);
}

/**
 * For `variable.name(…)` where reading it gave no function. After `set url = url.get('a')` the variable
 * is text, which has no such method, so `url.get('b')` still means the service. Under a dialect the object
 * may be any expression, and then has no `variable`.
 */
export function methodOfVariable(
  render: Host,
  found: unknown,
  object: unknown,
  name: string,
  label: string,
  variable?: string,
): Callable {
  const lent = found === undefined && render.registry.lendMethod?.(render, object, name, variable);
  if (lent) return lent;
  try {
    return method(found, object, name, label);
  } catch (error) {
    const isScalar = ['string', 'number', 'boolean'].includes(typeof unwrap(object));
    const service = variable && isScalar && found === undefined ? render.service(variable) : undefined;
    if (typeof service !== 'object' || service === null) throw error;
    return method(item(service, name), service, name, label).bind(service);
  }
}

/** `value is name`, where the compiler knew no such test: one registered since, or else a variable. */
export function is(render: Host, value: unknown, name: string, variable: unknown): boolean {
  const { registry } = render;
  const test = registry.find('tests', name);
  if (test) return truthy((test.run as Callable).call(render, value));
  if (variable === undefined && registry.isMisspeltTest(name)) throw registry.unknown('tests', name);
  return equals(value, variable);
}
