import { isUtf8 } from 'node:buffer';
import type { RenderContext } from '../../../engine/runtime/definition.js';
import { pieces } from '../calling/spans.js';
import { rewrite } from '../../../helpers/filters/builder.js';

/*
 * PHP's strings are bytes, and ours are text. Code that counts or cuts bytes works on a string with one
 * character for each. In text, a byte that is part of no character stands as a lone surrogate from U+DC80
 * to U+DCFF, so `base64_encode(md5(a, true))` loses nothing.
 */

const BEYOND_ASCII = /[\x80-\uffff]/;
const RAW_BYTE = /[\udc80-\udcff]/u;
/** A run of well-formed UTF-8 beyond ASCII, or else one stray byte. */
const SEQUENCES =
  /((?:[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,1000})|[\x80-\xff]/g;

export const isBinary = (text: string): boolean => RAW_BYTE.test(text);

const encode = (text: string): string => Buffer.from(text).toString('latin1');

export function toBytes(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  if (!isBinary(text)) return encode(text);
  return rewrite(text, /([\udc80-\udcff])|[^\0-\x7f]/gu, ([char, raw]) =>
    raw ? String.fromCharCode(raw.charCodeAt(0) & 0xff) : encode(char),
  );
}

function decode(bytes: string, stray: (byte: string) => string): string {
  if (!BEYOND_ASCII.test(bytes)) return bytes;
  const buffer = toBuffer(bytes);
  if (isUtf8(buffer)) return buffer.toString();
  return rewrite(bytes, SEQUENCES, ([byte, run]) => (run ? toBuffer(run).toString() : stray(byte)));
}

/** The text of bytes that may be anything. */
export function fromBinary(bytes: string): string {
  return decode(bytes, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
}

/** The text of bytes that were cut from `source`. Half a character is dropped, unless that was binary. */
export function fromBytes(bytes: string, source = ''): string {
  return BEYOND_ASCII.test(bytes) && isBinary(source) ? fromBinary(bytes) : decode(bytes, () => '');
}

export function onBytes(text: string, change: (bytes: string) => string): string {
  return fromBytes(change(toBytes(text)), text);
}

export const toBuffer = (bytes: string): Buffer => Buffer.from(bytes, 'latin1');

/** The text of each piece of `size` bytes. A character goes whole into the piece that has its last byte. */
export function bytePieces(context: RenderContext, text: string, size: number): string[] {
  const all = toBytes(text);
  const keepsHalves = isBinary(text);
  const cut = (at: number): number => (!keepsHalves && isInsideCharacter(all, at) ? cut(at - 1) : at);
  return pieces(context, all.length, size, (start, end) => fromBinary(all.slice(cut(start), cut(end))));
}

export const isInsideCharacter = (bytes: string, at: number): boolean =>
  (bytes.charCodeAt(at) & 0xc0) === 0x80;

export const asciiLower = (text: string): string =>
  BEYOND_ASCII.test(text) ? rewrite(text, /[A-Z]+/g, ([run]) => run.toLowerCase()) : text.toLowerCase();

export const asciiUpper = (text: string): string =>
  BEYOND_ASCII.test(text) ? rewrite(text, /[a-z]+/g, ([run]) => run.toUpperCase()) : text.toUpperCase();
