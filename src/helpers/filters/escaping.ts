import { escapeHtml } from '../../engine/values/escape.js';
import { Markup } from '../../engine/values/markup.js';
import type { Definition, Definitions } from '../../engine/runtime/definition.js';
import { text } from '../../engine/values/conversions.js';
import { choice } from './arguments.js';
import { byPieces, replaceMatches } from './matches.js';

const hex = (code: number, width = 0): string => code.toString(16).padStart(width, '0');

const escapedText = (value: unknown): string => escapeHtml(text(value));
const raw = (value: unknown): Markup => new Markup(text(value));

export function escape(value: unknown): Markup {
  return new Markup(escapedText(value));
}

export function escapeCss(value: unknown): string {
  return replaceMatches(text(value), /[^a-zA-Z0-9]/gu, (char) => `\\${hex(char.codePointAt(0) ?? 0)} `);
}

/** Leaves the punctuation that Phalcon leaves, apart from the backslash and the line break. */
export function escapeJs(value: unknown): string {
  return replaceMatches(text(value), /[^\w \t/*+\-^$!?#{}()[\].,:;|]/g, (char) => {
    const code = char.charCodeAt(0);
    return code < 256 ? `\\x${hex(code, 2)}` : `\\u${hex(code, 4)}`;
  });
}

/** RFC 3986, as PHP's `rawurlencode`. A lone surrogate becomes U+FFFD. */
export function rawUrlEncode(value: unknown): string {
  const wellFormed = text(value).replace(/\p{Surrogate}/gu, '\ufffd');
  return encodeURIComponent(wellFormed).replace(
    /[!'()*]/g,
    (char) => `%${hex(char.charCodeAt(0)).toUpperCase()}`,
  );
}

const formEncoded = (piece: string): string =>
  rawUrlEncode(piece).replaceAll('%20', '+').replaceAll('~', '%7E');

export function urlEncode(value: unknown): string {
  return byPieces(text(value), formEncoded);
}

/** Safe even in an attribute that has no quotes. No character beyond ASCII ends one. */
function escapeAttribute(value: unknown): Markup {
  const escaped = replaceMatches(text(value), /[^\w,.\x80-\uffff-]/g, (char) =>
    `&<>"'`.includes(char) ? escapeHtml(char) : `&#x${hex(char.charCodeAt(0), 2).toUpperCase()};`,
  );
  return new Markup(escaped);
}

const STRATEGIES: Record<string, (value: unknown) => string | Markup> = {
  html: escape,
  html_attr: escapeAttribute,
  js: escapeJs,
  css: escapeCss,
  url: rawUrlEncode,
};

const escaping: Definition = {
  run: (value: unknown, strategy?: unknown) =>
    strategy === undefined ? escape(value) : choice(strategy, 'escape', 'strategy', STRATEGIES)(value),
  prints: escapedText,
  encodes: 'html',
  pure: true,
};

export const escapingFilters: Definitions = {
  /** `'<b>'|e` is `&lt;b&gt;`, and `'a&b'|e('url')` is `a%26b`. */
  e: escaping,
  escape: escaping,
  escape_attr: { ...escaping, run: escape },
  /** `'a;'|escape_css` is `a\3b ` */
  escape_css: { run: escapeCss, encodes: 'style', pure: true },
  /** `'<'|escape_js` is `\x3c` */
  escape_js: { run: escapeJs, encodes: 'script', pure: true },
  /** `'a b&c'|url_encode` is `a+b%26c` */
  url_encode: { run: urlEncode, encodes: 'query', pure: true },
  /** `html|raw` is printed as it is, even under autoescape. */
  raw: { run: raw, prints: text, encodes: 'raw', pure: true },
};
