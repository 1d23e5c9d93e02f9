// Filters that go through a list by an attribute of its items.
import { VoltError } from '../../engine/errors/volt-error.js';
import type { RenderContext } from '../../engine/runtime/definition.js';
import { item, required } from '../../engine/values/access.js';
import { fromEntries, isArray, toKey, valuesOf, type Key } from '../../engine/values/arrays.js';
import { compare, equals } from '../../engine/values/compare.js';
import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import { unwrap } from '../../engine/values/markup.js';
import { settled } from '../../engine/values/promises.js';
import { choice, collection, withUsage, wrong } from './arguments.js';
import { rearranged } from './array-functions.js';

type Reader = (row: unknown) => unknown;

/** Reads `row.name` as a template does. `'author.name'` goes two steps, unless a row has that very key. */
export function reader(attribute: unknown, filter: string, { options }: RenderContext): Reader {
  const name = unwrap(attribute);
  if (typeof name !== 'string' && typeof name !== 'number')
    throw wrong(filter, 'the name of an attribute', name);
  const step = options.strict
    ? (row: unknown, key: unknown) => required(item(row, key), row, key, `an item in "${filter}"`)
    : item;
  const path = typeof name === 'string' ? name.split('.') : [];
  if (path.length < 2) return (row) => step(row, name);
  return (row) => item(row, name) ?? path.reduce<unknown>(step, row);
}

/** With no attribute, the items themselves. */
export function optionalReader(args: unknown[], filter: string, render: RenderContext): Reader {
  return args.length === 0 ? (row) => row : reader(args[0], filter, render);
}

/** With no value, whether the attribute is true. */
function matcher(args: unknown[], filter: string, render: RenderContext): (row: unknown) => boolean {
  const read = reader(args[0], filter, render);
  return args.length < 2 ? (row) => truthy(read(row)) : (row) => equals(read(row), args[1]);
}

/** Jinja's `names|map('upper')` applies a filter. Here it would give nothing but nulls. */
function refuseFilter(name: string, row: unknown, { registry }: RenderContext): void {
  const plain = unwrap(row);
  const hasNoFields = typeof plain === 'number' || (typeof plain === 'string' && name !== 'length');
  if (!hasNoFields || !registry.find('filters', name)) return;
  throw new VoltError(
    `The "map" filter reads an attribute, and cannot apply the filter "${name}": write {% for item in items %}{{ item|${name} }}{% endfor %}`,
  );
}

/** As a key, 1.5 would be 1, and fall into one group with 1.2. */
function groupKey(value: unknown): Key {
  if (isArray(value))
    throw wrong('group_by', 'an attribute that is a text, a number, an id or a time', value);
  return toKey(typeof value === 'number' && !Number.isInteger(value) ? text(value) : value);
}

/** Missing values come first. Compared as `<` does, they would equal 0 and be less than -1. */
function ascending(a: unknown, b: unknown): number {
  return isMissing(a) || isMissing(b) ? Number(isMissing(b)) - Number(isMissing(a)) : compare(a, b);
}

const DIRECTIONS = { asc: ascending, desc: (a: unknown, b: unknown) => ascending(b, a) };

export const rowFilters = withUsage({
  /** `crew|map('name')` */
  map: {
    usage: 'attribute',
    needsRender: true,
    run(value: unknown, attribute: unknown) {
      const read = reader(attribute, 'map', this);
      return rearranged(collection(value, 'map'), (entries) => {
        refuseFilter(text(attribute), entries[0]?.[1], this);
        return entries.map(([key, row]) => [key, read(row)]);
      });
    },
  },
  /** `crew|where('post', 'deck')`, `crew|where('active')` */
  where: {
    usage: 'attribute, value',
    needsRender: true,
    run(value: unknown, ...args: unknown[]) {
      const matches = matcher(args, 'where', this);
      return rearranged(collection(value, 'where'), (entries) => entries.filter(([, row]) => matches(row)));
    },
  },
  /** `crew|find('name', 'Ada')` is the first such item, or null. */
  find: {
    usage: 'attribute, value',
    needsRender: true,
    run(value: unknown, ...args: unknown[]) {
      const matches = matcher(args, 'find', this);
      const rows = collection(value, 'find');
      return (Array.isArray(rows) ? (rows as unknown[]) : valuesOf(rows)).find(matches) ?? null;
    },
  },
  /** `crew|sort_by('age', 'desc')`. Items that tie keep their order. */
  sort_by: {
    usage: 'attribute, direction',
    needsRender: true,
    run(value: unknown, attribute: unknown, direction?: unknown) {
      const read = reader(attribute, 'sort_by', this);
      const order = choice(direction, 'sort_by', 'direction', DIRECTIONS);
      return rearranged(collection(value, 'sort_by'), (entries) =>
        entries
          .map((entry) => ({ entry, by: settled(read(entry[1])) }))
          .sort((a, b) => order(a.by, b.by))
          .map(({ entry }) => entry),
      );
    },
  },
  /** `crew|group_by('post')` is a hash of lists, in the order in which each value first comes. */
  group_by: {
    usage: 'attribute',
    needsRender: true,
    run(value: unknown, attribute: unknown) {
      const read = reader(attribute, 'group_by', this);
      const groups = new Map<Key, unknown[]>();
      for (const row of valuesOf(collection(value, 'group_by'))) {
        const key = groupKey(read(row));
        if (!groups.get(key)?.push(row)) groups.set(key, [row]);
      }
      return fromEntries(groups);
    },
  },
});
