import { expect, test } from 'vitest';
import { print } from '../../support/php/printing.js';

const matches = (pattern, subject) =>
  print('{% do preg_match(pattern, subject, found) %}{{ json_encode(found, 320) }}', { pattern, subject });

// In most of these, JavaScript's own engine gives something else, or refuses the pattern.
test.each([
  ['/a$/', 'a\n', '["a"]'],
  ['/a$/D', 'a\n', '[]'],
  ['/^.{2}$/', 'ż', '["ż"]'],
  ['/\\w+/u', 'żółw', '["żółw"]'],
  ['/(?:(a)|b)+/', 'ab', '["ab","a"]'],
  ['/(a)?b\\1/', 'b', '[]'],
  ['/(a*)*b/', 'b', '["b",""]'],
  ['/a++a/', 'aaa', '[]'],
  ['/a(?i)b|c/', 'C', '["C"]'],
  ['/(?P<y>\\d+)-(x)?(\\d)/', '20-1', '{"0":"20-1","y":"20","1":"20","2":"","3":"1"}'],
  ['~ [[:alpha:]]+ \\K \\d # note\n~x', 'ab1', '["1"]'],
  ['/(<)?a(?(1)>)/', '<a', '["a"]'],
  ['{\\p{Han}{2}}u', 'a世界', '["世界"]'],
  ['/<.+>/U', '<a><b>', '["<a>"]'],
  ['/[\\w-.]+/', 'a-b.c', '["a-b.c"]'],
])('%s in %j finds %s', (pattern, subject, found) => expect(matches(pattern, subject)).toBe(found));

test.each([
  ['a', 'no delimiter'],
  ['/a', 'no / at its end'],
  ['/a/e', 'the modifier e'],
  ['/(a/', 'a ( that is never closed'],
  ['/[a/', 'a [ that is never closed'],
  ['/+/', 'a quantifier with nothing to repeat'],
  ['/\\((?R)?\\)/', 'recursion, which is not supported'],
  ['/a(*SKIP)/', 'a verb'],
  ['/\\X/u', 'the escape \\X'],
  ['/(?<=a+)b/', 'a lookbehind whose length is not fixed'],
  ['/\\2(a)/', 'a reference to a group that it lacks'],
  ['/\\p{Nope}/', 'the unknown property'],
  ['/(?:(?:a|b){999}){999}/', 'too many parts'],
])('%s is refused', (pattern, problem) => {
  expect(() => matches(pattern, 'a')).toThrow(
    `preg_match() cannot use the pattern ${JSON.stringify(pattern)}: it has ${problem}`,
  );
});

test('a search that would never end is given up', () => {
  expect(() => matches('/^(a+)+$/', `${'a'.repeat(60)}!`)).toThrow('preg_match() gave up on the pattern');
});

test('long texts are no reason to give up', () => {
  const long = `${' '.repeat(100_000)}x`;
  expect(print("strlen(preg_replace('/\\s+$/', '', long))", { long })).toBe('100001');
  expect(print("preg_match('/^(?:x| )*$/', long)", { long })).toBe('1');
});

test('a callback gets the groups', () => {
  const vars = { swap: ([, a, b]) => b + a };
  expect(print("{{ preg_replace_callback('/(.)(.)/u', swap, 'żółwi', -1, n) }} {{ n }}", vars)).toBe(
    'óżwłi 2',
  );
});
