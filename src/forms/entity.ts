import { item } from '../engine/values/access.js';
import { fieldPath } from '../services/request/form-data.js';

/** A field's name without the `[]` that marks a list. */
export function bareName(name: string): string {
  return name.endsWith('[]') ? name.slice(0, -2) : name;
}

/** What an entity holds for the field `first_name` or `user[city]`: a property, or else `getFirstName()`. */
export function entityValue(entity: unknown, name: string): unknown {
  return fieldPath(bareName(name)).reduce(member, entity);
}

function member(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined;
  const value = item(holder, key);
  if (value !== undefined && typeof value !== 'function') return value;
  const getter = item(
    holder,
    `get${key.replace(/(?:^|[_-])(.)/g, (_, first: string) => first.toUpperCase())}`,
  );
  return typeof getter === 'function' ? (getter.call(holder) as unknown) : undefined;
}
