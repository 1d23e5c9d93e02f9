import { checkDataDepth } from '../../../engine/limits.js';
import { Changed } from '../../../engine/runtime/definition.js';
import { entriesOf, fromEntries, stringKey, type Key } from '../../../engine/values/arrays.js';
import { hasText, isMissing, text } from '../../../engine/values/conversions.js';
import * as escaping from '../../../helpers/filters/escaping.js';
import { fromBinary, isBinary, toBytes } from './bytes.js';
import { any, integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { rewrite, TextBuilder } from '../../../helpers/filters/builder.js';
import { tally, weigh } from '../calling/sizes.js';

const PARTS = ['scheme', 'host', 'port', 'user', 'pass', 'path', 'query', 'fragment'] as const;

export const URL_CONSTANTS = {
  ...Object.fromEntries(PARTS.map((part, at) => [`PHP_URL_${part.toUpperCase()}`, at])),
  PHP_QUERY_RFC1738: 1,
  PHP_QUERY_RFC3986: 2,
};

type Url = Partial<Record<(typeof PARTS)[number], string | number>>;

/** The core's encoders take text, in which a byte that is part of no character has no place. */
const withBytes =
  (encode: (value: unknown) => string) =>
  (value: unknown): string => {
    const source = text(value);
    if (!isBinary(source)) return encode(source);
    return rewrite(source, /([\udc80-\udcff])|./gsu, ([char, raw]) =>
      raw ? `%${(raw.charCodeAt(0) & 0xff).toString(16).toUpperCase()}` : encode(char),
    );
  };

const urlEncode = withBytes(escaping.urlEncode);
const rawUrlEncode = withBytes(escaping.rawUrlEncode);

const rawUrlDecode = (encoded: string): string =>
  fromBinary(
    rewrite(toBytes(encoded), /%([\da-f]{2})/gi, ([, hex = '']) => String.fromCharCode(parseInt(hex, 16))),
  );
const urlDecode = (encoded: string): string => rawUrlDecode(rewrite(encoded, /\+/g, () => ' '));

function parseAuthority(authority: string): Url | undefined {
  const at = authority.lastIndexOf('@');
  const [, user, pass] = at < 0 ? [] : (/^([^:]*)(?::(.*))?$/s.exec(authority.slice(0, at)) ?? []);
  const address = authority.slice(at + 1);
  const colon = /^\[.*\]$/s.test(address) ? -1 : address.lastIndexOf(':');
  const [host, digits] = colon < 0 ? [address, ''] : [address.slice(0, colon), address.slice(colon + 1)];
  const port = digits ? parseInt(digits, 10) : undefined;
  const fits = port === undefined || (digits.length <= 5 && port >= 0 && port <= 65535);
  return host && fits ? { host, port, user, pass } : undefined;
}

/** Unlike `URL`, PHP takes a relative address, and changes nothing in the parts. */
export function parseUrl(source: string): Url | undefined {
  const address = source.replace(/(?![\x80-\x9f])\p{Cc}/gu, '_');
  // In `example.test:80/a`, what precedes the colon is a host.
  const startsWithHost = /^(?!\/\/)[^:?#]*:\d{1,5}(?:\/|$)/.test(address);
  const scheme = startsWithHost ? undefined : /^[a-z\d+.-]+(?=:)/i.exec(address)?.[0];
  let tail = address.slice(scheme ? scheme.length + 1 : 0);
  let authority: Url | undefined = {};
  if (/^file:\/\/\//i.test(address)) {
    tail = tail.slice(tail[4] === ':' ? 3 : 2);
  } else if (startsWithHost || tail.startsWith('//')) {
    const [whole = '', inner = ''] = /^(?:\/\/)?([^/?#]*)/.exec(tail) ?? [];
    [authority, tail] = [parseAuthority(inner), tail.slice(whole.length)];
  } else if (!scheme && /^[^:?#]*:$/.test(address)) {
    return undefined;
  }
  const [, path, query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(tail) ?? [];
  return authority && { scheme, ...authority, path: path || (address ? undefined : ''), query, fragment };
}

const isNested = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !hasText(value);

function* queryPairs(name: string, value: unknown, encode: typeof urlEncode, depth = 0): Generator<string> {
  checkDataDepth(depth);
  if (isNested(value)) {
    for (const [key, item] of entriesOf(value))
      yield* queryPairs(`${name}%5B${encode(key)}%5D`, item, encode, depth + 1);
  } else if (!isMissing(value)) {
    yield `${name}=${encode(value === false ? 0 : value)}`;
  }
}

/** An array that a query is filling. */
class Fields extends Map<Key, Fields | string> {
  next = 0;

  put(path: string[], value: string): void {
    const [name = '', ...inner] = path;
    const key = name === '' ? this.next : stringKey(name);
    if (typeof key === 'number') this.next = Math.max(this.next, key + 1);
    if (inner.length === 0) return void this.set(key, value);
    const found = this.get(key);
    const fields = found instanceof Fields ? found : new Fields();
    this.set(key, fields);
    fields.put(inner, value);
  }

  toArray(): unknown {
    return fromEntries(
      Array.from(this, ([key, item]) => [key, item instanceof Fields ? item.toArray() : item]),
    );
  }
}

/** PHP's own bounds on a query. */
const MOST_FIELDS = 1000;
const MOST_LEVELS = 64;

function parseQuery(query: string): unknown {
  const fields = new Fields();
  const pairs = query.split('&', MOST_FIELDS + 1);
  need(pairs.length <= MOST_FIELDS, `a query of at most ${MOST_FIELDS} fields`);
  for (const pair of pairs) {
    const [name = '', value = ''] = /^([^=]*)=?(.*)/s.exec(pair)!.slice(1).map(urlDecode);
    need(
      name.split('[', MOST_LEVELS + 2).length <= MOST_LEVELS + 1,
      `names of at most ${MOST_LEVELS} levels`,
    );
    const [, base, brackets = ''] =
      /^ *([^[ ][^[]*(?=\[[^\]]*\])|[^[ ].*)((?:\[[^\]]*\])*)/s.exec(name) ?? [];
    if (!base) continue;
    const keys = Array.from(brackets.matchAll(/\[([^\]]*)\]/g), ([, key = '']) => (key === ' ' ? '' : key));
    fields.put([base.replace(/[ .[]/g, '_'), ...keys], value);
  }
  return fields.toArray();
}

const QUERY = { encodes: 'query' } as const;

export const urlFunctions: Family = {
  urlencode: takes([string], urlEncode, QUERY),
  rawurlencode: takes([string], rawUrlEncode, QUERY),
  urldecode: takes([string], urlDecode),
  rawurldecode: takes([string], rawUrlDecode),
  http_build_query: takes(
    [any, optional(string), optional(string), optional(integer)],
    function (data, prefix = '', separator = '&', style) {
      const fields = weigh(data ?? [], tally(this));
      need(isNested(fields), 'an array');
      const encode = style === URL_CONSTANTS.PHP_QUERY_RFC3986 ? rawUrlEncode : urlEncode;
      const result = new TextBuilder(this);
      let count = 0;
      for (const [key, item] of entriesOf(fields))
        for (const pair of queryPairs(
          typeof key === 'number' ? prefix + text(key) : encode(key),
          item,
          encode,
        ))
          result.add(count++ ? separator : '').add(pair);
      return result.toString();
    },
    QUERY,
  ),
  parse_url: takes([string, optional(integer)], (address, component = -1) => {
    const url = parseUrl(address);
    if (!url) return false;
    if (component < 0)
      return fromEntries(PARTS.flatMap((part) => (url[part] === undefined ? [] : [[part, url[part]]])));
    const part = PARTS[component];
    need(part !== undefined, 'a component such as PHP_URL_HOST');
    return url[part] ?? null;
  }),
  parse_str: takes([string, any], (query) => new Changed(null, parseQuery(query)), { changes: 1 }),
};
