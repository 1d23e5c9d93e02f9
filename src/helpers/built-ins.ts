import type { Limits } from '../engine/limits.js';
import type { BuiltIns } from '../engine/runtime/registry.js';
import { escapingFilters, printers } from './filters/escaping.js';
import { formatFilters } from './filters/format.js';
import { jsonFilters } from './filters/json.js';
import { stringFilters } from './filters/strings.js';
import { valueFilters } from './filters/values.js';
import { generalFunctions } from './functions/general.js';
import { serviceFunctions } from './functions/service-calls.js';
import { tests } from './tests.js';

/** `options` is a function because they can change later. */
export function builtIns(
  options: () => { limits: Limits; timezone?: string },
  constants: Map<string, unknown>,
): BuiltIns {
  return {
    filters: {
      ...escapingFilters,
      ...stringFilters,
      ...valueFilters,
      ...jsonFilters,
      ...formatFilters(() => options().limits),
    },
    functions: { ...generalFunctions(constants, () => options().timezone), ...serviceFunctions },
    tests,
    printers,
  };
}
