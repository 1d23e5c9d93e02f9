import { DAY_MS } from '../../../helpers/functions/time-zone.js';
import { dayOf, fieldsOf, isInRange, secondsOf } from './calendar.js';
import { ABSOLUTE_FORMATS, LAST_FORMATS, type Format } from './formats.js';
import { Phrase } from './phrase.js';
import { RELATIVE_FORMATS } from './relative.js';
import { clockAt, instantAt, type Zone } from './zones.js';

/** No date is this long, and some formats would take quadratic time over a text that is. */
const LONGEST = 500;

const FORMATS = [
  ...ABSOLUTE_FORMATS,
  ...RELATIVE_FORMATS,
  ...LAST_FORMATS,
  ['[ .,\\t\\n]', () => {}] as Format,
].map(([pattern, read]) => ({ pattern: new RegExp(pattern, 'y'), read }));

/** At each place, the format that matches most wins, and of equals the first. */
function parse(source: string): Phrase | undefined {
  const text = source.trim().toLowerCase();
  if (source === '' || text.length > LONGEST) return undefined;
  const phrase = new Phrase();
  for (let at = 0; at < text.length && phrase.isValid;) {
    let best: [RegExpExecArray, Format[1]] | undefined;
    for (const { pattern, read } of FORMATS) {
      pattern.lastIndex = at;
      const found = pattern.exec(text);
      if (found && found[0].length > (best?.[0][0].length ?? 0)) best = [found, read];
    }
    if (!best) return undefined;
    const [found, read] = best;
    read(phrase, found.groups ?? {});
    at += found[0].length;
  }
  return phrase.isValid ? phrase : undefined;
}

function daysToWeekday({ weekday, weekdayIs, shift }: Phrase, today: number): number {
  if (weekday === undefined) return 0;
  if (weekdayIs === 'in the week') return (weekday || 7) - (today || 7);
  if (weekday < 0) return -weekday - today - 7;
  const ahead = weekday - today;
  return ahead < 0 || (ahead === 0 && shift.days >= 0 && weekdayIs === 'later') ? ahead + 7 : ahead;
}

/** How many days hold so many from Monday to Friday. With none, a weekend still moves on to Monday. */
function daysToWorkday(count: number, today: number): number {
  const step = count < 0 ? -1 : 1;
  const isWeekend = (days: number): boolean => ((((today + days) % 7) + 7) % 7) % 6 === 0;
  const weeks = Math.trunc((count - step) / 5) + 0;
  let days = weeks * 7;
  for (let left = Math.abs(count - weeks * 5); left > 0 || isWeekend(days);)
    if (!isWeekend((days += step))) left--;
  return days;
}

/** A day of a month, unless the phrase asks for that month's first or last. */
const dayIn = ({ edge }: Phrase, year: number, month: number, day: number): number =>
  (edge === 'last' ? dayOf(year, month + 1, 0) : dayOf(year, month, edge ? 1 : day)).getTime();

const weekdayAt = (clock: number): number => new Date(clock).getUTCDay();

/** The clock that a phrase starts from: what it leaves out is taken from the current one. */
function startOf(phrase: Phrase, current: number): number {
  const [thisYear, thisMonth, today, ...time] = fieldsOf(current);
  const { year = thisYear, month = thisMonth, day = today, countsFromMonth, shift } = phrase;
  const midnight =
    countsFromMonth === undefined
      ? dayIn(phrase, year, month, day)
      : dayIn(phrase, year, month + shift.months + countsFromMonth, 1);
  const clock = midnight + (phrase.seconds ?? (phrase.hasDate ? 0 : secondsOf(...time))) * 1000;
  return clock + daysToWeekday(phrase, weekdayAt(clock)) * DAY_MS;
}

/** As in PHP, 31 January and a month is 3 March, and hours too are counted on the clock. */
function shifted(phrase: Phrase, start: number): number {
  const { shift, countsFromMonth, workdays } = phrase;
  const [year, month, day, ...time] = fieldsOf(start);
  const months = month + (countsFromMonth === undefined ? shift.months : 0);
  const clock =
    dayIn(phrase, year + shift.years, months, day + shift.days) + (secondsOf(...time) + shift.seconds) * 1000;
  return workdays === undefined || !isInRange(clock)
    ? clock
    : clock + daysToWorkday(workdays, weekdayAt(clock)) * DAY_MS;
}

export interface ZonedTime {
  /** Milliseconds since 1970. */
  instant: number;
  zone: Zone;
}

/** The time that an English text means, seen from `now`, or undefined. */
export function timeMeant(text: string, now: ZonedTime): ZonedTime | undefined {
  const phrase = parse(text);
  if (!phrase) return undefined;
  const current = clockAt(now.instant, now.zone);
  const clock = shifted(phrase, startOf(phrase, current));
  // The hour that autumn repeats has two instants, and `now` must stay the one that it is.
  if (clock === current && !phrase.hasTime && phrase.zone === undefined) return now;
  const zone = phrase.zone ?? now.zone;
  return isInRange(clock) ? { instant: instantAt(clock, zone), zone } : undefined;
}
