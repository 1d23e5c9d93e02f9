import { VoltError } from '../errors/volt-error.js';
import type { Plain } from '../values/arrays.js';
import type { Frame } from './frame.js';
import { text } from '../values/conversions.js';
import { Echo } from '../values/markup.js';
import { andThen, type Eventually } from '../values/promises.js';

export interface Signature {
  name: string;
  params: { name: string; optional: boolean }[];
}

export interface Macro extends Signature {
  /** Whether it has a `return`. If not, `run` gives its text. */
  returns: boolean;
  run: (render: object, frame: Frame, caller: unknown, ...args: unknown[]) => unknown;
}

/** A called name, with the macro that has it, if any, among the macros that were last searched. */
export interface MacroSlot {
  name: string;
  macro: Macro | undefined;
  searched: object | undefined;
}

/**
 * Puts a call's arguments in the order of the parameters. The compiler does this where it knows the
 * macro, and the runtime elsewhere. As in Phalcon, arguments that match no parameter are ignored.
 */
export function arrange<T>(
  macro: Signature,
  positional: T[],
  named: Record<string, T> = {},
): (T | undefined)[] {
  return macro.params.map(({ name, optional }, index) => {
    if (index < positional.length) return positional[index];
    if (Object.hasOwn(named, name)) return named[name];
    if (optional) return undefined;
    throw new VoltError(`The macro "${macro.name}" was called without its argument "${name}"`);
  });
}

/** Searches for the macro of a name, and has the slot remember the answer. */
export function findMacro(slot: MacroSlot, macros: readonly Map<string, Macro>[]): Macro | undefined {
  slot.searched = macros;
  return (slot.macro = macros.find((each) => each.has(slot.name))?.get(slot.name));
}

/** A macro as an ordinary function, whose last argument holds the named ones if the call has any. */
export function macroFunction(
  macro: Macro,
  render: { nested(text: string): string },
  frame: Frame,
  hasNamed: boolean,
  caller?: unknown,
) {
  return (...args: unknown[]): unknown => {
    const named = hasNamed ? (args.pop() as Plain) : undefined;
    const result = macro.run(render, frame, caller, ...arrange(macro, args, named));
    return macro.returns
      ? result
      : andThen(result as Eventually<string>, (html) => new Echo(render.nested(html)));
  };
}

type Caller = (...args: unknown[]) => Eventually<Echo>;

type FilledSlot = [name: string, html: string, isPersonal: boolean];

const slots = new WeakMap<object, FilledSlot[]>();

/** The `caller` of a macro: the body of the `call` tag, as markup. `filled` has the text of its slots. */
export function callerOf(body: (...args: unknown[]) => Eventually<string>, filled?: FilledSlot[]): Caller {
  const caller: Caller = (...args) => andThen(body(...args), (html) => new Echo(html));
  if (filled) slots.set(caller, filled);
  return caller;
}

/** What `slot(…)` means in a macro that has this `caller`, unless the application has a meaning for it. */
export function withSlots<Slot extends MacroSlot>(meaning: Slot, caller: unknown): Slot {
  function builtIn(this: { use(): void }, name: unknown): Echo | null {
    const [, html, isPersonal] = slots.get(caller as object)?.findLast(([each]) => each === text(name)) ?? [];
    if (isPersonal) this.use();
    return html === undefined ? null : new Echo(html);
  }
  return { ...meaning, builtIn, yields: true };
}
