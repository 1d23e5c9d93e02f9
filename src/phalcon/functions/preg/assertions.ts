import { shorthand } from './sets.js';
import type { Assertion } from './tree.js';

/** Where the character before `at` starts. */
export const before = (subject: string, at: number): number =>
  at - ((subject.codePointAt(at - 2) ?? 0) > 0xffff ? 2 : 1);

const atStart: Assertion = (_, at) => at === 0;
const atEnd: Assertion = (subject, at) => at === subject.length;
const atLastLineEnd: Assertion = (subject, at) =>
  at === subject.length || (at === subject.length - 1 && subject[at] === '\n');

function atBoundary(unicode: boolean, wanted: boolean): Assertion {
  const isWord = shorthand('w', unicode);
  return (subject, at) => {
    const left = at > 0 && isWord(subject.codePointAt(before(subject, at))!);
    return (left !== (at < subject.length && isWord(subject.codePointAt(at)!))) === wanted;
  };
}

/** What `^`, `$`, or the letter of `\A`, `\z`, `\Z`, `\G`, `\b` or `\B` asks of a place. */
export function assertion(sign: string, modifiers: string): Assertion {
  const multiline = modifiers.includes('m');
  if (sign === '^' && multiline)
    return (subject, at) => at === 0 || (subject[at - 1] === '\n' && at < subject.length);
  if (sign === '$' && multiline) return (subject, at) => at === subject.length || subject[at] === '\n';
  if (sign === '^' || sign === 'A') return atStart;
  if (sign === 'z' || (sign === '$' && modifiers.includes('D'))) return atEnd;
  if (sign === '$' || sign === 'Z') return atLastLineEnd;
  return sign === 'G' ? (_, at, start) => at === start : atBoundary(modifiers.includes('u'), sign === 'b');
}
