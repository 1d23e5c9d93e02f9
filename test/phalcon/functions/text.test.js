import { expect, test } from 'vitest';
import { print } from '../../support/php/printing.js';

test.each([
  ["substr('żółw', 1, 4)", 'ó'],
  ["strrev('żó😀')", '😀óż'],
  ["str_split('żaó', 2)|join('|')", 'ż|a|ó'],
  ["str_split('żó')|join", 'żó'],
  ["wordwrap('żżż', 3, '/', true)", 'żż/ż'],
  ["base64_encode(md5('a', true))", 'DMF1ucDxtqgxw5niaXcmYQ=='],
  ["urlencode(hex2bin('ff41'))", '%FFA'],
  ["mb_str_pad('ż', 4, 'éa', constant('STR_PAD_BOTH'))", 'éżéa'],
  ["mb_ucfirst('żółw') ~ mb_lcfirst('ŻÓ')", 'ŻółwżÓ'],
  ["mb_strimwidth('世界世界', 0, 5, '…')", '世界…'],
  ["htmlspecialchars('&amp; &no; &', 3, 'UTF-8', false)", '&amp; &amp;no; &amp;'],
  ["implode(['a', 'b'], '-')", 'a-b'],
  ["{{ str_replace('a', 'b', 'banana', n) }} {{ n }}", 'bbnbnb 3'],
  ["{% do parse_str('a[]=1&a[]=2&b.c=%C5%BC', q) %}{{ q.a|join }}{{ q.b_c }}", '12ż'],
  ["version_compare('1.0-beta', '1.0', '<')", '1'],
  ["dirname('/a//b/c/', 2)", '/a'],
  ["{{ printf('%s', 'ż') }}|{% do printf('%s', 'ż') %}", 'ż2|ż'],
  [
    '{{ print_r(1.5) }}|{% do print_r(1.5) %}|{{ var_export(1.5) }}|{{ var_dump(1) }}',
    '1.51|1.5|1.5|int(1)\n',
  ],
  ['strlen(ghost)', '0'],
])('%s prints %j', (source, printed) => expect(print(source)).toBe(printed));

test('what is random stays within its bounds, and varies', () => {
  const drawn = (source) =>
    [...new Set(print(`{% for i in 1..200 %}{{ ${source} }} {% endfor %}`).trim().split(' '))].sort();
  for (const source of [
    'rand(3, 1)',
    'mt_rand(1, 3)',
    'random_int(1, 3)',
    "array_rand([1: 'a', 2: 'b', 3: 'c'])",
  ])
    expect(drawn(source)).toEqual(['1', '2', '3']);
  expect(drawn("array_rand(['a', 'b', 'c'], 2)|join")).toEqual(['01', '02', '12']);
  expect(drawn("str_shuffle('aż')")).toEqual(['aż', 'ża']);
  expect(drawn('strlen(random_bytes(9))')).toEqual(['9']);
  expect(drawn("uniqid('p')").filter((id) => /^p[\da-f]{13}$/.test(id))).toHaveLength(200);
  const shuffled = print('{% for i in 1..200 %}{% do shuffle(list) %}{{ list|join }} {% endfor %}', {
    list: [1, 2],
  });
  expect(new Set(shuffled.trim().split(' '))).toEqual(new Set(['12', '21']));
});
