// The ways to write a date, a time or a zone, in small letters. A group's name says what it holds.
import { dayOf, secondsOf } from './calendar.js';
import type { Phrase } from './phrase.js';
import { zoneNamed } from './zones.js';

export type Parts = Partial<Record<string, string>>;
export type Format = [pattern: string, read: (phrase: Phrase, parts: Parts) => void];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
const ABBREVIATED = ['sept', ...MONTHS.map((name) => name.slice(0, 3))].join('|');

const year = '(?<year>\\d{1,4})';
const yy = '(?<year>\\d\\d)';
const yyyy = '(?<year>\\d{4})';
const month = '(?<month>1[0-2]|0?\\d)';
const mm = '(?<month>1[0-2]|0\\d)';
const mon = `(?<month>${ABBREVIATED})`;
const monthName = `(?<month>${MONTHS.join('|')}|${ABBREVIATED})`;
const monthText = `(?<month>${[...MONTHS, ABBREVIATED, ...ROMAN.toSorted((a, b) => b.length - a.length)].join('|')})`;
const day = '(?<day>3[01]|[0-2]?\\d)(?:st|nd|rd|th)?';
const dd = '(?<day>3[01]|[0-2]\\d)';
const hour = '(?<hour>2[0-4]|[01]?\\d)';
const hh = '(?<hour>2[0-4]|[01]\\d)';
const hour12 = '(?<hour>1[0-2]|0?[1-9])';
const minute = '(?<minute>[0-5]?\\d)';
const ii = '(?<minute>[0-5]\\d)';
const second = '(?<second>60|[0-5]?\\d)';
const ss = '(?<second>60|[0-5]\\d)';
const half = '[ \\t]*(?<half>[ap])\\.?m\\.?(?:[ \\t]|$)';
const offset = '(?:gmt)?[+-](?:(?:2[0-4]|[01]?\\d):?[0-5]\\d|(?:2[0-4]|[01]?\\d)(?::\\d)?)';
const gap = '[ .\\t-]*';
const monthAndDay = `${monthText}${gap}${day}[,.\\t ]+`;

function monthNumber(name: string): number {
  if (/\d/.test(name)) return Number(name);
  return 1 + (ROMAN.includes(name) ? ROMAN.indexOf(name) : MONTHS.findIndex((full) => full.startsWith(name)));
}

/** 69 is 2069, and 70 is 1970. */
function yearNumber(written: string): number {
  const number = Number(written);
  return written.length >= 4 || number >= 100 ? number : number + (number < 70 ? 2000 : 1900);
}

function read(
  phrase: Phrase,
  { year, month, day, hour, minute = '0', second = '0', half, zone }: Parts,
): void {
  if (month !== undefined) {
    // A month with its year means the first of that month.
    const givenDay = day ?? (year && '1');
    phrase.setDate(
      year ? yearNumber(year) : undefined,
      monthNumber(month),
      givenDay ? Number(givenDay) : undefined,
    );
  }
  if (hour !== undefined) {
    const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
    phrase.setTime(secondsOf(hours, Number(minute), Number(second)));
  }
  if (zone !== undefined) phrase.setZone(zoneNamed(zone));
}

function readYear(phrase: Phrase, digits: string): void {
  phrase.year = Number(digits);
}

/** `2021W095` is the Friday of that year's ninth week. */
function readWeek(phrase: Phrase, { year, week, weekday = '1' }: Parts): void {
  const newYear = dayOf(Number(year), 1, 1).getUTCDay();
  phrase.setDate(Number(year), 1, 1);
  phrase.shift.days = (Number(week) - 1) * 7 + Number(weekday) - (newYear > 4 ? newYear - 7 : newYear);
}

const plain = (...patterns: string[]): Format[] => patterns.map((pattern) => [pattern, read]);

export const ABSOLUTE_FORMATS: Format[] = [
  ...plain(
    `${hour12}(?:[:.]${ii})?${half}`,
    `${hour12}[:.]${minute}[:.]${ss}(?:[:.]\\d+)?${half}`,
    `t${hour}`,
    `t?${hour}[:.]${minute}(?:[:.]${second}(?:\\.\\d+)?)?`,
  ),
  // Four digits are a time or, after one, a year.
  [
    `t?${hh}${ii}`,
    (phrase, parts) =>
      phrase.hasTime ? readYear(phrase, `${parts.hour}${parts.minute}`) : read(phrase, parts),
  ],
  ...plain(
    `t?${hh}${ii}${ss}`,
    `${month}/${day}(?:/${year})?`,
    `(?<year>[+-]\\d{4})-${mm}-${dd}`,
    `${yyyy}/${month}/${day}/?`,
    `${yyyy}-${month}`,
    `${year}-${month}-${day}`,
    `${day}${gap}${monthText}[ .-]*${year}`,
    `${day}[.\\t-]${month}[.-]${yyyy}`,
    `${day}[.\\t]${month}\\.${yy}`,
    `${monthText}${gap}${yyyy}`,
    `${yyyy}${gap}${monthText}`,
    `${monthAndDay}${year}`,
    `${monthText}${gap}${day}(?:[,.\\t ]+|$)`,
    `${day}${gap}${monthText}`,
    `${yyyy}${mm}${dd}`,
    `${yyyy}${mm}${dd}t${hour}:?${ii}:?${ss}`,
    `${yyyy}${mm}${dd}${hh}${ii}${ss}`,
    `${yyyy}-${month}-${day}t${hour}:${minute}:${second}(?:\\.\\d+)?`,
    `${yyyy}:${mm}:${dd} ${hh}:${ii}:${ss}`,
  ),
  [
    `${yyyy}[.-]?(?<day>00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[0-6])`,
    (phrase, parts) => read(phrase, { ...parts, month: '1' }),
  ],
  [`${yyyy}-?w(?<week>0[1-9]|[1-4]\\d|5[0-3])(?:-?(?<weekday>[0-7]))?`, readWeek],
  ...plain(
    `${mon}-${dd}-${year}`,
    `${year}-${mon}-${dd}`,
    `${day}/${mon}/${yyyy}:${hh}:${ii}:${ss}[ \\t]+(?<zone>${offset})`,
  ),
  [yyyy, (phrase, { year = '' }) => readYear(phrase, year)],
  ...plain(monthName),
];

/** These come after the relative formats, so that `may` and `now` are not zones. */
export const LAST_FORMATS: Format[] = plain(
  `(?<zone>${offset}|[a-z]+(?:/[a-z_-]*[a-z])+|\\(?[a-z]{1,6}\\)?)`,
  `${monthAndDay}${hour12}[:.]${ii}(?:[:.]${ss})?${half}`,
  `${monthAndDay}t?${hour}[:.]${minute}(?:[:.]${second})?`,
);
