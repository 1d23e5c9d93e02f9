import { characterEntitiesHtml4 } from 'character-entities-html4';
import { decodeHTMLStrict } from 'entities/decode';
import { html, text } from '../../../engine/values/conversions.js';
import { escapeHtml } from '../../../engine/values/escape.js';
import { htmlText } from '../../../engine/values/markup.js';
import { filter } from '../calling/core.js';
import { any, boolean, integer, markupOrString, optional, string, utf8 } from '../calling/parameters.js';
import { takes, type Family } from '../calling/signature.js';
import { rewrite } from '../../../helpers/filters/builder.js';

export const ENTITY_FLAGS = {
  ENT_NOQUOTES: 0,
  ENT_COMPAT: 2,
  ENT_QUOTES: 3,
  ENT_IGNORE: 4,
  ENT_SUBSTITUTE: 8,
  ENT_HTML401: 0,
  ENT_XML1: 16,
  ENT_XHTML: 32,
  ENT_HTML5: 48,
};

const { ENT_QUOTES, ENT_HTML401, ENT_XML1, ENT_XHTML, ENT_HTML5 } = ENTITY_FLAGS;

const CHARACTERS = new Map(Object.entries(characterEntitiesHtml4));
const NAMES = new Map(Array.from(CHARACTERS, ([name, char]) => [char, name]));
const ENTITY = /&(?:#(\d+)|#x([\da-f]+)|([a-z\d]+));/gi;
const ENTITY_OR_CHARACTER = new RegExp(`${ENTITY.source}|[&<>"'\\xa0-\\u2666]`, 'gi');
const SPECIAL = /^[&<>"']$/;

const doctypeOf = (flags: number): number => flags & ENT_HTML5;

/** A quote that the flags say to leave as it is. */
const isLeft = (char: string, flags: number): boolean =>
  (char === "'" && !(flags & 1)) || (char === '"' && !(flags & 2));

function named(name: string, doctype: number): string | undefined {
  if (name === 'apos') return doctype === ENT_HTML401 ? undefined : "'";
  if (doctype === ENT_HTML5) {
    const decoded = decodeHTMLStrict(`&${name};`);
    return decoded === `&${name};` ? undefined : decoded;
  }
  const char = CHARACTERS.get(name);
  return doctype !== ENT_XML1 || SPECIAL.test(char ?? '') ? char : undefined;
}

/** Control characters, surrogates and the like stay as their entities. */
function numbered(code: number, doctype: number): string | undefined {
  if (code > 0x10ffff) return undefined;
  const char = String.fromCodePoint(code);
  const refused =
    doctype === ENT_HTML401
      ? /(?![\t\n\r])[\p{Cc}\p{Cs}]/u
      : doctype === ENT_HTML5
        ? /(?![\t\n\f])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/u
        : /(?![\t\n\r\x7f-\x9f])[\p{Cc}\p{Cs}\ufffe\uffff]/u;
  return refused.test(char) ? undefined : char;
}

const codeOf = (decimal?: string, hex?: string): number => (hex ? parseInt(hex, 16) : Number(decimal));

function encode(source: string, flags: number, again: boolean, everything: boolean): string {
  if (flags === ENT_QUOTES && again && !everything) return escapeHtml(source);
  const doctype = doctypeOf(flags);
  return rewrite(source, ENTITY_OR_CHARACTER, ([found, decimal, hex, name]) => {
    if (found.length > 1) {
      const stays = !again && (name ? named(name, doctype) !== undefined : codeOf(decimal, hex) <= 0x10ffff);
      return stays ? found : `&amp;${found.slice(1)}`;
    }
    if (isLeft(found, flags)) return found;
    if (found === "'" && doctype !== ENT_HTML401 && !(everything && doctype === ENT_XHTML)) return '&apos;';
    const entity = everything && doctype !== ENT_XML1 ? NAMES.get(found) : undefined;
    return entity ? `&${entity};` : escapeHtml(found);
  });
}

/** Under autoescape the result is not escaped again, and its quotes are escaped whatever the flags say. */
const encoder = (everything: boolean) =>
  takes(
    [string, optional(integer), utf8, optional(boolean)],
    (source, flags = ENT_QUOTES, _, again = true) => {
      const encoded = encode(source, flags, again, everything);
      return htmlText(
        encoded,
        rewrite(encoded, /["']/g, ([quote]) => escapeHtml(quote)),
      );
    },
    { encodes: 'html' },
  );

function decode(source: string, flags: number, everything: boolean): string {
  const doctype = doctypeOf(flags);
  return rewrite(source, ENTITY, ([entity, decimal, hex, name]) => {
    const char = name
      ? named(name, everything || doctype === ENT_HTML401 ? doctype : ENT_XML1)
      : numbered(codeOf(decimal, hex), doctype);
    return char === undefined || isLeft(char, flags) || !(everything || SPECIAL.test(char)) ? entity : char;
  });
}

const nl2br = filter('nl2br');
const breakLines = (source: string): string => rewrite(source, /\r\n|\n\r|\n|\r/g, ([end]) => `<br>${end}`);

export const htmlFunctions: Family = {
  htmlspecialchars: encoder(false),
  htmlentities: encoder(true),
  htmlspecialchars_decode: takes([string, optional(integer)], (source, flags = ENT_QUOTES) =>
    decode(source, flags, false),
  ),
  html_entity_decode: takes([string, optional(integer), utf8], (source, flags = ENT_QUOTES) =>
    decode(source, flags, true),
  ),
  strip_tags: takes([string, optional(any)], filter('striptags')),
  nl2br: takes([markupOrString, optional(boolean)], function (value, xhtml = true) {
    return xhtml ? nl2br.call(this, value) : htmlText(breakLines(text(value)), breakLines(html(value)));
  }),
};
