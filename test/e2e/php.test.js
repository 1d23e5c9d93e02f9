import { expect, test } from 'vitest';
import { randomCalls } from '../support/php/calls.js';
import { PHP_CONSTANTS, PHP_FUNCTIONS } from '../support/php/names.js';
import { compareWithPhp } from '../support/php/oracle.js';

// For a longer search: FUZZ_RUNS=1000 FUZZ_SEED=$RANDOM npm run test:e2e -- php
const runs = Number(process.env.FUZZ_RUNS ?? 25);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const FAMILIES = randomCalls(runs, seed);

/** The unit tests cover these: they are random, read the clock, print, look at objects, or are not in a plain PHP 8.2. */
const NOT_COMPARED =
  `rand mt_rand random_int random_bytes uniqid shuffle str_shuffle array_rand microtime printf var_dump
  isset empty get_object_vars method_exists property_exists array_first array_last mb_str_pad mb_ucfirst mb_lcfirst
  bcadd bcsub bcmul bcdiv bcmod bccomp`.split(/\s+/);

const BATCHES = Array.from({ length: Math.ceil(FAMILIES.length / 25) }, (_, at) => {
  const batch = FAMILIES.slice(at * 25, (at + 1) * 25);
  return [batch[0].name, batch.at(-1).name, batch];
});

test.each(BATCHES)(
  'from %s to %s, random calls give what PHP gives',
  { timeout: 600_000 },
  (_first, _last, batch) => {
    const calls = batch.flatMap((family) => family.calls());
    const { differences, answered } = compareWithPhp(calls);
    expect(differences.slice(0, 5)).toEqual([]);
    // Two errors agree too, and would prove nothing if they were all there was.
    expect(batch.map(({ name }) => name).filter((name) => !answered.has(name))).toEqual([]);
  },
);

test('every function is compared, or listed as one that cannot be', () => {
  const compared = FAMILIES.map(({ name }) => name);
  expect(PHP_FUNCTIONS.filter((name) => !compared.includes(name)).sort()).toEqual(NOT_COMPARED.sort());
});

test("every constant has PHP's value", () => {
  const calls = PHP_CONSTANTS.map((name) => ({ name: 'constant', args: [name], zone: 'UTC' }));
  expect(calls.length).toBeGreaterThan(50);
  expect(compareWithPhp(calls).differences).toEqual([]);
});
