import { ask } from '../../engine/values/objects.js';
import { parseTime } from '../../engine/values/times.js';

/** The part of an ISO timestamp that each type of input takes. A browser shows nothing for any other text. */
const PARTS = new Map([
  ['month', [0, 7]],
  ['date', [0, 10]],
  ['datetime-local', [0, 19]],
  ['time', [11, 19]],
]);

/** A Date, a library's time or a database's timestamp as an input takes it, in the zone that its JSON has. */
export function timeFor(type: string, value: unknown): string | undefined {
  const part = PARTS.get(type);
  if (!part) return undefined;
  const stamp = typeof value === 'object' && value !== null ? ask(value, 'toJSON') : value;
  const time = typeof stamp === 'string' ? parseTime(stamp) : undefined;
  if (!time) return undefined;
  const shown = new Date(time.clock).toISOString().slice(...part);
  return shown.replace(/:00$/, '');
}
