import type { Compilation } from '../engine/compiler/compilation.js';
import type { Findings } from '../engine/compiler/context/follow.js';
import { describe } from '../engine/compiler/context/reading/describe.js';
import { VoltError } from '../engine/errors/volt-error.js';

/** For `autoescape: true`: a placed error for each output in a place that HTML escaping does not protect. */
export function unprotectedOutputs(compilation: Compilation): VoltError[] {
  return compilation.places().flatMap(errorsOf);
}

function errorsOf({ decisions, faults }: Findings): VoltError[] {
  const exposed = [...decisions.values()].filter(
    ({ exposed, value }) => exposed && value.role !== 'join' && !faults.has(value),
  );
  const errors = exposed.map(({ value, visit }) => {
    const reason = `HTML escaping does not protect a value in ${describe(visit.state)}: set autoescape to 'context'`;
    return new VoltError(reason).at(value.site);
  });
  // Where the place cannot even be told, one of those that it may be is not protected.
  return [...errors, ...[...faults].flatMap(([point, fault]) => (point.kind === 'value' ? fault : []))];
}
