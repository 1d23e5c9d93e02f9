import { VoltError } from '../../engine/errors/volt-error.js';
import { looseNumber } from '../../engine/values/conversions.js';
import { instantOf, parseTime } from '../../engine/values/times.js';
import { date } from '../functions/date.js';

/** The only spelling that a browser takes for each type of input. */
const FORMATS = new Map([
  ['date', 'Y-m-d'],
  ['time', 'H:i'],
  ['month', 'Y-m'],
  ['week', 'o-\\WW'],
  ['datetime-local', 'Y-m-d\\TH:i'],
  ['datetime', 'Y-m-d\\TH:i:sP'],
]);

export function takesTime(type: string): boolean {
  return FORMATS.has(type);
}

/**
 * A time as an input of this type holds it, with seconds if its `step` allows them. Text is a time only
 * if it has its zone, as in JSON. Any other value, such as what a visitor posted, stays as it is.
 */
export function timeValue(type: string, value: unknown, step: unknown, zone: string | undefined): unknown {
  const format = FORMATS.get(type);
  const instant = typeof value === 'string' ? zonedInstant(value) : instantOf(value);
  if (format === undefined || instant === undefined) return value;
  if (Number.isNaN(instant)) throw new VoltError(`A ${type} field cannot show an invalid time`);
  const hasSeconds = format.endsWith('i') && (step === 'any' || looseNumber(step) % 60 !== 0);
  return date(hasSeconds ? `${format}:s` : format, new Date(instant), zone);
}

function zonedInstant(text: string): number | undefined {
  const written = parseTime(text);
  return written?.offset === undefined ? undefined : written.clock - written.offset * 1000;
}
