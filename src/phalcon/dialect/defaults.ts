import type { Linked } from '../../engine/compiler/tree.js';
import type { Assignment, Parameter } from '../../engine/syntax/ast.js';
import { at } from './nodes.js';

/** In Phalcon, null for a macro's parameter means its default. This goes at the start of the macro's body. */
export function defaultsForNull(params: readonly Parameter[]): Linked[] {
  return params.flatMap(({ name, default: right }): Linked[] => {
    if (right?.type !== 'Literal' || right.value === null) return [];
    const where = at(right);
    const assignment: Assignment = {
      target: { name, path: [], ...where },
      value: { type: 'Fallback', operator: '??', left: { type: 'Name', name, ...where }, right, ...where },
    };
    return [{ type: 'Set', assignments: [assignment], ...where }];
  });
}
