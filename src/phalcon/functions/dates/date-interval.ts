import { text } from '../../../engine/values/conversions.js';
import { DAY_MS } from '../../../helpers/functions/time-zone.js';
import { daysIn, fieldsOf, secondsOf } from './calendar.js';
import type { ZonedTime } from './strtotime.js';
import { clockAt } from './zones.js';

const DAY_SECONDS = DAY_MS / 1000;

/** What `date_diff` gives: the distance between two times on the calendar, under PHP's names. */
export class DateInterval {
  readonly y: number;
  readonly m: number;
  readonly d: number;
  readonly h: number;
  readonly i: number;
  readonly s: number;
  /** 1 if the second time is the earlier. */
  readonly invert: number;
  /** The whole distance. */
  readonly days: number;

  constructor(from: ZonedTime, to: ZonedTime, absolute = false) {
    const backwards = to.instant < from.instant;
    const [first, last] = backwards ? [to, from] : [from, to];
    const [start, end] = [clockAt(first.instant, first.zone), clockAt(last.instant, first.zone)];
    const [startYear, startMonth, startDay, ...startTime] = fieldsOf(start);
    // In the hour that autumn repeats, the later time can show the earlier clock.
    const [endYear, endMonth, endDay, ...endTime] = fieldsOf(
      end < start ? start + last.instant - first.instant : end,
    );
    const clocks = secondsOf(...endTime) - secondsOf(...startTime);
    const seconds = (clocks + DAY_SECONDS) % DAY_SECONDS;
    let days = endDay - startDay - Number(clocks < 0);
    let months = (endYear - startYear) * 12 + endMonth - startMonth;
    for (let borrowed = 0; days < 0; borrowed++, months--)
      days += backwards ? daysIn(startYear, startMonth + borrowed) : daysIn(endYear, endMonth - 1 - borrowed);
    [this.y, this.m, this.d] = [Math.floor(months / 12), months % 12, days];
    [this.h, this.i, this.s] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    this.invert = Number(backwards && !absolute);
    this.days = Math.max(0, Math.floor((end - start) / DAY_MS));
  }

  /** `%y` is the years, `%Y` the same with two digits, `%a` all the days, and `%R` the sign. */
  format(format: unknown): string {
    const others: Record<string, unknown> = {
      a: this.days,
      R: this.invert ? '-' : '+',
      r: this.invert ? '-' : '',
      '%': '%',
    };
    return text(format).replace(/%([ymdhisYMDHISaRr%])/g, (_, letter: string) => {
      const small = letter.toLowerCase();
      return text(others[letter] ?? text(this[small as 'y']).padStart(small === letter ? 0 : 2, '0'));
    });
  }
}
