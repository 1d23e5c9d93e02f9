import { prints, refuses } from './examples.js';

// prettier-ignore
prints([
  ["[2.5|round, (-2.5)|round, (-0.4)|round, 1.955|round(2), 1.005|round(2), 1250|round(-2), '2.5kg'|round, ghost|round]|join(' ')", '3 -3 0 1.96 1.01 1300 3 0'],
  ["[2.1|round(0, 'ceil'), (-2.1)|round(0, 'floor'), (0.1 + 0.2)|round(1, 'ceil'), 2.5|round(0, 'even'), 2.5|round(0, 'common')]|join(' ')", '3 -3 0.3 2 3'],
  ["['12px'|int, (-1.9)|int, 'tea'|int, '1e3'|int, true|int, ghost|int, '9007199254740993'|int]|join(' ')", '12 -1 0 1000 1 0 9007199254740993'],
  ["['1.5kg'|float, 'tea'|float, '.5'|float === 0.5, '2'|int === 2]|join(' ')", '1.5 0 1 1'],
  ["[1234.5|number_format, 1234.5|number_format(2), (-0.001)|number_format(2), 999.995|number_format(2), ghost|number_format]|join(' ')", '1,235 1,234.50 0.00 1,000.00 0'],
  ["(-1234567.891)|number_format(1, ',', '$&') ~ ' ' ~ 1234|number_format(0, '', '')", '-1$&amp;234$&amp;567,9 1234'],
  ["constant('PHP_INT_MAX')|number_format ~ ' ' ~ constant('PHP_INT_MAX')|round(-1)", '9,223,372,036,854,775,807 9223372036854775810'],
]);

// prettier-ignore
refuses([
  ["'tea'|round", 'The "round" filter needs a number, not "tea"'],
  ["1|round('floor')", 'needs a whole number as its decimals, not "floor"'],
  ["1|round(0, 'up')", 'use one of common, ceil, floor, even'],
  ['n|int', 'The "int" filter needs a number, not a list'],
  ['h|float', 'The "float" filter needs a number, not a hash'],
  ["'ff'|int(0, 16)", 'the filter is written int'],
  ['1|number_format(-1)', 'at least 0 as its decimals'],
  ['1|number_format(1e9)', 'limits.formatWidth'],
  ['1|number_format(1, n)', 'a text as its decimal point, not a list'],
]);
