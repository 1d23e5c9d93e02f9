import { VoltError } from '../../../engine/errors/volt-error.js';
import type { Definition, RenderContext } from '../../../engine/runtime/definition.js';
import { describe } from '../../../engine/values/conversions.js';
import { checkLength, lengthOf } from './sizes.js';

/** What is wrong with a call, in words that follow the function's name: "needs a positive length". */
export class Misuse extends Error {}

/** How one argument is read. */
export interface Parameter<T> {
  /** Ends the sentence "It needs…". */
  expects: string;
  /** Gives `UNFIT` for a value of the wrong type. */
  read: (value: unknown) => T | typeof UNFIT;
  optional?: boolean;
  /** It is given all the remaining arguments, as a list. */
  rest?: boolean;
}

export const UNFIT = Symbol('unfit');

type Facts = Pick<Definition, 'asks' | 'changes' | 'encodes' | 'onlyLooks' | 'pattern'>;
type Values<P> = { [At in keyof P]: P[At] extends Parameter<infer T> ? T : never };

export interface PhpFunction {
  parameters: readonly Parameter<unknown>[];
  run: (this: RenderContext, ...args: unknown[]) => unknown;
  facts: Facts | undefined;
}

export type Family = Record<string, PhpFunction>;

/** `takes([string, integer], (text, times) => …)`: the code gets its arguments converted as PHP would. */
export function takes<const P extends readonly Parameter<unknown>[]>(
  parameters: P,
  run: (this: RenderContext, ...args: Values<P>) => unknown,
  facts?: Facts,
): PhpFunction {
  return { parameters, run: run as PhpFunction['run'], facts };
}

export function need(holds: boolean, what: string): asserts holds {
  if (!holds) throw new Misuse(`needs ${what}`);
}

function read({ expects, read }: Parameter<unknown>, value: unknown, at: number): unknown {
  const converted = read(value);
  if (converted !== UNFIT) return converted;
  throw new Misuse(`needs ${expects} as argument ${at + 1}, not ${describe(value)}`);
}

/** The definition of a function, whose errors bear its name. */
export function define(name: string, { parameters, run, facts }: PhpFunction): Definition {
  const least = parameters.filter(({ optional, rest }) => !optional && !rest).length;
  const most = parameters.at(-1)?.rest ? Infinity : parameters.length;
  return {
    ...facts,
    yields: true,
    needsRender: true,
    run(...args: unknown[]) {
      try {
        if (args.length < least || args.length > most) {
          const [bound, count] = args.length < least ? ['at least ', least] : ['at most ', most];
          const wanted = `${least === most ? '' : bound}${count} argument${count === 1 ? '' : 's'}`;
          throw new Misuse(`takes ${wanted}, and was given ${args.length}`);
        }
        const values = parameters.map((parameter, at) =>
          parameter.rest
            ? args.slice(at).map((value, after) => read(parameter, value, at + after))
            : read(parameter, args[at], at),
        );
        const result = run.apply(this, values);
        checkLength(this, lengthOf(result));
        return result;
      } catch (error) {
        throw error instanceof Misuse ? new VoltError(`${name}() ${error.message}`) : error;
      }
    },
  };
}
