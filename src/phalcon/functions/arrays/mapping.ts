import { fromEntries } from '../../../engine/values/arrays.js';
import { isMissing, truthy } from '../../../engine/values/conversions.js';
import { callback } from '../calling/callbacks.js';
import { any, entries, integer, optional, rest, values } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { tally, weigh } from '../calling/sizes.js';

export const FILTER_MODES = { ARRAY_FILTER_USE_BOTH: 1, ARRAY_FILTER_USE_KEY: 2 };

/** The functions that call another. */
export const mappingFunctions: Family = {
  array_map: takes([any, entries, rest(values)], function (given, all, others) {
    if (isMissing(given) && others.length === 0) return fromEntries(all);
    const change = isMissing(given) ? (...row: unknown[]) => row : callback(this, given);
    const add = tally(this);
    if (others.length === 0) return fromEntries(all.map(([key, item]) => [key, weigh(change(item), add)]));
    const columns = [all.map(([, item]) => item), ...others];
    return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, at) =>
      weigh(change(...columns.map((column) => column[at] ?? null)), add),
    );
  }),
  array_filter: takes([entries, optional(any), optional(integer)], function (all, given, mode) {
    const test = given === undefined ? (item: unknown) => item : callback(this, given);
    return fromEntries(
      all.filter(([key, item]) => {
        if (given === undefined || !mode) return truthy(test(item));
        return truthy(mode === FILTER_MODES.ARRAY_FILTER_USE_KEY ? test(key) : test(item, key));
      }),
    );
  }),
  array_reduce: takes([values, any, optional(any)], function (items, given, initial = null) {
    const combine = callback(this, given);
    return items.reduce((carry, item) => combine(carry, item), initial);
  }),
  call_user_func: takes([any, rest(any)], function (given, args) {
    return callback(this, given)(...args);
  }),
  call_user_func_array: takes([any, values], function (given, args) {
    return callback(this, given)(...args);
  }),
};
