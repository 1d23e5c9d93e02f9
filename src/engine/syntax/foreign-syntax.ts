import { SYNTAX } from '../errors/hints.js';

/** How far to look on each side of a fault. */
const REACH = 200;

/** The end of a reason, if the tag that starts at `tag` stops making sense at `offset` because it is another engine's. */
export function syntaxHint(text: string, tag: number, offset: number): string {
  const before = text.slice(Math.max(tag, offset - REACH), offset);
  const after = /^.*?[%}]\}|^.*/s.exec(text.slice(offset, offset + REACH))![0];
  for (const [pattern, advice] of SYNTAX) {
    const match = pattern.exec(`${before.replaceAll('‸', '')}‸${after}`);
    if (match) return `: ${advice.replace(/\$(\d)/g, (_, group: string) => match[Number(group)]!)}`;
  }
  return '';
}
