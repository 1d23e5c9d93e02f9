import Big from 'big.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import mongoose from 'mongoose';
import { describe, expect, test } from 'vitest';
import { Volt } from 'volt-view';

const runs = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };
const inZone = (timezone) => new Volt({ autoescape: true, timezone });
const utc = inZone('UTC');

describe('date', () => {
  const ISO = '2024-03-05T10:00:00Z';

  test.each([
    [new Date(ISO), '5 Mar 11:00'],
    [dayjs(ISO), '5 Mar 11:00'],
    [DateTime.fromISO(ISO, { zone: 'Asia/Tokyo' }), '5 Mar 11:00'],
    ['2024-03-05T10:00:00+0000', '5 Mar 11:00'],
    ['2024-03-05 10:00:00', '5 Mar 10:00'],
  ])('takes %s', (at, expected) => {
    expect(inZone('Europe/Oslo').renderString("{{ date('j M H:i', at) }}", { at })).toBe(expected);
  });

  test.each(['soon', '2024-02-30', new Date(NaN), dayjs('x'), 1e20])('refuses %s', (at) => {
    expect(() => utc.renderString("{{ date('Y', at) }}", { at })).toThrow('date() needs seconds since 1970');
  });

  test('reads the backslashes of a literal pattern as its own', () => {
    expect(utc.renderString("{{ date('j M \\a\\t H:i \\n\\o\\r', 0) }}{{ '\\t' }}")).toBe(
      '1 Jan at 00:00 nor\t',
    );
  });

  test("escapes a pattern's own text", () => {
    expect(utc.renderString("{{ date('<Y> & \\<', 0) }}")).toBe('&lt;1970&gt; &amp; &lt;');
  });

  test.each(['UTC', 'America/St_Johns', undefined])('agrees with luxon on the calendar in %s', (zone) => {
    const volt = inZone(zone);
    const from = zone === 'UTC' ? -1e11 : 1e8;
    const check = (seconds, asDate) => {
      const time = DateTime.fromSeconds(seconds, { zone });
      const { year, month, day, weekday, ordinal, weekNumber, weekYear, daysInMonth } = time;
      const parts = [
        year,
        month,
        day,
        weekday,
        ordinal - 1,
        weekNumber,
        weekYear,
        daysInMonth,
        time.hour,
        time.minute,
        time.second,
      ];
      const at = asDate ? time.toJSDate() : seconds;
      expect(
        volt.renderString("{{ date('Y m d N z W o t H i s', at) }}", { at }).split(' ').map(Number),
      ).toEqual(parts);
    };
    const seconds = fc.oneof(
      fc.integer({ min: from, max: 1e11 }),
      fc.constantFrom(951_782_400, 4_107_542_400, 1_609_459_199),
    );
    fc.assert(fc.property(seconds, fc.boolean(), check), runs);
  });
});

describe('format', () => {
  test.each([
    ['decimal.js', (digits) => new Decimal(digits)],
    ['big.js', (digits) => new Big(digits)],
    ['Decimal128', (digits) => mongoose.Types.Decimal128.fromString(digits)],
  ])('keeps every digit of a decimal from %s', (_, decimal) => {
    const all = ['19.9', '1.005', '-12345678901234567.89', '0.5'].map(decimal);
    expect(
      utc.renderString("{% for p in all %}{{ '%.2f'|format(p) }} {{ '%d'|format(p) }},{% endfor %}", { all }),
    ).toBe('19.90 19,1.01 1,-12345678901234567.89 -12345678901234567,0.50 0,');
  });

  test('rounds an amount as toFixed does, except at an exact half', () => {
    const amount = fc.oneof(
      fc.integer({ min: -1e10, max: 1e11 }).map((n) => n / 1000),
      fc.double({ min: 0, max: 1e9, noNaN: true }),
    );
    const check = (p) => {
      fc.pre(!Number.isInteger(p * 8) && Math.abs(p) >= 0.005);
      expect(utc.renderString("{{ '%.2f'|format(p) }}", { p })).toBe(p.toFixed(2));
    };
    fc.assert(fc.property(amount, check), runs);
    expect(utc.renderString("{{ '%.2f'|format(p) }} {{ '%.2f'|format(p * 3) }}", { p: 0.125 })).toBe(
      '0.12 0.38',
    );
  });

  test('stops at the output limit', () => {
    const volt = new Volt({ limits: { outputSize: 100 } });
    expect(() => volt.renderString("{% set s = '%1$s%1$s'|format(a) %}", { a: 'x'.repeat(60) })).toThrow(
      'outputSize',
    );
  });
});
