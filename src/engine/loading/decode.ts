import { isUtf8 } from 'node:buffer';
import { VoltError } from '../errors/volt-error.js';

const MARKS: [encoding: string, bytes: Buffer][] = [
  ['utf-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['utf-32le', Buffer.of(0xff, 0xfe, 0, 0)],
  ['utf-32be', Buffer.of(0, 0, 0xfe, 0xff)],
  ['utf-16le', Buffer.of(0xff, 0xfe)],
  ['utf-16be', Buffer.of(0xfe, 0xff)],
];

/**
 * Signs that bytes outside UTF-8 are not Windows-1252 either: a byte that it leaves undefined, a
 * well-formed UTF-8 character, or a run of accented letters such as Cyrillic, Greek and Asian text makes.
 */
const NOT_WESTERN =
  /[\x81\x8d\x8f\x90\x9d]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]{4}|[\xc0-\xff]{3}|[a-z][\x83\x86-\x89\x8f\x98\xa3\xa5\xaf\xb1\xb3\xb6\xb9\xbc-\xbf][a-z]/;

/** UTF-16 or UTF-32. Half of a surrogate pair is kept, so that its place can be shown. */
function wideText(bytes: Buffer, encoding: string): string {
  const width = encoding.startsWith('utf-16') ? 2 : 4;
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % width)));
  if (encoding.endsWith('be')) units[width === 2 ? 'swap16' : 'swap32']();
  if (width === 2) return units.toString('utf16le');
  let text = '';
  for (let at = 0; at < units.length; at += 4) {
    const code = units.readUInt32LE(at);
    text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  }
  return units.length < bytes.length ? `${text}\ufffd` : text;
}

/** A file's text, however it was saved. What cannot be read with confidence is refused. */
export function decode(bytes: Buffer, name: string): string {
  const refuse = (cause: string, text: string, offset: number): VoltError =>
    new VoltError(`The file ${cause}: save it as UTF-8`).at({ source: { name, text }, offset });
  const [encoding, mark] = MARKS.find(([, start]) => start.equals(bytes.subarray(0, start.length))) ?? [];
  const content = bytes.subarray(mark?.length ?? 0);

  if (encoding && encoding !== 'utf-8') {
    const text = withoutMark(wideText(content, encoding));
    const broken = content.length % 2 ? text.length : text.search(/\p{Surrogate}/u);
    if (broken >= 0)
      throw refuse(`is marked as ${encoding.toUpperCase()}, but is damaged here`, text, broken);
    return text;
  }
  if (/^(?:[^\0]\0){2}|^(?:\0[^\0]){2}/.test(content.toString('latin1', 0, 4))) {
    throw refuse('looks like UTF-16 without a byte-order mark', content.toString().replaceAll('\0', ''), 0);
  }
  if (isUtf8(content)) return content.toString();
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
  if (!encoding && !NOT_WESTERN.test(content.toString('latin1')))
    return new TextDecoder('windows-1252').decode(content, { stream: true });
  const lossy = content.toString();
  throw refuse(
    'has bytes that are not UTF-8, and is not safe to read as Windows-1252',
    lossy,
    lossy.indexOf('\ufffd'),
  );
}

/** A string that was read without regard to its byte-order mark. */
export function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
