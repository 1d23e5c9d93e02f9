import { Changed } from '../../../engine/runtime/definition.js';
import { asciiLower, asciiUpper } from './bytes.js';
import { any, boolean, bytes, integer, optional, string } from '../calling/parameters.js';
import { exact, type Fold } from './searching.js';
import { need, takes, type Family } from '../calling/signature.js';

/** The difference of the first bytes that differ, or else which string is longer. */
export function compareBytes(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) if (a[at] !== b[at]) return a.charCodeAt(at) - b.charCodeAt(at);
  return Math.sign(a.length - b.length);
}

const DIGITS = /\d*/y;
const BLANKS = /[ \t-\r]*/y;

function runAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

/** `img2` before `img10`. Digits after a zero are a fraction, unless they start the string. */
export function compareNaturally(left: string, right: string): number {
  if (left === '' || right === '') return Math.sign(left.length - right.length);
  const [a, b] = [left.replace(/^0+(?=\d)/, ''), right.replace(/^0+(?=\d)/, '')];
  for (let [i, j] = [0, 0]; ;) {
    i += runAt(BLANKS, a, i).length;
    j += runAt(BLANKS, b, j).length;
    const [x, y] = [runAt(DIGITS, a, i), runAt(DIGITS, b, j)];
    if (x && y) {
      const order = (x[0] === '0' || y[0] === '0' ? 0 : x.length - y.length) || compareBytes(x, y);
      if (order) return Math.sign(order);
      [i, j] = [i + x.length, j + y.length];
      if (i >= a.length || j >= b.length) return Number(i < a.length) - Number(j < b.length);
    }
    const order = (a.charCodeAt(i++) || 0) - (b.charCodeAt(j++) || 0);
    if (order) return Math.sign(order);
    if (i >= a.length || j >= b.length) return Number(i < a.length) - Number(j < b.length);
  }
}

const LONGEST_VERSION = 1000;
const STAGES = ['dev', 'a', 'b', 'rc', '#', 'p'];
const NUMBER_STAGE = STAGES.indexOf('#');
const isNumber = (part: string): boolean => /^\d/.test(part);
const stageOf = (part: string): number =>
  isNumber(part) ? NUMBER_STAGE : STAGES.findIndex((stage) => part.replace(/^RC/, 'rc').startsWith(stage));

function compareVersions(left: string, right: string): number {
  if (left === '' || right === '') return Math.sign(left.length - right.length);
  const [a = [], b = []] = [left, right].map(
    (version) => version.slice(0, LONGEST_VERSION).match(/\d+|[a-z]+/gi) ?? [],
  );
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const [x, y] = [a[at], b[at]];
    // 1.0.1 is after 1.0, and 1.0-beta before it.
    if (x === undefined) return stageOf(y ?? '') < NUMBER_STAGE ? 1 : -1;
    if (y === undefined) return stageOf(x) < NUMBER_STAGE ? -1 : 1;
    const order = isNumber(x) && isNumber(y) ? Number(x) - Number(y) : stageOf(x) - stageOf(y);
    if (order) return Math.sign(order);
  }
  return 0;
}

/** The operators that hold when the first version is lower, the same, and higher. */
const OPERATORS = ['< lt <= le != <> ne', '== eq <= le >= ge', '> gt >= ge != <> ne'].map((list) =>
  list.split(' '),
);

const LONGEST_COMPARED = 5000;

/** For the functions that compare each byte of one text with each of the other. */
function checkPairs(a: string, b: string): void {
  need(Math.max(a.length, b.length) <= LONGEST_COMPARED, `texts of at most ${LONGEST_COMPARED} bytes`);
}

function editDistance(a: string, b: string, insert = 1, replace = 1, remove = 1): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at * insert);
  for (const byte of a) {
    const next = [row[0]! + remove];
    for (let at = 0; at < b.length; at++)
      next.push(
        Math.min(row[at]! + (byte === b[at] ? 0 : replace), row[at + 1]! + remove, next[at]! + insert),
      );
    row = next;
  }
  return row[b.length]!;
}

/** The longest shared run of bytes, plus the same for what is on each side of it. */
function sharedBytes(a: string, b: string, work = { left: 8 * LONGEST_COMPARED ** 2 }): number {
  need((work.left -= a.length * b.length) >= 0, 'shorter texts: these have too many small parts in common');
  let [longest, inA, inB] = [0, 0, 0];
  for (let i = 0; i + longest < a.length; i++) {
    for (let j = 0; j + longest < b.length; j++) {
      let length = 0;
      while (i + length < a.length && a[i + length] === b[j + length]) length++;
      if (length > longest) [longest, inA, inB] = [length, i, j];
    }
  }
  if (longest === 0) return 0;
  const before = sharedBytes(a.slice(0, inA), b.slice(0, inB), work);
  return before + longest + sharedBytes(a.slice(inA + longest), b.slice(inB + longest), work);
}

function compareStarts(a: string, b: string, length: number | undefined, fold: Fold): number {
  need((length ?? 0) >= 0, 'a length that is not negative');
  return compareBytes(fold(a.slice(0, length)), fold(b.slice(0, length)));
}

export const comparingFunctions: Family = {
  strcmp: takes([bytes, bytes], compareBytes),
  strcasecmp: takes([bytes, bytes], (a, b) => compareBytes(asciiLower(a), asciiLower(b))),
  strncmp: takes([bytes, bytes, integer], (a, b, length) => compareStarts(a, b, length, exact)),
  strncasecmp: takes([bytes, bytes, integer], (a, b, length) => compareStarts(a, b, length, asciiLower)),
  substr_compare: takes(
    [bytes, bytes, integer, optional(integer), optional(boolean)],
    (a, b, offset, length, ignoresCase) => {
      need(offset <= a.length || length === 0, 'an offset inside the string');
      return compareStarts(a.slice(offset), b, length, ignoresCase ? asciiLower : exact);
    },
  ),
  strnatcmp: takes([bytes, bytes], compareNaturally),
  strnatcasecmp: takes([bytes, bytes], (a, b) => compareNaturally(asciiUpper(a), asciiUpper(b))),
  version_compare: takes([string, string, optional(string)], (a, b, operator) => {
    const order = compareVersions(a, b);
    if (operator === undefined) return order;
    need(OPERATORS.flat().includes(operator), `an operator such as '>=', not "${operator}"`);
    return OPERATORS[order + 1]?.includes(operator);
  }),
  levenshtein: takes(
    [bytes, bytes, optional(integer), optional(integer), optional(integer)],
    (a, b, ...costs) => {
      checkPairs(a, b);
      return editDistance(a, b, ...costs);
    },
  ),
  similar_text: takes(
    [bytes, bytes, optional(any)],
    (a, b) => {
      checkPairs(a, b);
      const shared = sharedBytes(a, b);
      return new Changed(shared, shared && (shared * 200) / (a.length + b.length));
    },
    { changes: 2 },
  ),
};
