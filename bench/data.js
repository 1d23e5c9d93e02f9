const WORDS = `the a of and to in harbour lantern river window garden morning signal winter copper meadow
  journey paper engine market island thunder letter orchard bridge quiet bright narrow early distant
  builds carries follows opens gathers turns finds keeps`.split(/\s+/);
const NEEDS_ESCAPING = ["it's", '"new"', 'R&D', '<b>', 'a < b'];
const NON_ASCII = 'гавань фонарь ріка Straße jardín matinée λιμάνι 港口 庭園 żółty'.split(' ');

/** A model as an ORM gives it: an instance with getters and a method. */
class Topic {
  #row;

  constructor(row) {
    this.#row = row;
    this.id = row.id;
    this.replies = row.replies;
    this.score = row.score;
    this.at = new Date(row.at);
  }

  get title() {
    return this.#row.title;
  }

  get author() {
    return this.#row.author;
  }

  isHot() {
    return this.replies > 30;
  }
}

/** The same data on every run. About one word in 40 needs escaping. */
export function makeData(rows = 1000) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (items) => items[below(items.length)];
  const list = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
  const word = () => pick(below(40) ? WORDS : NEEDS_ESCAPING);
  const words = (count) => list(count, word).join(' ');
  const mixedWords = (count) => list(count, () => (below(4) ? word() : pick(NON_ASCII))).join(' ');
  const feed = (text) => ({
    title: text(3),
    posts: list(25, (id) => ({
      id,
      title: text(6),
      author: { name: text(2) },
      featured: below(5) === 0,
      body: text(60 + below(90)),
      tags: list(1 + below(4), () => pick(WORDS)),
      comments: list(below(5), () => ({ author: text(2), text: text(5 + below(25)) })),
    })),
  });
  const topics = (count) =>
    list(count, (id) => ({
      id,
      title: mixedWords(6),
      author: { id: 1 + below(500), name: mixedWords(2) },
      at: Date.UTC(2024, 0, 1) + below(500_000) * 60_000,
      score: below(10_000) / 100,
      replies: below(45),
    }));

  const plain = {
    greeting: { name: 'Tom & Jerry', count: 3 },
    feed: feed(words),
    'non-ascii': feed(mixedWords),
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
    topics: { title: mixedWords(2), topics: topics(30) },
    profile: {
      title: words(2),
      user: {
        id: 7,
        name: 'Ann "Nan" <Lee>',
        email: 'someone@example.test',
        about: words(30),
        country: 'c3',
      },
      countries: Object.fromEntries(list(4, (id) => [`c${id}`, words(1)])),
    },
    features: { rows: topics(50) },
  };
  // Flat strings and plain shapes, as from a database or an API.
  const data = JSON.parse(JSON.stringify(plain));
  data.topics.topics = data.topics.topics.map((row) => new Topic(row));
  for (const row of data.features.rows) row.at = new Date(row.at);
  return data;
}
