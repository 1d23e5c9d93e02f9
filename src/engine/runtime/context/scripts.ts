import { VoltError } from '../../errors/volt-error.js';
import { entriesOf, isList } from '../../values/arrays.js';
import { text } from '../../values/conversions.js';
import { HtmlText } from '../../values/markup.js';
import { settled } from '../../values/promises.js';
import { htmlOf } from './html.js';

// What these print holds no "<", ">" or "&", so it reads the same in HTML, in SVG and in a CDATA section.

const ENDS_STRING = /["&'<>\\`\p{Cc}\p{Cs}\u2028\u2029]/u;
const IN_STRING = new RegExp(ENDS_STRING, 'gu');
const ESCAPE_OR_IN_STRING = new RegExp(
  String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[\\nrt])|\\?(${ENDS_STRING.source})`,
  'gu',
);
const SHORT: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** In a form that JSON has too. */
function escaped(char: string): string {
  return SHORT[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : value instanceof HtmlText ? htmlOf(value) : text(value);
}

export function scriptString(value: unknown): string {
  const string = textOf(value);
  return ENDS_STRING.test(string) ? string.replace(IN_STRING, escaped) : string;
}

/** In a comment, which one branch may open where another leaves code. */
export const scriptComment = scriptString;

/** For `text|escape_js`: its escapes are kept, and whatever it has left open is closed. */
export function escapedScriptString(value: unknown): string {
  return textOf(value).replace(ESCAPE_OR_IN_STRING, (kept, char?: string) => (char ? escaped(char) : kept));
}

/** The escapers that follow take the content of a string. */
export function inTemplateLiteral(content: string): string {
  return content.replace(/\$(?=\{|$)|^\{/g, escaped);
}

/** JSON has no `\x27`. */
export function inJsonString(content: string): string {
  return content.replace(/\\[\\x]/g, (escape) => (escape === '\\x' ? '\\u00' : escape));
}

export function inScriptComment(content: string): string {
  return content.replace(/\*|^\//g, escaped);
}

/** After a `<` or an `&` that the first character could complete. */
export function scriptApart(content: string): string {
  return content.replace(/^[!-[\]-~ ]/, escaped);
}

/** Text that a regular expression matches as it is. */
export function scriptPattern(value: unknown): string {
  return textOf(value).replace(/[^\w ]/g, escaped);
}

/** `//` would start a comment. */
export function neverEmptyPattern(pattern: string): string {
  return pattern === '' ? '(?:)' : pattern;
}

/** Part of a name or a number, as in `var chart{{ id }}`. */
export function scriptWord(value: unknown): string {
  return textOf(value).replace(/[^\w$]/g, '_');
}

export function scriptValue(value: unknown): string {
  if (typeof value === 'string') return `"${scriptString(value)}"`;
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (typeof value === 'function') throw new VoltError('Cannot print a function: call it with ()');
  return closed(JSON.stringify(value, asData) ?? 'null');
}

/** For `data|json_encode`. Anything but JSON, which a replaced filter might give, is a string. */
export function encodedScriptValue(value: unknown): string {
  const json = textOf(value);
  try {
    JSON.parse(json);
  } catch {
    return scriptValue(json);
  }
  return closed(json);
}

/** In JSON these stand only inside strings. */
function closed(json: string): string {
  return json.replace(/[&'<>\u2028\u2029]/g, escaped);
}

function asData(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const given = this[key];
  if (given instanceof HtmlText) return htmlOf(given);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Set) return [...value];
  if (!(value instanceof Map)) return settled(value);
  const entries = entriesOf(value);
  const isNumbered = entries.length > 0 && isList(entries.map(([name]) => name));
  return isNumbered ? [...value.values()] : Object.fromEntries(entries as [string, unknown][]);
}

/** JSON as code, where a key `__proto__` would set the prototype. */
export function asCode(json: string): string {
  return json.replace(/"__proto__"(?<=[{,]\s*"__proto__")(?=:)/g, '[$&]');
}

/** `a-` and `-1` must not become `a--1`. */
export function afterMinus(json: string): string {
  return json.startsWith('-') ? ` ${json}` : json;
}

/** A browser decodes a `javascript:` address before it runs it. */
export function inScriptAddress(code: string): string {
  return code.replaceAll('%', '%25');
}
