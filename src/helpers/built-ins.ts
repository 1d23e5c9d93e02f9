import type { BuiltIns } from '../engine/runtime/definition.js';
import { escapingFilters } from './filters/escaping.js';
import { formatFilters } from './filters/format.js';
import { jsonFilters } from './filters/json.js';
import { listFilters } from './filters/lists.js';
import { numberFilters } from './filters/numbers.js';
import { rowFilters } from './filters/rows.js';
import { stringFilters } from './filters/strings.js';
import { textFilters } from './filters/texts.js';
import { timeFilters } from './filters/times.js';
import { valueFilters } from './filters/values.js';
import { dateFunctions } from './functions/date.js';
import { generalFunctions } from './functions/general.js';
import { securityFunctions } from './functions/security.js';
import { serviceFunctions } from './functions/service-calls.js';
import { tests } from './tests.js';

export const BUILT_INS: BuiltIns = {
  filters: {
    ...escapingFilters,
    ...stringFilters,
    ...valueFilters,
    ...jsonFilters,
    ...formatFilters,
    ...textFilters,
    ...listFilters,
    ...rowFilters,
    ...numberFilters,
    ...timeFilters,
  },
  functions: { ...generalFunctions, ...dateFunctions, ...serviceFunctions, ...securityFunctions },
  tests,
};
