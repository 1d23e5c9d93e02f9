import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray } from '../../engine/values/arrays.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { filled, flat, isScalar } from '../../engine/runtime/compiled-calls.js';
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
const WHOLE_MINUTES_SINCE = Date.UTC(1973, 0);
const [FIRST_KEPT_YEAR, KEPT_TEXTS] = [1950, 100];

const pad = (value: number, width = 2): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');

function offsetText({ offset }: Moment, colon: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60))}${colon}${pad(minutes % 60)}`;
}

type Letter = (moment: Moment) => string | number;

/** The letters that print a number with leading zeros. They are the common ones, so their texts are kept. */
const PADDED = 'YmdHish';

/** One function for them all, because a call to one of many would cost more than the letter. */
function numberFor(place: number, moment: Moment): number {
  if (place === 0) return moment.year;
  if (place === 1) return moment.month;
  if (place === 2) return moment.day;
  if (place === 3) return moment.hour;
  if (place === 4) return moment.minute;
  return place === 5 ? moment.second : moment.hour % 12 || 12;
}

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
  X: ({ year }) => (year < 0 ? '' : '+') + pad(year, 4),
  x: ({ year }) => (year > 9999 ? '+' : '') + pad(year, 4),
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

/** A letter with the text around it. Only the first has any before it. */
interface Step {
  /** Its place in PADDED, or else -1 and its function. */
  padded: number;
  letter: Letter;
  before: string;
  after: string;
  /** For a padded letter, all three joined for each number that it has given. */
  texts: (string | undefined)[];
}

const nothing: Letter = () => '';

/** What is no letter is printed as `escape` has it, after `lead`. No letter prints anything that needs escaping. */
function parse(format: string, lead = '', escape: (text: string) => string = text): Step[] {
  const steps: Step[] = [];
  let start = lead;
  const add = (padded: number, letter = nothing): void => {
    const texts = new Array<undefined>(padded < 0 ? 0 : KEPT_TEXTS).fill(undefined);
    steps.push({ padded, letter, before: steps.length === 0 ? start : '', after: '', texts });
  };
  for (let at = 0; at < format.length; at++) {
    const char = format.charAt(at);
    const last = steps.at(-1);
    if (char === '\\') at++;
    if (PADDED.includes(char) || LETTERS[char]) add(PADDED.indexOf(char), LETTERS[char]);
    else if (last) last.after += escape(format.charAt(at));
    else start += escape(format.charAt(at));
  }
  if (steps.length === 0) add(-1);
  return steps;
}

const patternOf = remembering(parse);

function write(steps: Step[], moment: Moment): string {
  let result = '';
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at]!;
    const piece =
      step.padded < 0
        ? step.before + step.letter(moment) + step.after
        : paddedText(step, numberFor(step.padded, moment));
    result = at === 0 ? piece : result + piece;
  }
  return result;
}

function paddedText(step: Step, value: number): string {
  const isYear = step.padded === 0;
  const place = isYear ? value - FIRST_KEPT_YEAR : value;
  if (place < 0 || place >= KEPT_TEXTS) return step.before + pad(value, 4) + step.after;
  return (step.texts[place] ??= flat(step.before, pad(value), step.after));
}

function momentOf(time: unknown, zone: string | undefined): Moment {
  // Long ago, zones had offsets with seconds, which a Date's fields have and its offset does not.
  if (time instanceof Date && time.getTime() > WHOLE_MINUTES_SINCE) return new Moment(time, zone);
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
    compilesToText: true,
    compile([format, time], before, escape) {
      if (!isScalar(format) || isArray(time)) return undefined;
      const pattern = parse(text(format), before, escape);
      return (render, values) => write(pattern, momentOf(filled(time, values), render.options.timezone));
    },
  },
  time: { run: () => Math.floor(Date.now() / 1000) },
};
