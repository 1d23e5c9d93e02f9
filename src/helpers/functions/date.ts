import { VoltError } from '../../engine/errors/volt-error.js';
import { unwrap } from '../../engine/values/markup.js';
import { numericValue } from '../../engine/values/numbers.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import { abbreviationAt, DAY_MS, isSummerTime, offsetAt } from './time-zone.js';

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

interface Moment {
  ms: number;
  zone: string | undefined;
  offset: number;
  /** Shifted by the offset, so that its UTC fields are the zone's wall clock. */
  clock: Date;
}

const pad = (value: number, width = 2): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
const dayOfYear = (date: Date): number =>
  Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_MS);
/** An ISO week belongs to the year that its Thursday is in. */
const thursday = (clock: Date): Date => new Date(clock.getTime() + (4 - (clock.getUTCDay() || 7)) * DAY_MS);

function offsetText({ offset }: Moment, colon: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${colon}${pad(minutes % 60)}`;
}

const LETTERS: Record<string, (moment: Moment) => string | number | undefined> = {
  d: ({ clock }) => pad(clock.getUTCDate()),
  D: ({ clock }) => DAYS[clock.getUTCDay()]?.slice(0, 3),
  j: ({ clock }) => clock.getUTCDate(),
  l: ({ clock }) => DAYS[clock.getUTCDay()],
  N: ({ clock }) => clock.getUTCDay() || 7,
  S: ({ clock }) =>
    ({ 1: 'st', 2: 'nd', 3: 'rd', 21: 'st', 22: 'nd', 23: 'rd', 31: 'st' })[clock.getUTCDate()] ?? 'th',
  w: ({ clock }) => clock.getUTCDay(),
  z: ({ clock }) => dayOfYear(clock),
  W: ({ clock }) => pad(Math.floor(dayOfYear(thursday(clock)) / 7) + 1),
  F: ({ clock }) => MONTHS[clock.getUTCMonth()],
  m: ({ clock }) => pad(clock.getUTCMonth() + 1),
  M: ({ clock }) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  n: ({ clock }) => clock.getUTCMonth() + 1,
  t: ({ clock }) => new Date(new Date(clock).setUTCMonth(clock.getUTCMonth() + 1, 0)).getUTCDate(),
  L: ({ clock }) => Number(isLeap(clock.getUTCFullYear())),
  o: ({ clock }) => thursday(clock).getUTCFullYear(),
  X: ({ clock }) => (clock.getUTCFullYear() < 0 ? '' : '+') + pad(clock.getUTCFullYear(), 4),
  x: ({ clock }) => (clock.getUTCFullYear() > 9999 ? '+' : '') + pad(clock.getUTCFullYear(), 4),
  Y: ({ clock }) => pad(clock.getUTCFullYear(), 4),
  y: ({ clock }) => pad(Math.abs(clock.getUTCFullYear()) % 100),
  a: ({ clock }) => (clock.getUTCHours() < 12 ? 'am' : 'pm'),
  A: ({ clock }) => (clock.getUTCHours() < 12 ? 'AM' : 'PM'),
  B: ({ ms }) => pad(((Math.floor((ms + 3_600_000) / 86_400) % 1000) + 1000) % 1000, 3),
  g: ({ clock }) => clock.getUTCHours() % 12 || 12,
  G: ({ clock }) => clock.getUTCHours(),
  h: ({ clock }) => pad(clock.getUTCHours() % 12 || 12),
  H: ({ clock }) => pad(clock.getUTCHours()),
  i: ({ clock }) => pad(clock.getUTCMinutes()),
  s: ({ clock }) => pad(clock.getUTCSeconds()),
  u: ({ clock }) => pad(clock.getUTCMilliseconds() * 1000, 6),
  v: ({ clock }) => pad(clock.getUTCMilliseconds(), 3),
  e: ({ zone }) => zone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
  I: ({ ms, zone }) => Number(isSummerTime(ms, zone)),
  O: (moment) => offsetText(moment, ''),
  P: (moment) => offsetText(moment, ':'),
  p: (moment) =>
    moment.offset === 0 && abbreviationAt(moment.ms, moment.zone) === 'UTC' ? 'Z' : offsetText(moment, ':'),
  T: (moment) => abbreviationAt(moment.ms, moment.zone) ?? offsetText(moment, '').replace(/00$/, ''),
  Z: ({ offset }) => offset,
  c: (moment) => write('Y-m-d\\TH:i:sP', moment),
  r: (moment) => write('D, d M Y H:i:s O', moment),
  U: ({ ms }) => Math.floor(ms / 1000),
};

function write(format: string, moment: Moment): string {
  let result = '';
  for (let at = 0; at < format.length; at++) {
    const char = format.charAt(at);
    result += char === '\\' ? format.charAt(++at) : (LETTERS[char]?.(moment) ?? char);
  }
  return result;
}

function millisecondsOf(input: unknown): number {
  const time = unwrap(input);
  if (isMissing(time)) return Date.now() - (Date.now() % 1000);
  if (time instanceof Date) return time.getTime();
  // A time without a zone would be read in the process's zone, whatever the option says.
  if (typeof time === 'string' && /^\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d)$/.test(time))
    return Date.parse(time);
  const seconds =
    typeof time === 'string' ? numericValue(time) : typeof time === 'object' ? NaN : Number(time);
  return Math.trunc(seconds ?? NaN) * 1000;
}

/** PHP's `date`. */
export function date(format: string, time: unknown, zone: string | undefined): string {
  const ms = millisecondsOf(time);
  if (Number.isNaN(new Date(ms).getTime())) {
    throw new VoltError(
      `date() needs seconds since 1970, a Date or an ISO 8601 time with its zone, not ${describe(time)}`,
    );
  }
  const offset = offsetAt(ms, zone);
  return write(format, { ms, zone, offset, clock: new Date(ms + offset * 1000) });
}

export const dateFunctions: Definitions = {
  /** `date('Y-m-d', post.created)` */
  date: {
    needsRender: true,
    run(format: unknown, time?: unknown) {
      return date(text(format), time, this.options.timezone);
    },
  },
  time: { run: () => Math.floor(Date.now() / 1000) },
};
