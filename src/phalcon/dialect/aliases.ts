import { checkName, type Registry } from '../../engine/runtime/registry.js';
import { Changed, type Definition, type RenderContext } from '../../engine/runtime/definition.js';

/**
 * Makes `name` another name for the built-in function `target`, if there is one and no global of that name.
 * A moved application says `addFilter('timestamp', 'strtotime')`, and means PHP's function.
 */
export function addAlias(
  registry: Registry,
  kind: 'functions' | 'filters',
  name: string,
  target: string,
): boolean {
  if (target in globalThis) return false;
  const definition = registry.builtIn('functions', target);
  if (!definition) return false;
  checkName(name);
  registry.provide({ [kind]: { [name]: kind === 'functions' ? definition : asFilter(definition) } });
  return true;
}

/** A filter never changes its input. */
function asFilter({ run, asks = false }: Definition): Definition {
  return {
    needsRender: true,
    asks,
    run(this: RenderContext, ...args: unknown[]) {
      const result: unknown = Reflect.apply(run, this, args);
      return result instanceof Changed ? result.result : result;
    },
  };
}
