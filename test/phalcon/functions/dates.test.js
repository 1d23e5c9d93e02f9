import { DateTime } from 'luxon';
import { expect, onTestFinished, test, vi } from 'vitest';
import { print, withPreset } from '../../support/php/printing.js';

const warsaw = withPreset({ timezone: 'Europe/Warsaw' });

/** Saturday 27 March 2021 at noon, the day before summer time starts there. */
const now = 1616842800;

test.each([
  ['2021-07-04 05:06:07', '2021-07-04T05:06:07+02:00'],
  ['Thu, 04 Mar 2021 05:06:07 GMT', '2021-03-04T06:06:07+01:00'],
  ['4.3.2021 5pm America/New_York', '2021-03-04T23:00:00+01:00'],
  ['@86400', '1970-01-02T01:00:00+01:00'],
  ['+1 day', '2021-03-28T12:00:00+02:00'],
  ['tomorrow 02:30', '2021-03-28T03:30:00+02:00'],
  ['3 weekdays ago', '2021-03-24T12:00:00+01:00'],
  ['monday this week', '2021-03-22T00:00:00+01:00'],
  ['last day of next month', '2021-04-30T12:00:00+02:00'],
  ['second friday of January 2022', '2022-01-14T00:00:00+01:00'],
])('strtotime reads %j in the timezone option', (text, time) => {
  expect(print("date('c', strtotime(text, now))", { text, now }, warsaw)).toBe(time);
});

test.each([
  '',
  '2021-13-01',
  '10:00 11:00',
  'noon Nowhere/Land',
  '+9999999999999 years',
  '9999999999999 weekdays',
  null,
])('strtotime gives false for %j', (text) => expect(print('strtotime(text) === false', { text })).toBe('1'));

test.each([
  ['strtotime(created)', String(now)],
  ['strtotime(luxon)', String(now)],
  ["gmdate('H:i T', created)", '11:00 GMT'],
  ["date_format(luxon, 'H:i')", '12:00'],
  ["strftime('%e %B %Y, %H:%M', created)", '27 March 2021, 12:00'],
  [
    "date_create('2021-01-31 10:00 -05:00').modify('+1 month').format('c T')",
    '2021-03-03T10:00:00-05:00 -05:00',
  ],
  ["date_create('1990-03-28').diff(created).y", '30'],
  ["date_diff(created, date_create('2021-03-20')).format('%R%a days')", '-7 days'],
  ["date_create('2021-03-28') > created", '1'],
])('%s prints %j', (source, printed) => {
  const vars = { created: new Date(now * 1000), luxon: DateTime.fromSeconds(now) };
  expect(print(source, vars, warsaw)).toBe(printed);
});

test('what is left out is taken from the clock', () => {
  vi.useFakeTimers({ now: now * 1000 + 250, toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const source =
    "[strtotime('now'), mktime(13), date_create().getTimestamp(), microtime(true), microtime()]|join('|')";
  expect(print(source, {}, warsaw)).toBe(`${now}|${now + 3600}|${now}|${now}.25|0.25000000 ${now}`);
});
