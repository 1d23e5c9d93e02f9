// What to call each function with. Arguments after `OPTIONAL` are left out at random.
import { moment, phrase, timestamp } from './dates.js';
import { Call } from './oracle.js';
import { pattern, replacement, subject } from './patterns.js';
import {
  anything,
  arrayOf,
  ascii,
  asciiNeedle,
  either,
  flag,
  flat,
  int,
  key,
  length,
  listOf,
  madeOf,
  needle,
  nested,
  number,
  numeric,
  oneOf,
  place,
  scalar,
  shaped,
  sortable,
  text,
  words,
} from './values.js';

export const OPTIONAL = Symbol('optional');

const _ = OPTIONAL;
/** For the functions in which PHP 8.2 mishandles an empty needle. */
const filled = (texts) => texts.filter(Boolean);
const out = oneOf(null);
const size = int(-1, 7);
const html = madeOf([
  ...'a é<>&"\'©€;',
  '<b>',
  '</b>',
  '&amp;',
  '&lt;',
  '&quot;',
  '&#039;',
  '&#x41;',
  '&apos;',
  '&eacute;',
  '&nbsp;',
  '&no;',
  '&#233;',
  '&#1;',
]);
const entityFlags = oneOf(0, 2, 3, 11, 3 + 16, 3 + 32);
const address = shaped`${oneOf('', 'http://', 'https://', '//', 'mailto:', 'file:///', 'ftp://')}${oneOf('', '', 'u@', 'u:p@')}${oneOf('', 'example.test', 'a-b.test', 'a_b', '[::1]')}${oneOf('', '', ':80', ':99999', ':')}${oneOf('', '/', '/a/b.c', '/a b', '/a:1')}${oneOf('', '?', '?x=1&y', '?u=//a:1')}${oneOf('', '#', '#f?g')}`;
const path = madeOf(['/', '/', 'a', 'ż', '.', '..', '.txt', 'b.c']);
const version = shaped`${int(0, 2)}${madeOf(['.0', '.1', '.10', '-dev', '-beta', 'RC1', 'a', '-pl1', '_2'], 3)}`;
const digits = madeOf([...'0011789afzF -.', '0x', '0b'], 9);
const big = either(int(-300, 300), int(-2e9, 2e9), oneOf(2n ** 63n - 1n, 2n ** 60n + 1n, '9007199254740993'));
const rows = listOf(either(arrayOf(oneOf(1, 2, 'a', 'b', '7')), scalar));
const sortFlags = oneOf(0, 1, 2, 6, 10, 14);
const format = madeOf(['%s', '%d', '%05.1f', "%'*6s", '%-4d', '%x', '%2$s', '%%', ' ż', '%e'], 3);
const json = either(
  nested.map((value) => JSON.stringify(value)),
  oneOf('', '{', 'null', '1.5', '"ż"', '{"2":1,"1":2}'),
);
const dateTime = moment.map((written) => new Call('date_create', written));
const localTime = moment.map((written) => new Call('date_create', written.slice(0, 19)));
const dateFormat = madeOf([...'YmdHisDjNMyzWtUPOpcr-: ', '\\T', '\\c']);
const regexFlags = oneOf(0, 0, 256, 512, 768);

/** PHP's result may hold half a character, which we drop. */
const CUTS = { cutsBytes: true };
/** The size of PHP's result depends on the machine's `memcmp`. */
const SIGN = { onlySign: true };

