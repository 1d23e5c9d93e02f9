import { Call } from '../oracle.js';
import { pattern, replacement, subject } from '../patterns.js';
import {
  arrayOf,
  ascii,
  asciiNeedle,
  either,
  flag,
  flat,
  int,
  length,
  listOf,
  madeOf,
  needle,
  nested,
  number,
  oneOf,
  place,
  scalar,
  shaped,
  text,
  words,
} from '../values.js';
import { _, out, size, address } from './common.js';

/** For the functions in which PHP 8.2 mishandles an empty string. */
const filled = (texts) => texts.filter(Boolean);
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
const path = madeOf(['/', '/', 'a', 'ż', '.', '..', '.txt', 'b.c']);
const version = shaped`${int(0, 2)}${madeOf(['.0', '.1', '.10', '-dev', '-beta', 'RC1', 'a', '-pl1', '_2'], 3)}`;
const format = madeOf(['%s', '%d', '%05.1f', "%'*6s", '%-4d', '%x', '%2$s', '%%', ' ż', '%e'], 3);
const regexFlags = oneOf(0, 0, 256, 512, 768);
/** PHP's result may hold half a character, which we drop. */
const CUTS = { cutsBytes: true };
/** The size of PHP's result depends on the machine's `memcmp`. */
const SIGN = { onlySign: true };

export const TEXT_SIGNATURES = [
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
  ['mb_stripos mb_strripos', [filled(words), needle, _, place]],
  ['strstr strchr stristr mb_strstr mb_strrchr', [words, needle, _, flag]],
  ['mb_stristr', [filled(words), needle, _, flag]],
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
  ['iconv_strlen', [words]],
  ['mb_convert_encoding', [words, oneOf('UTF-8', 'ISO-8859-1'), _, oneOf('utf8', 'latin1')]],
  ['mb_substr iconv_substr', [words, place, _, length]],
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
];
