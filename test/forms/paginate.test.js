import { expect, test } from 'vitest';
import { Volt } from 'volt-view';
import { paginate } from 'volt-view/forms';

const LETTERS = [...'abcdefg'];

test('has the names of every version of Phalcon', () => {
  const source =
    '{{ p.items|join }} {{ p.first }} {{ p.before }} {{ p.previous }} {{ p.current }} {{ p.next }} {{ p.last }} {{ p.total_pages }} {{ p.total_items }} {{ p.totalItems }} {{ p.limit }}';
  const p = paginate(new Set(LETTERS), { page: '3', limit: '2' });
  expect(new Volt({ strict: true }).renderString(source, { p })).toBe('ef 1 2 2 3 4 4 4 7 7 2');
});

test.each([
  ['x'],
  [''],
  ['-2'],
  [0],
  [NaN],
  [Infinity],
  [null],
  [undefined],
  [['2', '3']],
  [{ a: 2 }],
  ['1.9'],
])('the page %j is the first', (page) => {
  expect(paginate(LETTERS, { page, limit: 3 })).toMatchObject({ current: 1, items: ['a', 'b', 'c'] });
});

test('a page past the end is empty, and leads to the last', () => {
  expect(paginate(LETTERS, { page: 9, limit: 3 })).toMatchObject({ items: [], next: 3, last: 3 });
});

test('an empty list has no pages, and a page holds ten items unless told', () => {
  expect(paginate([])).toMatchObject({ items: [], current: 1, last: 0, total_items: 0, limit: 10 });
});

test("with a total, it takes one page's rows as they are", () => {
  for (const total of [7, '7', 7n])
    expect(paginate(['g'], { page: 3, limit: 3, total })).toMatchObject({
      items: ['g'],
      last: 3,
      total_items: 7,
    });
});

test('a function fetches the rows, with an offset that a database takes', async () => {
  const rows = ({ limit, offset }) => LETTERS.slice(offset, offset + limit);
  expect(paginate(rows, { page: '2', limit: 3, total: 7 }).items).toEqual(['d', 'e', 'f']);
  const far = await paginate(async ({ offset }) => [offset], { page: '9'.repeat(30), limit: 3, total: 7 });
  expect(Number.isSafeInteger(far.items[0])).toBe(true);
});

test.each([
  [[LETTERS, { limit: 0 }], /from 1 up as "limit", not 0/],
  [[LETTERS, { limit: 'all' }], /"limit", not "all"/],
  [[LETTERS, { total: -1 }], /from 0 up as "total", not -1/],
  [[() => []], /"total", not a missing value/],
  [[Promise.resolve([])], /a promise: await it/],
  [['abc'], /needs a list, not "abc"/],
])('a mistake says what is wrong: %#', (args, message) => {
  expect(() => paginate(...args)).toThrow(message);
});
