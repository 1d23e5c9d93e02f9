// The ways to write a time by its distance from another.
import type { Format } from './formats.js';
import type { Phrase, Unit } from './phrase.js';

const DAYS = 'sun mon tue wed thu fri sat'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(
  ' ',
);
const NEAR: Record<string, number> = { next: 1, last: -1, previous: -1, this: 0 };

const UNITS: Record<string, [Unit, number]> = {
  second: ['seconds', 1],
  sec: ['seconds', 1],
  minute: ['seconds', 60],
  min: ['seconds', 60],
  hour: ['seconds', 3600],
  day: ['days', 1],
  week: ['days', 7],
  fortnight: ['days', 14],
  month: ['months', 1],
  year: ['years', 1],
};

const dayName = `(?:sun|mon|tues|wednes|thurs|fri|satur)days?|${DAYS.join('|')}`;
const unit = `(?<unit>(?:weekday|${Object.keys(UNITS).join('|')})s?|${dayName})`;
const near = Object.keys(NEAR).join('|');
const word = `(?<word>${ORDINALS.join('|')}|${near})[ \\t]+`;

const amountOf = (name = ''): number => NEAR[name] ?? ORDINALS.indexOf(name) + 1;
const weekdayOf = (name = ''): number => DAYS.indexOf(name.slice(0, 3));

/** Whether it has moved to a weekday, which in words also means midnight. */
function move(phrase: Phrase, amount: number, name = '', weekdayIs: Phrase['weekdayIs']): boolean {
  const singular = name.replace(/s$/, '');
  const measure = UNITS[singular];
  if (measure) {
    phrase.shift[measure[0]] += amount * measure[1];
  } else if (singular === 'weekday') {
    phrase.workdays = amount;
  } else {
    phrase.shift.days += (amount > 0 ? amount - 1 : amount) * 7;
    phrase.weekday = weekdayOf(name);
    phrase.weekdayIs = weekdayIs;
  }
  return !measure;
}

function ago(phrase: Phrase): void {
  for (const name of Object.keys(phrase.shift) as Unit[]) phrase.shift[name] *= -1;
  if (phrase.weekday !== undefined) phrase.weekday = -phrase.weekday || -7;
  if (phrase.workdays !== undefined) phrase.workdays *= -1;
}

const day = (name: string, days?: number): Format => [
  name,
  (phrase) => {
    phrase.resetTime();
    phrase.shift.days = days ?? phrase.shift.days;
  },
];

export const RELATIVE_FORMATS: Format[] = [
  day('yesterday', -1),
  day('tomorrow', 1),
  day('today|midnight'),
  ['now', () => {}],
  [
    'noon',
    (phrase) => {
      phrase.resetTime();
      phrase.setTime(12 * 3600);
    },
  ],
  [
    '@(?<seconds>-?\\d+(?:\\.\\d{0,6})?)',
    (phrase, { seconds }) => {
      Object.assign(phrase, { year: 1970, month: 1, day: 1, hasDate: false });
      phrase.resetTime();
      phrase.setZone({ seconds: 0 });
      phrase.shift.seconds += Math.floor(Number(seconds));
    },
  ],
  ['(?<edge>first|last) day of', (phrase, { edge }) => (phrase.edge = edge as Phrase['edge'])],
  [
    `${word}(?<unit>${dayName})[ \\t]+of`,
    (phrase, { word, unit }) => {
      const amount = amountOf(word);
      move(phrase, amount, unit, amount < 0 ? 'later' : 'today or later');
      phrase.resetTime();
      phrase.countsFromMonth = amount > 0 ? 0 : 1;
    },
  ],
  ['ago', ago],
  [
    `(?<unit>${dayName})`,
    (phrase, { unit }) => {
      phrase.resetTime();
      phrase.weekday = weekdayOf(unit);
      if (phrase.weekdayIs !== 'in the week') phrase.weekdayIs = 'today or later';
    },
  ],
  [
    `(?<word>${near})[ \\t]+week`,
    (phrase, { word }) => {
      phrase.shift.days += amountOf(word) * 7;
      phrase.weekdayIs = 'in the week';
      phrase.weekday ??= 1;
    },
  ],
  [
    word + unit,
    (phrase, { word, unit }) => {
      if (move(phrase, amountOf(word), unit, word === 'this' ? 'today or later' : 'later'))
        phrase.resetTime();
    },
  ],
  [
    `(?<signs>[+-]*)[ \\t]*(?<amount>\\d{1,13})[ \\t]*${unit}`,
    (phrase, { signs = '', amount, unit }) => {
      move(phrase, Number(amount) * (signs.replaceAll('+', '').length % 2 ? -1 : 1), unit, 'today or later');
    },
  ],
];
