import type { Plain } from '../../engine/values/arrays.js';
import { nestFields } from '../../services/request/form-data.js';

/** A request's body as nested fields, whichever parser read it. Undefined when it is no set of fields. */
export function postedFields(body: unknown): Plain | undefined {
  const kind = Object.prototype.toString.call(body).slice('[object '.length, -1);
  if (kind === 'Object') return nestFields({ ...(body as object) });
  if (kind !== 'URLSearchParams' && kind !== 'FormData') return undefined;
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of body as Iterable<[string, unknown]>) {
    if (lists.has(name)) lists.get(name)?.push(value);
    else lists.set(name, [value]);
  }
  return nestFields(
    Object.fromEntries(Array.from(lists, ([name, list]) => [name, list.length > 1 ? list : list[0]])),
  );
}

/** Whether one control could have sent it. A JSON body has numbers and booleans too. */
export function isSingle(value: unknown): value is string | number | bigint | boolean | Date {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
}
