import { VoltError } from '../../engine/errors/volt-error.js';
import { checkDataDepth } from '../../engine/limits.js';
import { entriesOf, fromEntries, isList, isPlain, stringKey } from '../../engine/values/arrays.js';
import { floatText, numericValue } from '../../engine/values/numbers.js';
import { settled } from '../../engine/values/promises.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import { looseInteger, text } from '../../engine/values/conversions.js';
import { replaceMatches } from './matches.js';

export const JSON_FLAGS = {
  JSON_HEX_TAG: 1,
  JSON_HEX_AMP: 2,
  JSON_HEX_APOS: 4,
  JSON_HEX_QUOT: 8,
  JSON_FORCE_OBJECT: 16,
  JSON_NUMERIC_CHECK: 32,
  JSON_UNESCAPED_SLASHES: 64,
  JSON_PRETTY_PRINT: 128,
  JSON_UNESCAPED_UNICODE: 256,
  JSON_UNESCAPED_LINE_TERMINATORS: 2048,
};

const HEX_FLAGS: Record<string, number> = {
  '<': JSON_FLAGS.JSON_HEX_TAG,
  '>': JSON_FLAGS.JSON_HEX_TAG,
  '&': JSON_FLAGS.JSON_HEX_AMP,
  "'": JSON_FLAGS.JSON_HEX_APOS,
  '"': JSON_FLAGS.JSON_HEX_QUOT,
};

const hex = (code: number): string => code.toString(16).padStart(4, '0');

/** What JSON itself must escape, and what PHP may. */
// eslint-disable-next-line no-control-regex -- JSON has no place for control characters
const SPECIAL = /[\0-\x1f"\\/<>&'\x80-\u{10ffff}]/gu;

function encodeString(string: string, flags: number): string {
  const escaped = replaceMatches(string, SPECIAL, (char) => {
    if (char === '/') return flags & JSON_FLAGS.JSON_UNESCAPED_SLASHES ? char : '\\/';
    const code = char.charCodeAt(0);
    if (flags & (HEX_FLAGS[char] ?? 0)) return `\\u${hex(code).toUpperCase()}`;
    const endsLine =
      (code === 0x2028 || code === 0x2029) && !(flags & JSON_FLAGS.JSON_UNESCAPED_LINE_TERMINATORS);
    if (code < 0x80 || (flags & JSON_FLAGS.JSON_UNESCAPED_UNICODE && !endsLine))
      return JSON.stringify(char).slice(1, -1);
    return `\\u${hex(code)}${char.length > 1 ? `\\u${hex(char.charCodeAt(1))}` : ''}`;
  });
  return `"${escaped}"`;
}

function encode(input: unknown, flags: number, depth: number): string {
  const { toJSON } = Object(settled(input)) as { toJSON?: unknown };
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(input) : input;
  if (typeof value === 'string') {
    const number = flags & JSON_FLAGS.JSON_NUMERIC_CHECK ? numericValue(value) : undefined;
    return Number.isFinite(number) ? encode(number, flags, depth) : encodeString(value, flags);
  }
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new VoltError(`JSON has no way to write ${floatText(value)}`);
    return Number.isSafeInteger(value) ? `${value}` : floatText(value).toLowerCase();
  }
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return 'null';

  checkDataDepth(depth);
  const entries = entriesOf(value);
  const listed =
    entries.length > 0 ? isList(entries.map(([key]) => key)) : Array.isArray(value) || value instanceof Set;
  const [open, close] = listed && !(flags & JSON_FLAGS.JSON_FORCE_OBJECT) ? ['[', ']'] : ['{', '}'];
  const pretty = flags & JSON_FLAGS.JSON_PRETTY_PRINT;
  const lineStart = (level: number): string => (pretty ? `\n${'    '.repeat(level)}` : '');
  let members = '';
  for (const [key, item] of entries) {
    // As in JSON.stringify, what JSON cannot hold is left out of an object.
    if (open === '{' && (item === undefined || typeof item === 'function')) continue;
    const label = open === '{' ? `${encodeString(text(key), flags)}:${pretty ? ' ' : ''}` : '';
    members += (members && ',') + lineStart(depth + 1) + label + encode(item, flags, depth + 1);
  }
  return open + members + (members && lineStart(depth)) + close;
}

/** A string, which a colon makes a key, or a number. */
const TOKEN = /"([^"\\]*(?:\\.[^"\\]*)*)"(\s*:)?|-?\d[\d.eE+-]*/g;

/** JSON.parse, but as PHP reads it: integer keys keep their order, and 64-bit integers their digits. */
export function parseJson(json: string): unknown {
  const parsed: unknown = JSON.parse(json);
  if (!/"\d+"\s*:|\d{16}/.test(json)) return parsed;
  // Every key gets the prefix "k", so that a long integer can stand under the key "n".
  const marked = json.replace(TOKEN, (token, key?: string, colon?: string) => {
    if (colon) return `"k${key}":`;
    return /^-?\d{16,19}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `{"n":"${token}"}` : token;
  });
  return unmarked(JSON.parse(marked), 0);
}

function unmarked(value: unknown, depth: number): unknown {
  checkDataDepth(depth);
  if (Array.isArray(value)) return value.map((item) => unmarked(item, depth + 1));
  if (!isPlain(value) || Object.keys(value).length === 0) return value;
  if (typeof value.n === 'string') return BigInt(value.n);
  return fromEntries(
    Object.entries(value).map(([key, item]) => [stringKey(key.slice(1)), unmarked(item, depth + 1)]),
  );
}

/** Invalid JSON gives null, as in PHP. */
function decode(value: unknown): unknown {
  const json = text(value);
  try {
    return parseJson(json);
  } catch {
    return null;
  }
}

export const jsonFilters: Definitions = {
  /** `['a': 1]|json_encode` is `{"a":1}`. It takes PHP's flags. */
  json_encode: {
    run: (value: unknown, flags?: unknown) => encode(value, looseInteger(flags), 0),
    encodes: 'json',
    onlyLooks: true,
    pure: true,
  },
  /** `'[1]'|json_decode` is `[1]` */
  json_decode: { run: decode, pure: true },
};
