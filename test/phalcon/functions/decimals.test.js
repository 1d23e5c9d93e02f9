import { expect, test } from 'vitest';
import { render } from '../support.js';

test.each([
  ["bcadd('0.1', 0.2, 20)", '0.30000000000000000000'],
  ["bcadd('99999999999999999999', '1.9')", '100000000000000000000'],
  ["bcsub('', '.001', 2)", '0.00'],
  ["bcmul('-1.25', '1.25', 3)", '-1.562'],
  ['bcdiv(2, -3, 4)', '-0.6666'],
  ["bcmod('-5.7', '1.3', 1)", '-0.5'],
  ["bccomp('1.001', 1, 2) ~ bccomp(1, '1.001', 3)", '0-1'],
])('%s is %s', (call, output) => expect(render(`{{ ${call} }}`)).toBe(output));

test.each([
  ["bcdiv(1, '0.0')", /divisor/],
  ['bcmod(1, 0)', /divisor/],
  ["bcadd('1e3', 1)", /decimal number/],
  ['bcadd(1, 1, -1)', /scale/],
  ['bcdiv(1, 3, 1000000000)', /scale/],
])('%s is an error', (call, error) => expect(() => render(`{{ ${call} }}`)).toThrow(error));
