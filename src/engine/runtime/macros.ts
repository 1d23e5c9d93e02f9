import { VoltError } from '../errors/volt-error.js';
import type { Plain } from '../values/arrays.js';
import type { Frame } from './frame.js';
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

/** A macro as an ordinary function, whose last argument holds the named ones if the call has any. */
export function macroFunction(
  macro: Macro,
  render: object,
  frame: Frame,
  hasNamed: boolean,
  caller?: unknown,
) {
  return (...args: unknown[]): unknown => {
    const named = hasNamed ? (args.pop() as Plain) : undefined;
    const result = macro.run(render, frame, caller, ...arrange(macro, args, named));
    return macro.returns ? result : andThen(result as Eventually<string>, (text) => new Echo(text));
  };
}
