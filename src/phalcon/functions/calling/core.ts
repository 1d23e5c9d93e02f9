import type { RenderContext } from '../../../engine/runtime/definition.js';
import type { Callable } from '../../../engine/values/access.js';
import { BUILT_INS } from '../../../helpers/built-ins.js';

/** The code of a built-in filter that is a function of PHP under another name. */
export function filter(name: string): (this: RenderContext, ...args: unknown[]) => unknown {
  return BUILT_INS.filters[name]!.run as Callable;
}

/** The same for a built-in test. */
export function test(name: string): Callable {
  return BUILT_INS.tests[name]!.run as Callable;
}

/** And for a built-in function. */
export function builtInFunction(name: string): (this: RenderContext, ...args: unknown[]) => unknown {
  return BUILT_INS.functions[name]!.run as Callable;
}
