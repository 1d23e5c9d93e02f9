import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray } from '../../engine/values/arrays.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { filled, isScalar } from '../../engine/runtime/compiled-calls.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import { remembering } from '../patterns.js';
import { Moment } from './moment.js';
import { abbreviationAt, isSummerTime, millisecondsOf } from './time-zone.js';

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
/** A Date reaches no further. */
const LAST_MS = 8.64e15;

const pad = (value: number, width = 2): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
const four = (year: number): string => (year >= 1000 ? `${year}` : pad(year, 4));

function offsetText({ offset }: Moment, colon: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${colon}${pad(minutes % 60)}`;
}

type Letter = (moment: Moment) => string | number;

/** The letters that print a number as two digits. They are the common ones, and have a quicker way. */
const TWO_DIGITS: Record<string, ((moment: Moment) => number) | undefined> = {
  d: ({ day }) => day,
  m: ({ month }) => month,
  h: ({ hour }) => hour % 12 || 12,
  H: ({ hour }) => hour,
  i: ({ minute }) => minute,
  s: ({ second }) => second,
};

const LETTERS: Record<string, Letter | undefined> = {
  D: ({ weekday }) => DAYS[weekday]!.slice(0, 3),
  j: ({ day }) => day,
  l: ({ weekday }) => DAYS[weekday]!,
  N: ({ weekday }) => weekday || 7,
  S: ({ day }) => (day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th',
  w: ({ weekday }) => weekday,
  z: ({ dayOfYear }) => dayOfYear,
  W: ({ thursday }) => pad(Math.floor(thursday.dayOfYear / 7) + 1),
  F: ({ month }) => MONTHS[month - 1]!,
  M: ({ month }) => MONTHS[month - 1]!.slice(0, 3),
  n: ({ month }) => month,
  t: ({ daysInMonth }) => daysInMonth,
  L: ({ isLeapYear }) => Number(isLeapYear),
  o: ({ thursday }) => thursday.year,
  X: ({ year }) => (year < 0 ? '' : '+') + four(year),
  x: ({ year }) => (year > 9999 ? '+' : '') + four(year),
  Y: ({ year }) => four(year),
  y: ({ year }) => pad(Math.abs(year) % 100),
  a: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  A: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  B: ({ ms }) => pad(((Math.floor((ms + 3_600_000) / 86_400) % 1000) + 1000) % 1000, 3),
  g: ({ hour }) => hour % 12 || 12,
  G: ({ hour }) => hour,
  u: ({ millisecond }) => pad(millisecond * 1000, 6),
  v: ({ millisecond }) => pad(millisecond, 3),
  e: ({ zone }) => zone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone,
  I: ({ ms, zone }) => Number(isSummerTime(ms, zone)),
  O: (moment) => offsetText(moment, ''),
  P: (moment) => offsetText(moment, ':'),
  p: (moment) =>
    moment.offset === 0 && abbreviationAt(moment.ms, moment.zone) === 'UTC' ? 'Z' : offsetText(moment, ':'),
  T: (moment) => abbreviationAt(moment.ms, moment.zone) ?? offsetText(moment, '').replace(/00$/, ''),
  Z: ({ offset }) => offset,
  c: (moment) => write(patternOf('Y-m-d\\TH:i:sP'), moment),
  r: (moment) => write(patternOf('D, d M Y H:i:s O'), moment),
  U: ({ ms }) => Math.floor(ms / 1000),
};

/** The text before the first letter, and each letter with the text after it. */
interface Pattern {
  start: string;
  /** `texts` has the two digits and `after` joined, for each number that the letter has given. */
  steps: { letter: Letter; after: string; texts: (string | undefined)[] | undefined }[];
}

function parse(format: string): Pattern {
  const pattern: Pattern = { start: '', steps: [] };
  for (let at = 0; at < format.length; at++) {
    const number = TWO_DIGITS[format.charAt(at)];
    const letter = number ?? LETTERS[format.charAt(at)];
    const last = pattern.steps.at(-1);
    if (format.charAt(at) === '\\') at++;
    if (letter) pattern.steps.push({ letter, after: '', texts: number && new Array<undefined>(60) });
    else if (last) last.after += format.charAt(at);
    else pattern.start += format.charAt(at);
  }
  return pattern;
}

const patternOf = remembering(parse);

function write({ start, steps }: Pattern, moment: Moment): string {
  let result = start;
  for (let at = 0; at < steps.length; at++) {
    const { letter, after, texts } = steps[at]!;
    const value = letter(moment);
    result += texts ? (texts[value as number] ??= pad(value as number) + after) : value + after;
  }
  return result;
}

function momentOf(time: unknown, zone: string | undefined): Moment {
  // This spares making a second Date to ask.
  if (zone === undefined && time instanceof Date && !Number.isNaN(time.getTime()))
    return new Moment(time.getTime(), zone, Math.round(-time.getTimezoneOffset() * 60) | 0);
  const ms = isMissing(time) ? Math.floor(Date.now() / 1000) * 1000 : millisecondsOf(time, zone);
  if (Math.abs(ms) <= LAST_MS) return new Moment(ms, zone);
  throw new VoltError(
    `date() needs seconds since 1970, a Date or a time such as "2024-03-05 10:00:00", not ${describe(time)}`,
  );
}

/** PHP's `date`. */
export function date(format: string, time: unknown, zone: string | undefined): string {
  return write(patternOf(format), momentOf(time, zone));
}

export const dateFunctions: Definitions = {
  /** `date('Y-m-d', post.created)` */
  date: {
    needsRender: true,
    pattern: 0,
    run(format: unknown, time?: unknown) {
      return date(text(format), time, this.options.timezone);
    },
    compile([format, time]) {
      if (!isScalar(format) || isArray(time)) return undefined;
      const pattern = parse(text(format));
      return (render, values) => write(pattern, momentOf(filled(time, values), render.options.timezone));
    },
  },
  time: { run: () => Math.floor(Date.now() / 1000) },
};
