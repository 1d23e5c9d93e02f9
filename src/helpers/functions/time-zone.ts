import { decimalText } from '../../engine/values/decimals.js';
import { unwrap } from '../../engine/values/markup.js';
import { numericValue } from '../../engine/values/numbers.js';
import { instantOf, parseTime } from '../../engine/values/times.js';

/** Intl knows a zone's abbreviation only in a locale that uses it. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'en-HK', 'en-ID', 'ja-JP'];

type Style = 'short' | 'longOffset';

const formats = new Map<string, Intl.DateTimeFormat>();
/** A zone's name can come from data, in any letter case. */
const MOST_FORMATS = 1000;

export const DAY_MS = 86_400_000;
/** A Date reaches no further. */
const LAST_DAY = 100_000_000;

/** By zone, then by day. */
const offsets = new Map<string, Map<number, number>>();
const MOST_OFFSETS = 10_000;
let offsetsKept = 0;

function formatFor(locale: string, timeZone: string | undefined, timeZoneName: Style): Intl.DateTimeFormat {
  const key = `${locale} ${timeZone ?? process.env.TZ} ${timeZoneName}`;
  let format = formats.get(key);
  if (!format) {
    if (formats.size >= MOST_FORMATS) formats.clear();
    formats.set(key, (format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })));
  }
  return format;
}

function zoneName(ms: number, locale: string, zone: string | undefined, style: Style): string {
  const parts = formatFor(locale, zone, style).formatToParts(ms);
  return parts.find((part) => part.type === 'timeZoneName')?.value ?? '';
}

export function isTimeZone(name: string): boolean {
  try {
    formatFor('en-US', name, 'longOffset');
    return true;
  } catch {
    return false;
  }
}

/** Seconds east of UTC at that moment. An undefined zone is the process's. */
export function offsetAt(ms: number, zone: string | undefined): number {
  if (zone === 'UTC') return 0;
  if (zone === undefined) return Math.round(-new Date(ms).getTimezoneOffset() * 60) || 0;
  // Intl is slow, and no zone changes its offset and changes it back within one day.
  const day = Math.floor(ms / DAY_MS);
  const start = offsetOnDay(day, zone);
  return Math.abs(day) < LAST_DAY && start === offsetOnDay(day + 1, zone) ? start : exactOffset(ms, zone);
}

function offsetOnDay(day: number, zone: string): number {
  let offset = offsets.get(zone)?.get(day);
  if (offset === undefined) {
    if (++offsetsKept % MOST_OFFSETS === 0) offsets.clear();
    offset = exactOffset(day * DAY_MS, zone);
    offsets.set(zone, (offsets.get(zone) ?? new Map<number, number>()).set(day, offset));
  }
  return offset;
}

function exactOffset(ms: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d+):(\d+)(?::(\d+))?/.exec(zoneName(ms, 'en-US', zone, 'longOffset')) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The instant at which a zone's clocks show `clock`. A time that is skipped or repeated is settled as in PHP. */
export function instantAtClock(clock: number, zone: string | undefined): number {
  const first = clock - offsetAt(clock, zone) * 1000;
  const second = clock - offsetAt(first, zone) * 1000;
  return second + offsetAt(second, zone) * 1000 === clock ? second : Math.max(first, second);
}

/** The instant that a text names, or undefined. One with no offset of its own is read in `zone`. */
function instantOfText(text: string, zone: string | undefined): number | undefined {
  const written = parseTime(text);
  if (!written || Math.abs(written.clock) >= (LAST_DAY - 2) * DAY_MS) return undefined;
  return written.offset === undefined
    ? instantAtClock(written.clock, zone)
    : written.clock - written.offset * 1000;
}

/** Milliseconds since 1970 of a time, of its text, or of a number of seconds. Anything else is NaN. */
export function millisecondsOf(input: unknown, zone: string | undefined): number {
  if (typeof input === 'number') return Math.trunc(input) * 1000;
  const instant = instantOf(input);
  if (instant !== undefined) return instant;
  const time = unwrap(input);
  if (typeof time !== 'string')
    return Math.trunc(Number(typeof time === 'object' ? decimalText(time) : time)) * 1000;
  return instantOfText(time, zone) ?? Math.trunc(numericValue(time) ?? NaN) * 1000;
}

export function abbreviationAt(ms: number, zone: string | undefined): string | undefined {
  for (const locale of LOCALES) {
    const name = zoneName(ms, locale, zone, 'short');
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return undefined;
}

export function isSummerTime(ms: number, zone: string | undefined): boolean {
  const year = new Date(ms).getUTCFullYear();
  return offsetAt(ms, zone) > Math.min(offsetAt(Date.UTC(year, 0), zone), offsetAt(Date.UTC(year, 6), zone));
}
