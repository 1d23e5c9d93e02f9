import { createHash, createHmac, getHashes, timingSafeEqual } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { fromBinary, toBuffer } from './bytes.js';
import { boolean, bytes, integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { rewrite } from '../../../helpers/filters/builder.js';

const binaryText = (buffer: Buffer): string => fromBinary(buffer.toString('latin1'));
const written = (digest: Buffer, binary: boolean | undefined): string =>
  binary ? binaryText(digest) : digest.toString('hex');

/** Node's name for what PHP calls `SHA512/256`. */
function algorithmOf(name: string): string {
  const algorithm = name.toLowerCase().replace('/', '-');
  need(getHashes().includes(algorithm), `a hashing algorithm that Node has, not "${name}"`);
  return algorithm;
}

function digest(algorithm: string, data: string, binary: boolean | undefined): string {
  return written(createHash(algorithm).update(data, 'latin1').digest(), binary);
}

function decodeBase64(encoded: string, strict: boolean | undefined): string | false {
  const digits = encoded.replace(/[^A-Za-z\d+/]+/g, '');
  if (strict) {
    const fill = /^[A-Za-z\d+/]*(={0,2})$/.exec(encoded.replace(/[ \t\r\n]/g, ''))?.[1];
    if (fill === undefined || digits.length % 4 === 1 || (fill && (digits.length + fill.length) % 4))
      return false;
  }
  return binaryText(Buffer.from(digits, 'base64'));
}

const toLatin1 = (text: string): string => fromBinary(rewrite(text, /[\u0100-\u{10ffff}]/gu, () => '?'));

function isLatin1(encoding: string): boolean {
  need(
    /^(?:utf-?8|iso-8859-1|latin1)$/i.test(encoding),
    `the encoding 'UTF-8' or 'ISO-8859-1', not "${encoding}"`,
  );
  return !/^utf/i.test(encoding);
}

export const encodingFunctions: Family = {
  md5: takes([bytes, optional(boolean)], (data, binary) => digest('md5', data, binary)),
  sha1: takes([bytes, optional(boolean)], (data, binary) => digest('sha1', data, binary)),
  crc32: takes([bytes], (data) => crc32(toBuffer(data))),
  hash: takes([string, bytes, optional(boolean)], (name, data, binary) => {
    if (name.toLowerCase() !== 'crc32b') return digest(algorithmOf(name), data, binary);
    return written(Buffer.from(crc32(toBuffer(data)).toString(16).padStart(8, '0'), 'hex'), binary);
  }),
  hash_hmac: takes([string, bytes, bytes, optional(boolean)], (name, data, key, binary) =>
    written(createHmac(algorithmOf(name), toBuffer(key)).update(data, 'latin1').digest(), binary),
  ),
  hash_equals: takes(
    [bytes, bytes],
    (a, b) => a.length === b.length && timingSafeEqual(toBuffer(a), toBuffer(b)),
  ),
  base64_encode: takes([bytes], (data) => toBuffer(data).toString('base64')),
  base64_decode: takes([string, optional(boolean)], decodeBase64),
  bin2hex: takes([bytes], (data) => toBuffer(data).toString('hex')),
  hex2bin: takes(
    [string],
    (hex) => hex.length % 2 === 0 && !/[^\da-f]/i.test(hex) && binaryText(Buffer.from(hex, 'hex')),
  ),
  ord: takes([bytes], (data) => data.charCodeAt(0) || 0),
  chr: takes([integer], (code) => fromBinary(String.fromCharCode(code & 0xff))),
  str_rot13: takes([string], (text) =>
    rewrite(text, /[a-z]/gi, ([letter]) =>
      String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < 'n' ? 13 : -13)),
    ),
  ),
  utf8_encode: takes([bytes], (data) => data),
  utf8_decode: takes([string], toLatin1),
  mb_convert_encoding: takes([bytes, string, optional(string)], (data, to, from = 'UTF-8') => {
    const text = isLatin1(from) ? data : rewrite(fromBinary(data), /[\udc80-\udcff]/gu, () => '?');
    return isLatin1(to) ? toLatin1(text) : text;
  }),
};