export const SIGNATURES = [
  ['strlen strtolower strtoupper ucfirst lcfirst addslashes stripslashes quotemeta str_rot13 nl2br', [text]],
  ['urlencode rawurlencode base64_encode bin2hex crc32 ord utf8_encode utf8_decode strval', [text]],
  ['substr', [text, place, _, length], CUTS],
  ['strrev', [ascii]],
  ['ucwords', [words, _, madeOf([...' -_.'], 3)]],
  ['trim ltrim rtrim chop', [text, _, madeOf([...'ab -,', 'a..z', '0..9'], 3)]],
  ['str_repeat', [text, size]],
  ['str_pad', [text, int(-1, 20), _, needle, int(0, 3)], CUTS],
  ['str_split', [ascii, _, size]],
  ['chunk_split', [ascii, _, size, needle]],
  ['explode', [needle, words, _, int(-3, 4)]],
  ['implode join', [text, flat]],
  ['sprintf', [format, scalar, _, number, scalar]],
  ['vsprintf', [format, flat]],
  ['strpos stripos strrpos strripos mb_strpos mb_strrpos', [words, needle, _, place]],
  ['mb_stripos mb_strripos', [words, filled(needle), _, place]],
  ['strstr strchr stristr mb_strstr mb_strrchr', [words, needle, _, flag]],
  ['mb_stristr', [words, filled(needle), _, flag]],
  ['strrchr strpbrk', [words, needle], CUTS],
  ['str_contains str_starts_with str_ends_with mb_substr_count hash_equals', [words, needle]],
  ['strspn substr_count', [words, needle, _, place, length]],
  ['strcspn', [words, filled(needle), _, place, length]],
  [
    'str_replace str_ireplace',
    [either(needle, listOf(needle, 3)), either(text, listOf(text, 3)), either(text, flat), _, out],
  ],
  ['strtr', [words, asciiNeedle, asciiNeedle]],
  ['strtr', [words, arrayOf(text, needle)]],
  ['substr_replace', [either(words, listOf(words)), words, place, _, length], CUTS],
  ['strcmp strcasecmp', [needle, needle], SIGN],
  ['strncmp strncasecmp', [needle, needle, size], SIGN],
  ['substr_compare', [words, needle, place, _, length, flag], SIGN],
  ['strnatcmp strnatcasecmp', [madeOf([...'aA_0012 9.'], 5), madeOf([...'aA_0012 9.'], 5)]],
  ['version_compare', [version, version, _, oneOf('<', 'le', '>', '>=', '==', '!=', 'ne', '~')]],
  ['levenshtein', [words, words, _, int(1, 3), int(1, 3), int(1, 3)]],
  ['similar_text', [words, words, _, out]],
  ['wordwrap', [ascii, _, size, oneOf('\n', '<br>', ' ', 'ab', ''), flag]],
  ['wordwrap', [words, size]],
  ['str_word_count', [words, _, int(0, 3), madeOf([...'_.-', '0..9'], 2)]],
  ['addcslashes', [ascii, madeOf([...'ab"\n\0', 'A..Z', '\0..\x1f'], 3)]],
  [
    'mb_strlen mb_strtoupper mb_strtolower mb_strwidth mb_ord mb_check_encoding',
    [words, _, oneOf('UTF-8', 'utf8')],
  ],
  ['mb_substr', [words, place, _, length]],
  ['mb_str_split', [words, _, size]],
  ['mb_convert_case', [words, int(0, 2)]],
  ['mb_strimwidth', [words, int(-2, 3), int(-2, 12), _, oneOf('', '...', '…', '世')]],
  ['mb_chr', [either(int(-1, 300), int(0xd7f0, 0xe010), int(0x10fff0, 0x110010))]],
  ['htmlspecialchars htmlentities', [html, _, entityFlags, oneOf('UTF-8'), flag]],
  ['htmlspecialchars', [html, oneOf(3 + 48), oneOf('UTF-8'), flag]],
  ['htmlspecialchars_decode html_entity_decode', [html, _, either(entityFlags, oneOf(3 + 48))]],
  [
    'strip_tags',
    [
      madeOf(['a', ' ', '<b>', '</b>', '<i class="x">', '<br/>', '<!-- c -->', '1 < 2', '>']),
      _,
      oneOf('<b>', '<br><i>', ['b']),
    ],
  ],
  ['urldecode rawurldecode', [madeOf([...'a+%ż', '%20', '%C5%BC', '%e9', '%2B', '%g1'])]],
  ['urlencode rawurlencode base64_encode bin2hex strlen', [words.map((data) => new Call('md5', data, true))]],
  ['http_build_query', [nested, _, oneOf('', 'n_'), oneOf('&', '&amp;', null), int(1, 2)]],
  ['parse_url', [address, _, int(-1, 8)]],
  [
    'parse_str',
    [madeOf(['a', 'b', '=', '=1', '&', '&', '[]', '[a]', '[2]', '.', '+', '%5B', '__proto__', 'ż']), out],
  ],
  ['basename', [path, _, oneOf('.txt', 'a', '')]],
  ['dirname', [path, _, int(0, 3)]],
  ['pathinfo', [path, _, oneOf(1, 2, 4, 8, 6, 15)]],
  ['md5 sha1', [text, _, flag]],
  ['hash', [oneOf('md5', 'sha256', 'SHA512', 'sha512/256', 'sha3-256', 'crc32b', 'none'), text, _, flag]],
  ['hash_hmac', [oneOf('md5', 'sha1', 'sha256'), text, text, _, flag]],
  ['base64_decode', [madeOf([...'QUw6k/+= -', 'QUJD', '==']), _, flag]],
  ['hex2bin', [madeOf(['41', 'c5bc', 'FF', 'a', 'zz'], 4)]],
  ['chr', [int(-300, 300)]],

  ['preg_match', [pattern, subject, _, out, regexFlags, int(-3, 5)], CUTS],
  ['preg_match_all', [pattern, subject, out, _, oneOf(1, 2, 2 + 256, 1 + 512, 2 + 512)], CUTS],
  ['preg_replace', [pattern, replacement, subject, _, int(-1, 2), out], CUTS],
  [
    'preg_replace',
    [
      listOf(oneOf('/a/', '/(b)+/i', '/\\s/u'), 3),
      either(replacement, listOf(replacement, 2)),
      either(subject, arrayOf(subject)),
    ],
  ],
  ['preg_replace_callback', [pattern, oneOf('count', 'implode'), subject, _, int(-1, 2), out], CUTS],
  ['preg_split', [pattern, madeOf([...'aaabbA 1.\n']), _, int(-1, 3), int(0, 7)]],
  ['preg_split', [pattern.filter((written) => /u$/.test(written)), subject, _, int(-1, 3), int(0, 7)]],
  ['preg_grep', [pattern, arrayOf(subject), _, int(0, 1)]],
  ['preg_quote', [madeOf([...'aż.\\+*?[^$(){}=!><|:-#]/~\0\n']), _, oneOf('/', '~')]],

  [
    'abs floor ceil sqrt exp log10 sin cos tan asin acos atan deg2rad rad2deg is_nan is_finite is_infinite',
    [numeric],
  ],
  ['round', [numeric, _, int(-3, 5), int(1, 4)]],
  ['number_format', [numeric, _, int(-1, 5), oneOf('.', ',', '', null), oneOf(',', ' ', '', '&nbsp;', null)]],
  ['intdiv', [big, big]],
  ['fmod fdiv atan2 hypot', [numeric, numeric]],
  ['pow', [either(int(-9, 9), oneOf(1.5, '2')), either(int(-3, 12), oneOf(0.5))]],
  ['log', [number, _, oneOf(2, 10, 3, 1, 0, 0.5)]],
  ['pi getrandmax mt_getrandmax mb_internal_encoding date_default_timezone_get', []],
  ['min max', [scalar, _, scalar, scalar]],
  ['min max', [sortable]],
  ['array_sum array_product', [arrayOf(either(scalar, oneOf([1], '3 apples')))]],
  ['bindec octdec hexdec', [digits]],
  ['decbin decoct dechex long2ip', [big]],
  ['base_convert', [digits, int(1, 37), int(2, 36)]],
  ['ip2long', [listOf(oneOf(0, 1, 10, 192, 255, 256, '01'), 4, 3).map((parts) => parts.join('.'))]],

  ['count sizeof', [nested, _, int(0, 1)]],
  ['in_array array_search', [scalar, flat, _, flag]],
  ['array_key_exists key_exists', [either(key, scalar), flat]],
  ['array_keys', [flat, _, scalar, flag]],
  [
    'array_values array_key_first array_key_last array_is_list reset end current key next prev array_pop array_shift',
    [nested],
  ],
  ['array_flip array_count_values array_filter', [flat]],
  ['range', [either(place, oneOf(0.5, '3', 2.25)), place, _, oneOf(1, 2, 5, -2, 0.25, 0.1, 0)]],
  ['range', [oneOf(...'aezAZ'), oneOf(...'aezAZ'), _, int(1, 5)]],
  ['array_slice', [nested, place, _, length, flag]],
  ['array_reverse iterator_to_array', [nested, _, flag]],
  ['array_chunk', [flat, size, _, flag]],
  ['array_combine', [listOf(scalar, 3, 2), listOf(scalar, 3, 2)]],
  ['array_fill', [place, size, scalar]],
  ['array_fill_keys', [flat, scalar]],
  ['array_pad', [flat, place, scalar]],
  ['array_column', [rows, either(key, out), _, key]],
  ['array_change_key_case', [flat, _, int(0, 1)]],
  ['array_merge array_merge_recursive array_replace array_replace_recursive', [nested, _, nested, nested]],
  [
    'array_diff array_diff_key array_diff_assoc array_intersect array_intersect_key array_intersect_assoc',
    [flat, _, flat, flat],
  ],
  ['array_unique', [flat]],
  ['array_unique', [sortable, oneOf(0, 1, 2)]],
  ['array_push array_unshift', [nested, _, anything, scalar]],
  ['array_splice', [flat, place, _, length, either(scalar, flat)]],
  ['sort rsort asort arsort', [sortable, _, sortFlags]],
  [
    'ksort krsort',
    [
      either(
        arrayOf(scalar, int(-2, 12)),
        listOf(oneOf('a', 'B', 'b', 'a10', 'a9')).map((keys) => new Map(keys.map((name) => [name, 1]))),
      ),
      _,
      sortFlags,
    ],
  ],
  ['natsort natcasesort', [sortable]],
  ['usort uasort uksort', [sortable, oneOf('strcmp', 'strnatcasecmp', 'nothing')]],
  ['array_map', [oneOf('strtoupper', 'intval', 'trim', null), flat]],
  ['array_map', [oneOf('max', null), arrayOf(int(1, 9)), arrayOf(int(1, 9))]],
  ['array_filter', [flat, oneOf('is_numeric', 'strlen', null), _, oneOf(0, 2)]],
  ['array_filter', [flat, oneOf('str_contains'), oneOf(1)]],
  ['array_reduce', [arrayOf(number), oneOf('max', 'min'), _, number]],
  ['call_user_func', [oneOf('strlen', 'ucfirst', 'nothing'), words]],
  ['call_user_func_array', [oneOf('max', 'str_repeat'), listOf(int(0, 9), 3, 2)]],

  [
    'gettype is_null is_array is_bool is_float is_double is_int is_integer is_long is_object is_string',
    [anything],
  ],
  ['is_numeric is_scalar is_iterable is_countable floatval doubleval boolval', [anything]],
  [
    'intval',
    [either(anything, big, oneOf('12px', '1e3', ' 7', '99999999999999999999', '-9007199254740993 a', 1e19))],
  ],
  ['intval', [digits, oneOf(0, 2, 8, 16, 36)]],
  [
    'ctype_alnum ctype_alpha ctype_digit ctype_lower ctype_upper ctype_punct ctype_space ctype_xdigit',
    [either(madeOf([...'aFz09 .\n'], 2), scalar, int(-200, 300))],
  ],
  ['function_exists is_callable', [oneOf('strlen', 'STRLEN', 'nothing', '')]],
  ['defined', [oneOf('PHP_EOL', 'SORT_STRING', 'NOTHING')]],
  [
    'filter_var',
    [
      either(anything, oneOf('yes', 'Off', '+1', '-0', '007')),
      _,
      oneOf(257, 258, 259, 516, 519),
      oneOf(0, 134217728),
    ],
  ],
  ['filter_var', [address, oneOf(273)]],
  [
    'filter_var',
    [
      shaped`${madeOf([...'aa1.+_ ż'], 4)}@${madeOf(['a', 'b.', '1', '-', 'test'], 4)}${oneOf('', '.test')}`,
      oneOf(274),
    ],
  ],
  ['filter_var', [oneOf('192.0.2.1', '192.0.2', '192.0.2.01', '::1', '2001:db8::g', ''), oneOf(275)]],
  ['print_r var_export', [anything, oneOf(true)]],
  ['json_encode', [anything.filter((value) => !hasEmptyMap(value)), _, oneOf(0, 15, 16, 64 + 256, 128)]],
  ['json_decode', [json, oneOf(true), _, oneOf(512), oneOf(0, 4194304)]],

  ['strtotime', [phrase, timestamp]],
  [
    'mktime gmmktime',
    [int(-2, 30), int(-5, 70), int(0, 70), int(-1, 14), int(-1, 33), either(int(1972, 2036), int(0, 36))],
  ],
  ['gmdate', [either(dateFormat, oneOf('T e')), timestamp]],
  ['idate', [oneOf(...'dhHiLmNostUwWyYzZ'), timestamp]],
  ['getdate', [timestamp]],
  [
    'strftime',
    [
      madeOf(
        [...'aAdejuwUVWbBhmCgGyYHkIlMpPrRSTXzcDFxnt%'].map((letter) => `%${letter}`).concat('%-d', ' ż'),
        4,
      ),
      timestamp,
    ],
  ],
  ['checkdate', [int(0, 13), int(27, 32), oneOf(0, 1900, 2000, 2023, 2024, 40000)]],
  ['cal_days_in_month', [oneOf(0), int(0, 13), oneOf(1900, 2000, 2023, 2024)]],
  ['date_create', [either(moment, oneOf('nonsense'))]],
  ['date_format', [dateTime, dateFormat]],
  ['date_diff', [localTime, localTime, _, flag], { zone: 'UTC' }],
];

/** An empty Map is `{}` in JSON, which no array of PHP's is. */
function hasEmptyMap(value) {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Map
    ? value.size === 0 || [...value.values()].some(hasEmptyMap)
    : Object.values(value).some(hasEmptyMap);
}
