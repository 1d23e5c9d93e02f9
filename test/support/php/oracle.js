import { execFileSync } from 'node:child_process';
import { Volt, VoltError } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';

/** An argument that is the result of another call, such as `date_create`. */
export class Call {
  constructor(name, ...args) {
    Object.assign(this, { name, args });
  }
}

const entriesOf = (value) =>
  value instanceof Map
    ? [...value]
    : Object.entries(value).map(([key, item]) => [/^(0|-?[1-9]\d*)$/.test(key) ? Number(key) : key, item]);

/** Here, a byte that is part of no character is a lone surrogate. */
const bytesOf = (text) =>
  Buffer.concat(
    Array.from(text, (char) =>
      Buffer.from(/^[\udc80-\udcff]$/.test(char) ? [char.charCodeAt(0) & 255] : char),
    ),
  );

function sent(value) {
  if (typeof value === 'string') return { bytes: bytesOf(value).toString('base64') };
  if (typeof value === 'number' || typeof value === 'bigint') return { number: String(value) };
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Call) return { call: value.name, args: value.args.map(sent) };
  if (value instanceof Date) return sent(value.format('c'));
  if (value.invert !== undefined) return sent(value.format('%R %y %m %d %H:%I:%S %a'));
  if (value.toJSON) return sent(value.toJSON());
  return { entries: entriesOf(value).map((entry) => entry.map(sent)) };
}

/** A value as either side sent it, in a form to compare. */
function comparable(value, dropsHalves) {
  if (typeof value !== 'object' || value === null || value.error) return value?.error ? 'an error' : value;
  if (value.entries) return value.entries.map((entry) => entry.map((part) => comparable(part, dropsHalves)));
  if (value.number) {
    const written = value.number.replace('INF', 'Infinity').replace('NAN', 'NaN');
    return /^-?\d+$/.test(written) && !Number.isSafeInteger(Number(written))
      ? BigInt(written)
      : Number(written);
  }
  const bytes = Buffer.from(value.bytes, 'base64');
  return dropsHalves ? `"${bytes.toString().replaceAll('\ufffd', '')}"` : `"${bytes.toString('latin1')}"`;
}

/** 1.0 is 1, and the last digits of a float depend on the library of mathematics. */
function same(a, b) {
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (a === b || Object.is(a, b)) return true;
  if (![a, b].every((value) => ['number', 'bigint'].includes(typeof value))) return false;
  const areIntegers = [a, b].every((value) => typeof value === 'bigint' || Number.isSafeInteger(value));
  return !areIntegers && Math.abs(Number(a) - Number(b)) <= Math.abs(Number(a)) * 1e-15;
}

function agree(here, php, { cutsBytes, onlySign }) {
  const [a, b] = [comparable(here, cutsBytes), comparable(php, cutsBytes)];
  if (onlySign) for (const [result] of [a, b].filter(Array.isArray)) result[1] = Math.sign(result[1]);
  return same(a, b);
}

const engines = new Map();

/** The call goes through a template, as an application's would. */
function ours({ name, args, zone }) {
  if (!engines.has(zone)) engines.set(zone, new Volt({ timezone: zone }).use(phalcon()));
  let answer;
  const vars = { keep: (...values) => void (answer = sent(values)) };
  const names = args.map((_, at) => `a${at}`);
  const prepared = args.map((arg, at) => {
    vars[names[at]] = arg instanceof Call ? arg.args : arg;
    return arg instanceof Call ? `{% set a${at} = call_user_func_array('${arg.name}', a${at}) %}` : '';
  });
  const source = `${prepared.join('')}{% set result = ${name}(${names}) %}{% do keep(${['result', ...names]}) %}`;
  try {
    engines.get(zone).renderString(source, vars);
    return answer;
  } catch (error) {
    if (!(error instanceof VoltError) || (error.cause && !(error.cause instanceof VoltError))) throw error;
    return { error: error.reason };
  }
}

/** Makes each call here and in PHP. Gives those on which the two differ, and the functions that PHP answered with no error. */
export function compareWithPhp(calls) {
  const input = calls
    .map(({ name, args, zone }) => JSON.stringify({ name, args: args.map(sent), zone }))
    .join('\n');
  const script = new URL('answer.php', import.meta.url).pathname;
  // PCRE's compiler to machine code has faults that its interpreter lacks.
  const lines = execFileSync('php', ['-d', 'pcre.jit=0', script], { input, maxBuffer: 2 ** 30 })
    .toString()
    .trimEnd()
    .split('\n');
  const answers = lines.map((line) => JSON.parse(line));
  const differences = calls.flatMap((call, at) => {
    const [here, php] = [ours(call), answers[at]];
    // Where PHP leaves half a character, we drop it.
    if (agree(here, php, call)) return [];
    return [{ ...call, here: here.error ?? comparable(here, true), php: php.error ?? comparable(php, true) }];
  });
  return {
    differences,
    answered: new Set(calls.filter((_, at) => !answers[at].error).map(({ name }) => name)),
  };
}
