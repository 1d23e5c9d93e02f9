// Random texts for strtotime.
import { either, int, listOf, oneOf, shaped } from './values.js';

const padded = (number) => number.map((value) => String(value).padStart(2, '0'));
const word = (list) => oneOf(...list.split(' '));

export const timestamp = either(
  int(0, 2e9),
  int(1.6e9, 1.7e9),
  oneOf(1616893200, 1635642000, 1615705200, 1612051200),
);

const [Y, n, j, G] = [int(1972, 2036), int(1, 12), int(1, 31), int(0, 23)];
const [y, m, d, H, i] = [
  padded(either(int(0, 36), int(72, 99))),
  padded(n),
  padded(j),
  padded(G),
  padded(int(0, 59)),
];
const M = word('Jan February mar April May jun July Aug Sept september Oct NOV December');
const D = word('Monday tue Wednesday thu Fri saturday Sun');

const date = either(
  ...[
    shaped`${Y}-${m}-${d}`,
    shaped`${Y}-${n}-${j}`,
    shaped`${y}-${m}-${d}`,
    shaped`${Y}/${m}/${d}`,
    shaped`${Y}-${m}`,
  ],
  ...[
    shaped`${n}/${j}/${Y}`,
    shaped`${m}/${d}/${y}`,
    shaped`${n}/${j}`,
    shaped`${d}/${m}/${Y}`,
    shaped`${Y}${m}${d}`,
  ],
  ...[
    shaped`${d}.${m}.${Y}`,
    shaped`${j}-${n}-${Y}`,
    shaped`${j}.${n}.${y}`,
    shaped`${d}-${M}-${Y}`,
    shaped`${Y}-${M.map((name) => name.slice(0, 3))}-${d}`,
  ],
  ...[shaped`${j} ${M} ${Y}`, shaped`${M} ${j}, ${Y}`, shaped`${M} ${j}th ${Y}`, shaped`${M} ${Y}`],
  ...[shaped`${D}, ${d} ${M} ${Y}`, shaped`${Y}W${padded(int(1, 53))}`, shaped`${Y}-W${d}-${int(1, 7)}`, M],
);

/** PHP takes the start of the next word for part of these, so nothing follows them. */
const dayOfMonth = either(shaped`${M} ${j}`, shaped`${j} ${M}`, shaped`${M} ${j}th`);

const time = either(
  ...[shaped`${H}:${i}:${i}`, shaped`${H}:${i}`, shaped`${G}:${i}`, shaped`${H}:${i}:${i}.${int(0, 999999)}`],
  ...[shaped`${n}${word('am pm PM p.m.')}`, shaped`${n}:${i} ${word('am pm AM')}`, shaped`${n}:${i}:${i} pm`],
  word('noon midnight 24:00:00'),
);

const zone = word(
  'Z UTC GMT +02:00 -0530 +1 -08 GMT+3 CET EDT (PST) Europe/Warsaw America/Los_Angeles Nowhere/Land',
);
const unit = word(
  'sec seconds min minutes hour hours day days week weeks fortnight month months year years weekdays',
);
const near = word('next last this previous');

const distance = either(
  shaped`${oneOf('+', '-', '', '+ ')}${int(0, 40)} ${unit}`,
  shaped`${oneOf('+', '-')}${int(0, 40)}${unit} ${int(0, 9)} ${unit}`,
  shaped`${int(0, 40)} ${unit} ago`,
  shaped`${near} ${either(unit, D)}`,
  shaped`${D} ${near} week`,
  word('now today yesterday tomorrow'),
  D,
);

const relative = either(
  ...[distance, distance, distance],
  shaped`${word('first last')} day of ${either(shaped`${near} month`, M, shaped`${M} ${Y}`)}`,
  shaped`${word('first second third last')} ${D} of ${either(shaped`${near} month`, shaped`${M} ${Y}`)}`,
);

/** A date and a time, with or without a zone. */
export const moment = shaped`${Y}-${m}-${d}${oneOf(' ', 'T')}${H}:${i}:${i}${oneOf('', '', '.123', 'Z', '+02:00', '-0530', ' CET')}`;

export const phrase = either(
  ...[date, dayOfMonth, time, relative, relative, moment],
  ...[
    shaped`${date} ${time}`,
    shaped`${time} ${date}`,
    shaped`${date} ${time} ${zone}`,
    shaped`${date}, ${relative}`,
  ],
  ...[
    shaped`${moment} ${relative}`,
    shaped`${relative} ${time}`,
    shaped`${time} ${relative}`,
    shaped`@${timestamp}`,
  ],
  ...[shaped`${Y}${m}${d}${oneOf('', 'T')}${H}${i}${i}`, shaped`${D} ${M} ${j} ${H}:${i}:${i} ${zone} ${Y}`],
  either(
    oneOf('', ' ', 'nonsense', '0000-00-00 00:00:00', '2021-13-01', '25:00'),
    timestamp.map(String),
    Y.map(String),
  ),
  listOf(distance, 2, 2).map((parts) => parts.join(' ')),
);
