import { SYNTAX } from '../errors/hints.js';

/** How far to look on each side of a fault. */
const REACH = 200;
const STRING = /(['"])(?:\\.|(?!\1)[^\\])*\1/gs;

/** What a string holds is no syntax. */
const withEmptyStrings = (code: string): string => code.replace(STRING, "''");

/** The end of a reason, if the tag that starts at `tag` stops making sense at `offset` because it is another engine's. */
export function syntaxHint(text: string, tag: number, offset: number): string {
  const before = withEmptyStrings(text.slice(Math.max(tag, offset - REACH), offset));
  const after = /^.*?[%}]\}|^.*/s.exec(withEmptyStrings(text.slice(offset, offset + REACH)))![0];
  for (const [pattern, advice] of SYNTAX) {
    const match = pattern.exec(`${before}‸${after}`);
    if (match) return `: ${advice.replace(/\$(\d)/g, (_, group: string) => match[Number(group)]!)}`;
  }
  return '';
}
