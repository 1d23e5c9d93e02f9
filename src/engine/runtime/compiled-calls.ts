import type { RenderContext } from './definition.js';

/** Stands for an argument, or an item of one, that is known only when the call runs. */
export class Hole {
  /** `index` is its place among the values that the compiled call is given. */
  constructor(readonly index: number) {}
}

/**
 * A call with its literal arguments dealt with. It gives the call's result as a string, or undefined,
 * before it has had any effect, to leave this one call to the definition's `run`.
 */
export type CompiledCall = (render: RenderContext, values: readonly unknown[]) => string | undefined;

/** Takes the arguments as `run` would, with holes in them. It gives undefined if too little is known. */
export type Compile = (args: unknown[]) => CompiledCall | undefined;

export const NO_VALUES: readonly unknown[] = [];

const leftToRun: CompiledCall = () => undefined;

/** Runs when a template is loaded. `argumentsWith` puts `count` values among the call's literals. */
export function compileCall(
  compile: Compile | undefined,
  argumentsWith: (values: readonly unknown[]) => unknown[],
  count: number,
): CompiledCall {
  const holes = Array.from({ length: count }, (_, index) => new Hole(index));
  try {
    return compile?.(argumentsWith(holes)) ?? leftToRun;
  } catch {
    // A wrong call is an error only if it is reached, and `run` then reports it.
    return leftToRun;
  }
}

/** An argument of a compiled call, which may be a hole. */
export function filled(argument: unknown, values: readonly unknown[]): unknown {
  return argument instanceof Hole ? values[argument.index] : argument;
}

/** Whether the argument is the same in every call, and no array, which could hold a hole. */
export function isScalar(argument: unknown): boolean {
  return typeof argument !== 'object' || argument === null;
}
