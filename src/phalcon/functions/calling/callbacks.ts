import { Changed, type RenderContext } from '../../../engine/runtime/definition.js';
import { item, type Callable } from '../../../engine/values/access.js';
import { describe, text } from '../../../engine/values/conversions.js';
import { unwrap } from '../../../engine/values/markup.js';
import { settled } from '../../../engine/values/promises.js';
import { isInstance } from './parameters.js';
import { Misuse } from './signature.js';

/** The method of that name, by the rules of `object[name]`, which reach no prototype. */
export function methodOf(object: unknown, name: unknown): Callable | undefined {
  if (!isInstance(object) || Array.isArray(object)) return undefined;
  const found = item(object, text(name));
  return typeof found === 'function' ? (...args) => (found as Callable).apply(object, args) : undefined;
}

/** What PHP can call: a function, the name of one, or `[object, 'method']`. */
export function callableOf(context: RenderContext, value: unknown): Callable | undefined {
  const given = unwrap(value);
  if (typeof given === 'function') return given as Callable;
  if (Array.isArray(given)) return given.length === 2 ? methodOf(given[0], given[1]) : undefined;
  const definition = typeof given === 'string' ? context.definition(given.replace(/^\\/, '')) : undefined;
  return definition && !definition.late
    ? (...args) => (definition.run as Callable).apply(context, args)
    : undefined;
}

/** A function to call for each item. Nothing can wait for its result. */
export function callback(context: RenderContext, value: unknown): Callable {
  const call = callableOf(context, value);
  if (!call) throw new Misuse(`needs a function or the name of one, not ${describe(value)}`);
  return (...args) => {
    const result = settled(call(...args));
    return result instanceof Changed ? result.result : result;
  };
}
