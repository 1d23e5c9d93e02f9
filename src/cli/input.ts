import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Source } from '../engine/errors/source.js';
import { messageOf, VoltError } from '../engine/errors/volt-error.js';
import { decode } from '../engine/loading/decode.js';
import { statIfPresent } from '../engine/loading/source-files.js';
import { isArray } from '../engine/values/arrays.js';
import { describe } from '../engine/values/conversions.js';
import { lookalike } from '../engine/syntax/stray-character.js';
import { parseJson } from '../helpers/filters/json.js';
import { UsageError } from './arguments.js';

/** The text of a file, or of standard input for `-`, however it was saved. */
export async function readInput(path: string): Promise<Source> {
  if (path !== '-' && statIfPresent(path)?.isDirectory() !== false)
    throw new UsageError(`There is no file ${path}`);
  const name = path === '-' ? '(standard input)' : path;
  return { name, text: decode(await (path === '-' ? buffer(process.stdin) : readFile(path)), name) };
}

/** The variables in a JSON file. */
export function parseData(source: Source): object {
  let data: unknown;
  try {
    data = parseJson(source.text);
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
    const offset = firstFault(source.text);
    throw new VoltError(`The data is not valid JSON: ${explain(source.text, offset)}`, { cause }).at({
      source,
      offset,
    });
  }
  // PHP writes a hash with nothing in it as [].
  if (Array.isArray(data) ? data.length === 0 : isArray(data)) return data as object;
  throw new VoltError(`The data must be a JSON object of variables, not ${describe(data)}`).at({
    source,
    offset: 0,
  });
}

function explain(text: string, offset: number): string {
  if (offset === text.length) return text.trim() === '' ? 'it is empty' : 'it ends too soon';
  const char = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  const known = char > '~' && lookalike(char);
  if (known) return `unexpected ${known.name}; ${known.advice}`;
  if (/[\]}]/.test(char) && text.slice(0, offset).trimEnd().endsWith(','))
    return `a comma cannot come before "${char}"`;
  if (char === '/' || char === '#') return 'it cannot have comments';
  if (char === "'") return 'its strings need double quotes';
  return `unexpected ${JSON.stringify(/^[\w`]{1,20}/.exec(text.slice(offset))?.[0] ?? char)}`;
}

/** JSON.parse often gives no position, so this finds the longest start of the text that could still be JSON. */
function firstFault(text: string): number {
  const isViable = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const message = messageOf(error);
      return (
        message.startsWith('Unexpected end') ||
        Number(/ at position (\d+)(?: \(.*\))?$/.exec(message)?.[1]) >= length
      );
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isViable(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
