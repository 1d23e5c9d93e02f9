import { expect, test } from 'vitest';
import { markup, Volt } from 'volt-view';
import { thrown } from '../../support/files.js';

export const volt = new Volt({ autoescape: true, timezone: 'UTC' });

/** Frozen, so that a filter which changes its input fails. */
const frozen = (value) => (
  Object.values(value).forEach((each) => Object(each) === each && frozen(each)),
  Object.freeze(value)
);

export const variables = () => ({
  ...frozen({
    n: [3, 1, 2],
    h: { one: 1, two: 2, three: 3 },
    b: '<b>',
    crew: [
      { name: 'Ivo', post: 'deck', age: 31, ship: { name: 'Tern' }, awake: true },
      { name: 'Ada', post: 'helm', age: 44, ship: { name: 'Auk' } },
      { name: 'Bo', post: 'deck', age: 9, ship: null, awake: '0' },
    ],
  }),
  map: new Map([[9, 'nine'], [2, 'two']]), // prettier-ignore
  set: new Set(['x', 'y']),
  html: markup('<i title="a">a &amp; b</i>'),
  *upTo(last) {
    for (let n = 1; n <= last; n++) yield n;
  },
});

/** A test for each `[expression, what it prints]`, in both kinds of render. */
export function prints(rows) {
  test.each(rows)('%s prints %s', async (expression, expected) => {
    expect(volt.renderString(`{{ ${expression} }}`, variables())).toBe(expected);
    expect(await volt.renderStringAsync(`{{ ${expression} }}`, variables())).toBe(expected);
  });
}

/** The same for `[expression, its value]`. */
export function gives(rows) {
  prints(
    rows.map(([expression, value]) => [
      `(${expression})|json_encode(256)|raw`,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]),
  );
}

/** A test for each `[expression, part of its error]`. */
export function refuses(rows) {
  test.each(rows)('%s is refused: %s', (expression, reason) => {
    expect(thrown(() => volt.renderString(`\n{{ ${expression} }}`, variables()))).toMatchObject({
      name: 'VoltError',
      line: 2,
      reason: expect.stringContaining(reason),
    });
  });
}
