import { truthy } from '../../values/conversions.js';
import type { Expression } from '../../syntax/ast.js';
import type { Code, Condition, Mode } from './code.js';
import type { Emitter } from './emitter.js';

/**
 * An expression whose value something may keep, after which `set a[k]` must not change it. It is not
 * kept where `onlyLooks` holds.
 */
export function kept(g: Emitter, node: Expression, mode?: Mode, onlyLooks?: Condition): Code {
  if (mode?.lift) return mode.lift(node, mode, onlyLooks);
  const code = g.expression(node, mode);
  if (!reachesContainer(g, node)) return code;
  return { js: `${g.variables.writes}.share(${code.js}${onlyLooks ? `, ${onlyLooks}` : ''})` };
}

export function condition(g: Emitter, node: Expression): string {
  return asBoolean(g, g.expression(node), node);
}

export function asBoolean(g: Emitter, code: Code, node: Expression): string {
  if (code.constant) return String(truthy(code.constant.value));
  return code.kind === 'boolean' ? code.js : g.call('truthy', [code.js], code.placed ? undefined : node);
}

/** Whether the value may be an array, or part of one, that a `set` changes in place. */
function reachesContainer(g: Emitter, node: Expression): boolean {
  switch (node.type) {
    case 'Name':
      return g.variables.isContainer(node.name);
    case 'Attribute':
    case 'Index':
      return reachesContainer(g, node.object);
    case 'Filter': {
      const chooses = g.program.options.registry.find('filters', node.name)?.chooses;
      return chooses === true && reachesContainer(g, node.input);
    }
    case 'Fallback':
      return reachesContainer(g, node.left) || reachesContainer(g, node.right);
    case 'Conditional':
      return reachesContainer(g, node.consequent) || reachesContainer(g, node.alternate);
    default:
      return false;
  }
}
