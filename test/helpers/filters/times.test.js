import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { prints, refuses } from './examples.js';

// prettier-ignore
prints([
  ["86400|date('j M Y') ~ '86400'|date(' D')", '2 Jan 1970 Fri'],
  ["0|date('H:i e P', 'Asia/Tokyo')", '09:00 Asia/Tokyo +09:00'],
  [String.raw`0|date('j M \a\t H:i')`, '1 Jan at 00:00'],
  ["'2024-03-05T10:00:00+0100'|date('c')", '2024-03-05T09:00:00+00:00'],
  ["'now'|date('U') >= time() - 60", '1'],
  ["ghost|date('Y') ~ ''|date('Y')", ''],
]);

// prettier-ignore
refuses([
  ['0|date', `The "date" filter needs a format such as 'Y-m-d'`],
  ["0|date('Y', 'Mars/Olympus')", 'needs a time zone such as "Europe/Oslo", not "Mars/Olympus"'],
  ["'2024-02-30'|date('Y')", 'needs a valid time'],
  ["'tomorrow'|date('Y')", 'not "tomorrow"'],
  ["true|date('Y')", 'not a boolean'],
  ["n|date('Y')", 'not a list'],
]);

test("a text without a zone is read in the engine's, and shown in the one that is asked for", () => {
  const source = "{{ at|date('H:i') }} {{ at|date('H:i', 'UTC') }}";
  expect(new Volt({ timezone: 'Europe/Oslo' }).renderString(source, { at: '2024-07-05 10:00:00' })).toBe(
    '10:00 08:00',
  );
});
