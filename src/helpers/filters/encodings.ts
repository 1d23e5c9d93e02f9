import { createRequire } from 'node:module';
import type iconvLite from 'iconv-lite';
import { VoltError } from '../../engine/errors/volt-error.js';
import { text } from '../../engine/values/conversions.js';
import { replaceMatches } from './matches.js';

/** Gives a text as it is after it has been stored in an encoding, and read again. */
type RoundTrip = (text: string) => string;

let iconv: typeof iconvLite | null | undefined;

/** iconv-lite is half a megabyte, so it is loaded when it is first needed, in a way that bundlers do not follow. */
function loadIconv(): typeof iconvLite | null {
  try {
    return createRequire(import.meta.url)('iconv-lite') as typeof iconvLite;
  } catch {
    return null;
  }
}

/** The characters of an encoding that the platform can read. Those of East Asia take two bytes. */
function repertoire(label: string): Set<string> {
  const decoder = new TextDecoder(label);
  const bytes: number[] = [];
  for (let lead = 0x80; lead <= 0xff; lead++) {
    // A line break ends whatever the byte before it has started.
    bytes.push(lead, 10);
    for (let trail = 0x40; trail <= 0xfe; trail++) bytes.push(lead, trail, 10);
  }
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
  return new Set(decoder.decode(Uint8Array.from(bytes), { stream: true }));
}

/** As in iconv-lite, an emoji is two question marks in an encoding of single bytes, and one in a `wide` one. */
function keeping(has: (char: string) => boolean, wide = false): RoundTrip {
  const beyondAscii = wide ? /\P{ASCII}/gu : /[\x80-\uffff]/g;
  return (string) => replaceMatches(string, beyondAscii, (char) => (has(char) ? char : '?'));
}

const withoutIconv = new Map<string, RoundTrip>();

/** For a bundle that runs where iconv-lite is not installed. The web's names make Latin-1 and ASCII Windows-1252. */
function platformRoundTrip(label: string): RoundTrip | undefined {
  const name = label.toLowerCase().replace(/[^\da-z]/g, '');
  if (/^(?:utf(?:7|16|32)(?:[bl]e)?|ucs[24]|gb18030)$/.test(name)) return (string) => string;
  if (name === 'utf8') return (string) => Buffer.from(string).toString();
  if (/^(?:latin1|iso88591)$/.test(name)) return keeping((char) => char <= '\xff');
  if (/^(?:us)?ascii$/.test(name)) return keeping(() => false);
  if (!withoutIconv.has(name)) {
    try {
      const characters = repertoire(label.replace(/^win(?=\d)/i, 'cp'));
      withoutIconv.set(
        name,
        keeping((char) => char !== '\ufffd' && characters.has(char), characters.size > 256),
      );
    } catch {
      return undefined;
    }
  }
  return withoutIconv.get(name);
}

function roundTrip(name: unknown): RoundTrip {
  const label = text(name);
  const codecs = iconv === undefined ? (iconv = loadIconv()) : iconv;
  if (codecs?.encodingExists(label))
    return (string) => codecs.decode(codecs.encode(string, label), label, { stripBOM: false });
  const found = codecs ? undefined : platformRoundTrip(label);
  if (found) return found;
  throw new VoltError(
    `Unknown encoding "${text(name)}"${codecs ? '' : ': install iconv-lite for the rare ones'}`,
  );
}

export function convertEncoding(value: unknown, from: unknown, to: unknown): string {
  roundTrip(from);
  return roundTrip(to)(text(value));
}
