import { moment, phrase, timestamp } from '../dates.js';
import { Call } from '../oracle.js';
import {
  anything,
  arrayOf,
  either,
  flag,
  int,
  listOf,
  madeOf,
  nested,
  number,
  numeric,
  oneOf,
  scalar,
  shaped,
  sortable,
} from '../values.js';
import { _, address } from './common.js';

const digits = madeOf([...'0011789afzF -.', '0x', '0b'], 9);
const big = either(int(-300, 300), int(-2e9, 2e9), oneOf(2n ** 63n - 1n, 2n ** 60n + 1n, '9007199254740993'));
const json = either(
  nested.map((value) => JSON.stringify(value)),
  oneOf('', '{', 'null', '1.5', '"ż"', '{"2":1,"1":2}'),
);
const dateTime = moment.map((written) => new Call('date_create', written));
const localTime = moment.map((written) => new Call('date_create', written.slice(0, 19)));
const dateFormat = madeOf([...'YmdHisDjNMyzWtUPOpcr-: ', '\\T', '\\c']);

const clockAndDate = [int(-5, 70), int(0, 70), int(-1, 14), int(-1, 33), either(int(1972, 2036), int(0, 36))];

export const VALUE_SIGNATURES = [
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
  ['serialize', [anything]],
  ['print_r var_export', [anything, oneOf(true)]],
  ['json_encode', [anything.filter((value) => !hasEmptyMap(value)), _, oneOf(0, 15, 16, 64 + 256, 128)]],
  ['json_decode', [json, oneOf(true), _, oneOf(512), oneOf(0, 4194304)]],

  ['strtotime', [phrase, timestamp]],
  ['mktime gmmktime', [int(-2, 30), ...clockAndDate], { zone: 'UTC' }],
  // Which of the two hours that autumn repeats PHP takes depends on today's season.
  ['mktime', [int(5, 20), ...clockAndDate]],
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
