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
    const result = macro.run(
      render,
      frame,
      caller,
      ...(args.length === macro.params.length ? args : arrange(macro, args, named)),
    );
    if (macro.returns) return result;
    return typeof result === 'string'
      ? new Echo(render.nested(result))
      : (result as Promise<string>).then((html) => new Echo(render.nested(html)));
  };
}

export type Body = (...args: unknown[]) => Eventually<string>;

const BODY = Symbol('body');

type Caller = ((...args: unknown[]) => Eventually<Echo>) & { [BODY]?: Body };

type FilledSlot = [name: string, html: string, isPersonal: boolean];

const slots = new WeakMap<object, FilledSlot[]>();

const echo = (html: string): Echo => new Echo(html);

/** The `caller` of a macro: the body of the `call` tag, as markup. `filled` has the text of its slots. */
export function callerOf(body: Body, filled?: FilledSlot[]): Caller {
  const caller: Caller = (...args) => andThen(body(...args), echo);
  caller[BODY] = body;
  if (filled) slots.set(caller, filled);
  return caller;
}

export function bodyOf(caller: unknown): Body | undefined {
  return typeof caller === 'function' ? (caller as Caller)[BODY] : undefined;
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
