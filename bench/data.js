const WORDS = `the a of and to in harbour lantern river window garden morning signal winter copper meadow
  journey paper engine market island thunder letter orchard bridge quiet bright narrow early distant
  builds carries follows opens gathers turns finds keeps`.split(/\s+/);
const NEEDS_ESCAPING = ["it's", '"new"', 'R&D', '<b>', 'a < b'];

/** The same data on every run. About one word in 40 needs escaping. */
export function makeData(rows = 1000) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (items) => items[below(items.length)];
  const list = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
  const words = (count) => list(count, () => pick(below(40) ? WORDS : NEEDS_ESCAPING)).join(' ');

  const data = {
    greeting: { name: 'Tom & Jerry', count: 3 },
    feed: {
      title: words(3),
      posts: list(25, (id) => ({
        id,
        title: words(6),
        author: { name: words(2) },
        featured: below(5) === 0,
        body: words(60 + below(90)),
        tags: list(1 + below(4), () => pick(WORDS)),
        comments: list(below(5), () => ({ author: words(2), text: words(5 + below(25)) })),
      })),
    },
    table: {
      rows: list(rows, (id) => ({
        id,
        name: words(2),
        email: `${pick(WORDS)}${id}@example.test`,
        city: pick(WORDS),
        balance: below(100_000) / 100,
        active: below(3) > 0,
      })),
    },
    shop: {
      title: words(2),
      user: { name: words(2) },
      links: list(6, (id) => ({ path: `/section/${id}`, label: words(1) })),
      products: list(20, (id) => ({
        id,
        name: words(3),
        summary: words(14),
        price: 5 + below(200),
        stock: below(9),
      })),
    },
    form: {
      user: {
        id: 7,
        name: words(2),
        email: 'someone@example.test',
        age: 41,
        about: words(30),
        country: 'c3',
        news: true,
      },
      countries: Object.fromEntries(list(12, (id) => [`c${id}`, words(1)])),
    },
  };
  // Flat strings and plain shapes, as from a database or an API.
  return JSON.parse(JSON.stringify(data));
}
