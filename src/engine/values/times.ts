import { isDate } from 'node:util/types';
import { ask, isPlain } from './objects.js';

const TIME_TEXT =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(Z|UTC)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;

export interface WrittenTime {
  /** What the clock on the wall shows, as milliseconds since 1970. */
  clock: number;
  /** Seconds east of UTC, if the text says. */
  offset: number | undefined;
}

/** A date, or a date and time, as ISO 8601 and databases write them. 30 February is none. */
export function parseTime(text: string): WrittenTime | undefined {
  const match = TIME_TEXT.exec(text);
  if (!match) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  const [fraction = '', utc, sign, hours, minutes = 0] = match.slice(7);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
  if (date.getUTCMonth() !== month - 1 || minute > 59 || second > 59 || time > 86_400_000) return undefined;
  const east = (sign === '-' ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  return { clock: date.getTime() + time, offset: utc ? 0 : sign ? east : undefined };
}

/** The prototypes whose `valueOf` has proved to be the instant, since `toJSON` is slow. */
const timeClasses = new WeakSet<object>();

/**
 * Milliseconds since 1970 if the value is a time, and NaN if it is an invalid one. A time is a Date, has
 * `epochMilliseconds`, or answers as a Date does: a number from `valueOf` and ISO 8601 from `toJSON`.
 */
export function instantOf(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'object' || value === null || isPlain(value)) return undefined;
  const number = ask(value, 'valueOf');
  if (typeof number !== 'number') {
    const { epochMilliseconds } = value as { epochMilliseconds?: unknown };
    return number === undefined && typeof epochMilliseconds === 'number' ? epochMilliseconds : undefined;
  }
  const prototype = Object.getPrototypeOf(value) as object;
  if (timeClasses.has(prototype) || isDate(value)) return number;
  const json = ask(value, 'toJSON');
  if (json === null && Number.isNaN(number)) return NaN;
  const written = typeof json === 'string' ? parseTime(json) : undefined;
  if (written?.offset === undefined) return undefined;
  const instant = written.clock - written.offset * 1000;
  if (instant === number && number !== 0) timeClasses.add(prototype);
  return instant;
}
