import type { RenderContext } from '../../../engine/runtime/definition.js';
import { describe, text } from '../../../engine/values/conversions.js';
import { instantOf } from '../../../engine/values/times.js';
import { date } from '../../../helpers/functions/date.js';
import { millisecondsOf } from '../../../helpers/functions/time-zone.js';
import { any, boolean, integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { dayOf, daysIn, fieldsOf, isInRange, secondsOf, type Fields } from './calendar.js';
import { DateInterval } from './date-interval.js';
import { DateTime, formatted } from './date-time.js';
import { strftime } from './strftime.js';
import { timeMeant, type ZonedTime } from './strtotime.js';
import { clockAt, instantAt } from './zones.js';

export const DATE_CONSTANTS = {
  CAL_GREGORIAN: 0,
  DATE_COOKIE: 'l, d-M-Y H:i:s T',
  DATE_ISO8601: 'Y-m-d\\TH:i:sO',
  DATE_RFC822: 'D, d M y H:i:s O',
  DATE_RFC850: 'l, d-M-y H:i:s T',
  DATE_RFC1036: 'D, d M y H:i:s O',
  DATE_RFC1123: 'D, d M Y H:i:s O',
  DATE_RFC7231: 'D, d M Y H:i:s \\G\\M\\T',
  DATE_RFC3339_EXTENDED: 'Y-m-d\\TH:i:s.vP',
};

/** Whole seconds since 1970, of whatever `date` takes. With nothing, of now. */
function timestamp({ options }: RenderContext, time: unknown): number {
  const ms = time === undefined ? Date.now() : millisecondsOf(time, options.timezone);
  need(isInRange(ms), `seconds since 1970 or a time, not ${describe(time)}`);
  return Math.floor(ms / 1000);
}

/** Where PHP's models hold a date as text, Node's hold a Date, so a time means itself. */
function timeOf(context: RenderContext, given: unknown, now?: unknown): ZonedTime | undefined {
  const zone = context.options.timezone;
  if (instantOf(given) !== undefined) return DateTime.zoned(given, zone);
  return timeMeant(text(given), { instant: timestamp(context, now) * 1000, zone });
}

function zoned({ options }: RenderContext, given: unknown): ZonedTime {
  const time = DateTime.zoned(given, options.timezone);
  need(time !== undefined, `a time, such as date_create() gives, not ${describe(given)}`);
  return time;
}

const part = optional(integer);

const makingTime = (fixedZone?: 'UTC') =>
  takes([integer, part, part, part, part, part], function (hour, minute, second, month, day, year) {
    const zone = fixedZone ?? this.options.timezone;
    const fullYear = year === undefined || year < 0 || year > 100 ? year : year + (year < 70 ? 2000 : 1900);
    const given = [fullYear, month, day, hour, minute, second];
    const [y, m, d, ...time] = fieldsOf(clockAt(Date.now(), zone)).map(
      (now, at) => given[at] ?? now,
    ) as Fields;
    const clock = dayOf(y, m, d).getTime() + secondsOf(...time) * 1000;
    return isInRange(clock) && instantAt(clock, zone) / 1000;
  });

const dateCreate = takes([optional(any)], function (given) {
  const time = timeOf(this, given === undefined || given === '' ? 'now' : given);
  return time !== undefined && new DateTime(time);
});

const GETDATE = {
  seconds: 's',
  minutes: 'i',
  hours: 'G',
  mday: 'j',
  wday: 'w',
  mon: 'n',
  year: 'Y',
  yday: 'z',
};

export const dateFunctions: Family = {
  strtotime: takes([any, optional(any)], function (given, now) {
    const time = timeOf(this, given, now);
    return time !== undefined && Math.floor(time.instant / 1000);
  }),
  mktime: makingTime(),
  gmmktime: makingTime('UTC'),
  gmdate: takes([string, optional(any)], function (format, time) {
    const inGreenwich = format.replace(/\\.|T/gs, (found) => (found === 'T' ? '\\G\\M\\T' : found));
    return date(inGreenwich, timestamp(this, time), 'UTC');
  }),
  idate: takes([string, optional(any)], function (letter, time) {
    need(/^[BdhHiILmNostUwWyYzZ]$/.test(letter), 'one letter that stands for a number');
    return Number(date(letter, timestamp(this, time), this.options.timezone));
  }),
  getdate: takes([optional(any)], function (time) {
    const seconds = timestamp(this, time);
    const write = (letter: string): string => date(letter, seconds, this.options.timezone);
    const numbers = Object.entries(GETDATE).map(([name, letter]): [string, number] => [
      name,
      Number(write(letter)),
    ]);
    return new Map<unknown, unknown>([
      ...numbers,
      ['weekday', write('l')],
      ['month', write('F')],
      [0, seconds],
    ]);
  }),
  strftime: takes([string, optional(any)], function (format, time) {
    return format !== '' && strftime(format, timestamp(this, time), this.options.timezone);
  }),
  checkdate: takes(
    [integer, integer, integer],
    (month, day, year) =>
      month >= 1 && month <= 12 && year >= 1 && year <= 32767 && day >= 1 && day <= daysIn(year, month),
  ),
  cal_days_in_month: takes([integer, integer, integer], (calendar, month, year) => {
    need(calendar === DATE_CONSTANTS.CAL_GREGORIAN, 'the calendar CAL_GREGORIAN');
    need(month >= 1 && month <= 12 && year >= 1, 'a month from 1 to 12, and a positive year');
    return daysIn(2000 + (year % 400), month);
  }),
  microtime: takes([optional(boolean)], (asNumber) => {
    const now = Date.now();
    return asNumber ? now / 1000 : `${((now % 1000) / 1000).toFixed(8)} ${Math.floor(now / 1000)}`;
  }),
  date_default_timezone_get: takes([], function () {
    return date('e', 0, this.options.timezone);
  }),
  date_create: dateCreate,
  date_format: takes([any, string], function (time, format) {
    return formatted(format, zoned(this, time));
  }),
  date_diff: takes([any, any, optional(boolean)], function (from, to, absolute) {
    return new DateInterval(zoned(this, from), zoned(this, to), absolute);
  }),
};
