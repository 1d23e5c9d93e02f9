import { DAY_MS } from '../../../helpers/functions/time-zone.js';

/** A Date reaches a little further, which leaves room for any zone's offset. */
const LAST_CLOCK = 99_999_990 * DAY_MS;

export const isInRange = (ms: number): boolean => Math.abs(ms) < LAST_CLOCK;

/** A day, whose UTC fields are the calendar's. Month 13 is January of the next year, and day 0 the day before the first. */
export const dayOf = (year: number, month: number, day: number): Date =>
  new Date(new Date(0).setUTCFullYear(year, month - 1, day));

export const daysIn = (year: number, month: number): number => dayOf(year, month + 1, 0).getUTCDate();

export const secondsOf = (hour: number, minute: number, second: number): number =>
  (hour * 60 + minute) * 60 + second;

export type Fields = [year: number, month: number, day: number, hour: number, minute: number, second: number];

export function fieldsOf(clock: number): Fields {
  const at = new Date(clock);
  return [
    at.getUTCFullYear(),
    at.getUTCMonth() + 1,
    at.getUTCDate(),
    at.getUTCHours(),
    at.getUTCMinutes(),
    at.getUTCSeconds(),
  ];
}
