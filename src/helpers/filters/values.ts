import type { Definitions, RenderContext } from '../../engine/runtime/definition.js';
import { operand } from '../../engine/values/arithmetic.js';
import { isArray, isIterable, keysOf, sizeOf, valuesOf } from '../../engine/values/arrays.js';
import { characterCount } from '../../engine/values/characters.js';
import { compare } from '../../engine/values/compare.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import { unwrap } from '../../engine/values/markup.js';
import { slice } from '../../engine/values/sequences.js';
import { countOf } from '../../engine/values/sizes.js';
import { collection } from './arguments.js';
import { rearranged } from './array-functions.js';
import { isText } from './lists.js';

function length(value: unknown, render: RenderContext): number {
  if (Array.isArray(value)) return value.length;
  const plain = unwrap(value);
  if (typeof plain !== 'object' || plain === null) return characterCount(text(plain));
  if (isArray(plain) || isIterable(plain)) return countOf(plain, render);
  if ('length' in plain && typeof plain.length === 'number') return plain.length;
  return isText(plain) ? characterCount(text(plain)) : sizeOf(collection(plain, 'length'));
}

function sort(value: unknown): unknown {
  return rearranged(collection(value, 'sort'), (entries) => entries.sort((a, b) => compare(a[1], b[1])));
}

function abs(value: unknown): number | bigint {
  const number = operand(value);
  return number < 0 ? -number : number;
}

function join(value: unknown, separator?: unknown): string {
  const glue = isMissing(separator) ? '' : text(separator);
  const items = Array.isArray(value) ? value : valuesOf(collection(value, 'join'));
  let joined = '';
  for (let at = 0; at < items.length; at++) joined += at === 0 ? text(items[at]) : glue + text(items[at]);
  return joined;
}

export const valueFilters: Definitions = {
  /** `(-3)|abs` is 3 */
  abs: { run: abs, pure: true },
  /** `ghost|default('none')` replaces whatever is empty. */
  default: {
    run: (value: unknown, fallback: unknown) => (truthy(value) ? value : fallback),
    asks: true,
    chooses: true,
    keepsMarkup: true,
    onlyLooks: true,
    pure: true,
  },
  /** `'żó'|length` is 2, and so is `[1, 2]|length`. */
  length: {
    needsRender: true,
    onlyLooks: true,
    run(value: unknown) {
      return length(value, this);
    },
  },
  /** `['a': 1]|keys` is `['a']` */
  keys: { run: (value: unknown) => keysOf(collection(value, 'keys')), onlyLooks: true, pure: true },
  /** `[1, 2]|join(', ')` is `1, 2` */
  join: { run: join, onlyLooks: true, pure: true },
  sort: { run: sort, pure: true },
  /** `'planet'|slice(1, 2)` is `la`: both ends are included. */
  slice: { run: slice, pure: true },
};
