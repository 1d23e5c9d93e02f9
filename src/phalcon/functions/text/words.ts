import { fromEntries } from '../../../engine/values/arrays.js';
import { bytePieces, fromBytes, isInsideCharacter, onBytes, toBytes } from './bytes.js';
import { boolean, bytes, integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';
import { checkCount, checkLength } from '../calling/sizes.js';
import { rewrite, TextBuilder } from '../../../helpers/filters/builder.js';

/** A cut goes before a character and never through it, so that none is lost. */
function wrap(result: TextBuilder, all: string, width: number, lineBreak: string, cuts: boolean): string {
  // PHP takes a shorter way for the usual call, which also sees a break at the very end.
  const simple = lineBreak.length === 1 && !cuts;
  let [start, space] = [0, 0];
  const endLine = (end: number, next: number): void => {
    result.add(all.slice(start, end)).add(lineBreak);
    start = space = next;
  };
  for (let at = 0; at < all.length; at++) {
    const full = at - start >= width;
    if (all.startsWith(lineBreak, at) && (simple || at + lineBreak.length < all.length)) {
      endLine(at, at + lineBreak.length);
      at = start - 1;
    } else if (all[at] === ' ') {
      if (full) endLine(at, at + 1);
      space = at;
    } else if (full && start < space) {
      endLine(space, space + 1);
    } else if (full && cuts && !isInsideCharacter(all, at)) {
      endLine(at, at);
    }
  }
  return result.add(all.slice(start)).toString();
}

/** Runs of letters, apostrophes, hyphens and `extra` bytes, by their offsets. */
function* wordsOf(all: string, extra: Set<string>): Generator<[number, string]> {
  const first = Number(/^['-]/.test(all) && !extra.has(all.charAt(0)));
  const last = all.length - Number(all.endsWith('-') && !extra.has('-'));
  for (let start = first, at = first; at <= last; at++) {
    if (at < last && (/[a-z'-]/i.test(all.charAt(at)) || extra.has(all.charAt(at)))) continue;
    if (at > start) yield [start, fromBytes(all.slice(start, at))];
    start = at + 1;
  }
}

/** The bytes of PHP's list of characters, in which `a..f` is a range. */
function spelledOut(list: string): Set<string> {
  const chosen = new Set<string>();
  for (let at = 0; at < list.length; at++) {
    const from = list.charCodeAt(at);
    const isRange = list.startsWith('..', at + 1) && list.charCodeAt(at + 3) >= from;
    const to = isRange ? list.charCodeAt((at += 3)) : from;
    for (let code = from; code <= to; code++) chosen.add(String.fromCharCode(code));
  }
  return chosen;
}

const C_ESCAPES: Record<string, string> = {
  '\x07': 'a',
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
};

export const wordFunctions: Family = {
  wordwrap: takes(
    [string, optional(integer), optional(bytes), optional(boolean)],
    function (value, width = 75, lineBreak = '\n', cuts = false) {
      if (value === '') return '';
      need(lineBreak !== '', 'a line break that is not empty');
      need(width !== 0 || !cuts, 'a width to cut words at');
      return onBytes(value, (all) => wrap(new TextBuilder(this), all, width, lineBreak, cuts));
    },
  ),
  chunk_split: takes(
    [string, optional(integer), optional(string)],
    function (value, size = 76, end = '\r\n') {
      const pieces = bytePieces(this, value, size);
      checkLength(this, value.length + pieces.length * end.length);
      return pieces.join(end) + end;
    },
  ),
  str_word_count: takes([bytes, optional(integer), optional(bytes)], function (all, format = 0, extra = '') {
    need(format >= 0 && format <= 2, 'the format 0, 1 or 2');
    const words: [number, string][] = [];
    let count = 0;
    for (const word of wordsOf(all, spelledOut(extra))) {
      if (format === 0) count++;
      else checkCount(this, words.push(word));
    }
    return format === 0 ? count : format === 1 ? words.map(([, word]) => word) : fromEntries(words);
  }),
  addcslashes: takes([string, string], (value, list) => {
    const chosen = spelledOut(toBytes(list));
    return onBytes(value, (all) =>
      rewrite(all, /./gs, ([byte]) => {
        if (!chosen.has(byte)) return byte;
        const octal = byte.charCodeAt(0).toString(8).padStart(3, '0');
        return `\\${/[ -~]/.test(byte) ? byte : (C_ESCAPES[byte] ?? octal)}`;
      }),
    );
  }),
};
