import { isPlain, type Plain } from '../../engine/values/arrays.js';

const DEEPEST = 32;

/** `user[roles][]` as `['user', 'roles', '']`. */
export function fieldPath(name: string): string[] {
  const [, first, brackets] = /^([^[\]]+)((?:\[[^[\]]*\])+)$/.exec(name) ?? [];
  const path = first && brackets ? [first, ...brackets.slice(1, -1).split('][')] : [name];
  return path.length > DEEPEST ? [name] : path;
}

/**
 * Form or query fields with names such as `user[city]` and `tags[]` nested, as in PHP. Parsers differ
 * in whether they have done this already. Objects made here have no prototype for a name to reach.
 */
export function nestFields(fields: unknown): Plain {
  const root = Object.create(null) as Plain;
  if (!isPlain(fields)) return root;
  const made = new Set<unknown>();
  for (const [name, value] of Object.entries(fields)) {
    const path = fieldPath(name);
    const list = path.length > 1 && path.at(-1) === '' && path.pop() === '';
    const key = path.pop() ?? name;
    let holder = root;
    for (const step of path) {
      if (!made.has(holder[step])) made.add((holder[step] = Object.create(null) as Plain));
      holder = holder[step] as Plain;
    }
    holder[key] = list ? [value].flat() : value;
  }
  return root;
}

/** The value of the field `name` among nested fields. */
export function fieldValue(fields: Plain, name: string): unknown {
  if (Object.hasOwn(fields, name)) return fields[name];
  const path = fieldPath(name);
  if (path.at(-1) === '') path.pop();
  return path.reduce<unknown>(
    (holder, key) =>
      typeof holder === 'object' && holder && Object.hasOwn(holder, key) ? (holder as Plain)[key] : undefined,
    path.length > 0 ? fields : undefined,
  );
}
