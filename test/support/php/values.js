// Random arguments. Few and alike, so that they meet: a needle is often in its haystack.
import fc from 'fast-check';

export const oneOf = (...values) => fc.constantFrom(...values);
export const either = (...choices) => fc.oneof(...choices);
export const int = (min, max) => fc.noBias(fc.integer({ min, max }));
export const listOf = (item, maxLength = 5, minLength = 0) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

/** Some of these pieces, one after another. */
export const madeOf = (pieces, most = 8) => listOf(oneOf(...pieces), most).map((parts) => parts.join(''));

/** A text in which each `${…}` is drawn from its arbitrary. */
export const shaped = (texts, ...parts) =>
  fc.tuple(...parts).map((values) => String.raw({ raw: texts }, ...values));

const ASCII = [...'aabbABz01 ,.-_\'"\\/<&%$\n\t', 'ab', 'the ', '  ', '\r\n', '\0'];
const WIDE = [...ASCII, ...'żŻéÉß世😀Σς'];

export const ascii = madeOf(ASCII, 12);
export const words = madeOf(WIDE, 12);
export const needle = madeOf(['a', 'b', 'A', 'B', ' ', 'ab', 'ż', 'Ż', '.'], 2);
export const asciiNeedle = madeOf([...'abAB .'], 3);
export const flag = fc.boolean();
export const place = int(-9, 12);
export const length = either(place, place, oneOf(null));

export const number = either(
  int(-20, 20),
  int(-2e9, 2e9),
  int(-999999, 999999).map((thousandths) => thousandths / 1000),
  int(-40, 40).map((quarters) => quarters / 4),
  oneOf(0.1 + 0.2, 1.005, 1.955, 1e-7, 123456789012.345),
);
export const numeric = either(
  number,
  number,
  number.map(String),
  oneOf(true, false, null, ' 1', '1 ', '1e2', 'a', ''),
);

export const scalar = oneOf(
  0,
  1,
  2,
  3,
  -1,
  10,
  1.5,
  '',
  '0',
  '1',
  '01',
  '1.0',
  '10',
  'a',
  'A',
  'b',
  'ż',
  true,
  false,
  null,
);
export const key = oneOf(0, 1, 2, 3, 7, 'a', 'b', 'A', 'c', '', '01', 'length', 'constructor', '__proto__');
export const text = either(words, words, words, scalar);

/** An array in each of its three forms. */
export const arrayOf = (item, keys = key) =>
  either(
    listOf(item, 6),
    listOf(fc.tuple(keys, item)).map((entries) => new Map(entries)),
    listOf(fc.tuple(keys, item), 5, 1).map(Object.fromEntries),
  );

export const flat = arrayOf(scalar);
export const nested = arrayOf(either(scalar, scalar, arrayOf(either(scalar, flat))));
export const anything = either(scalar, numeric, words, nested);

/** Values of one kind. Mixed ones have no order, and what sorting makes of them depends on the algorithm. */
export const sortable = either(
  arrayOf(either(int(-3, 12), oneOf(1.5, '2', '10', '1e1'))),
  arrayOf(shaped`${oneOf('a', 'A', 'b', 'img', 'Img', 'ż')}${oneOf('', '1', '2', '10', '02', ' 3')}`),
);
