import { isPlain, type Plain } from '../../engine/values/arrays.js';
import { nestFields } from '../../services/request/form-data.js';

/** A request's body as nested fields, whichever parser read it. Undefined when it is no set of fields. */
export function postedFields(body: unknown): Plain | undefined {
  const kind = Object.prototype.toString.call(body).slice('[object '.length, -1);
  if (kind === 'Object') {
    const entries = Object.entries(body as object);
    return nestFields(Object.fromEntries(entries.map(([name, value]) => [name, unwrapped(value, body)])));
  }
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

/** @fastify/multipart wraps a text in an object that points back at the body, as nothing posted can. */
function unwrapped(posted: unknown, body: unknown): unknown {
  const valueOf = (part: unknown) =>
    isPlain(part) && part.fields === body && part.type === 'field' ? part.value : part;
  return Array.isArray(posted) ? posted.map(valueOf) : valueOf(posted);
}

/** Whether one control could have sent it. A JSON body has numbers and booleans too. */
export function isSingle(value: unknown): value is string | number | bigint | boolean | Date {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
}

/** With no file chosen, a browser sends a nameless, empty one. Each parser shows that in its own way. */
export function isUpload(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value);
  const { name, filename, length } = value as Plain;
  return name !== '' && (Boolean(filename) || !('filename' in value)) && length !== 0;
}
