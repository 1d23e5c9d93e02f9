import { randomBytes, randomInt } from 'node:crypto';
import { Changed } from '../../../engine/runtime/definition.js';
import { operand } from '../../../engine/values/arithmetic.js';
import { keysOf } from '../../../engine/values/arrays.js';
import { array, bigInteger, boolean, integer, optional, string, values } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { checkCount, checkLength } from '../calling/sizes.js';
import { fromBinary } from '../text/bytes.js';

const RAND_MAX = 2n ** 31n - 1n;

function between(least: bigint, most: bigint): number | bigint {
  need(least <= most, 'a minimum that is not above the maximum');
  const count = most - least + 1n;
  // randomInt takes 48 bits. Beyond that, 128 bits leave no bias that could be measured.
  const drawn =
    count < 2n ** 48n ? BigInt(randomInt(Number(count))) : BigInt(`0x${randomBytes(16).toString('hex')}`);
  return operand(least + (drawn % count));
}

/** `rand` takes its bounds in either order. */
const bounded = (eitherOrder: boolean) =>
  takes([optional(bigInteger), optional(bigInteger)], (least, most) => {
    need((least === undefined) === (most === undefined), 'both bounds, or neither');
    const [from, to] = [least ?? 0n, most ?? RAND_MAX];
    return eitherOrder && to < from ? between(to, from) : between(from, to);
  });

function shuffle<T>(items: T[]): T[] {
  for (let at = items.length - 1; at > 0; at--) {
    const other = randomInt(at + 1);
    [items[at], items[other]] = [items[other]!, items[at]!];
  }
  return items;
}

let lastId = 0;

/** The time in microseconds, and never the same twice. */
function uniqueId(): string {
  lastId = Math.max(lastId + 1, Date.now() * 1000);
  return Math.floor(lastId / 1e6).toString(16) + (lastId % 1e6).toString(16).padStart(5, '0');
}

export const randomFunctions: Family = {
  rand: bounded(true),
  mt_rand: bounded(false),
  random_int: takes([bigInteger, bigInteger], between),
  getrandmax: takes([], () => Number(RAND_MAX)),
  mt_getrandmax: takes([], () => Number(RAND_MAX)),
  random_bytes: takes([integer], function (length) {
    need(length > 0, 'a positive length');
    checkLength(this, length);
    return fromBinary(randomBytes(length).toString('latin1'));
  }),
  uniqid: takes(
    [optional(string), optional(boolean)],
    (prefix = '', longer) => prefix + uniqueId() + (longer ? (Math.random() * 9.9).toFixed(8) : ''),
  ),
  shuffle: takes([values], (items) => new Changed(true, shuffle(items)), { changes: 0 }),
  str_shuffle: takes([string], function (text) {
    checkCount(this, text.length);
    return shuffle(Array.from(text)).join('');
  }),
  array_rand: takes([array, optional(integer)], (items, count = 1) => {
    const keys = keysOf(items);
    need(count >= 1 && count <= keys.length, 'a count from 1 to the number of items');
    if (count === 1) return keys[randomInt(keys.length)];
    const chosen = new Set(shuffle([...keys]).slice(0, count));
    return keys.filter((key) => chosen.has(key));
  }),
};
