import { LINE_BREAK } from './source.js';

const WIDTH = 120;

/** The faulty line among its neighbours, with a caret under the column. */
export function excerpt(text: string, line: number, column: number): string {
  const lines = text.split(LINE_BREAK, line + 1);
  if (lines.length > line && lines.at(-1) === '') lines.pop();
  const gutter = String(lines.length).length;
  const skipped = column > WIDTH ? column - WIDTH / 2 : 0;
  const clip = (content: string): string =>
    (skipped > 0 ? '…' : '') +
    content.slice(skipped, skipped + WIDTH) +
    (content.length > skipped + WIDTH ? '…' : '');

  const rows: string[] = [];
  for (let number = Math.max(1, line - 2); number <= lines.length; number++) {
    const content = lines[number - 1] ?? '';
    rows.push(
      `${number === line ? '>' : ' '} ${String(number).padStart(gutter)} | ${clip(content)}`.trimEnd(),
    );
    if (number === line) {
      const indent = clip(content.slice(0, column - 1)).replace(/[^\t]/gu, ' ');
      rows.push(`  ${' '.repeat(gutter)} | ${indent}^`);
    }
  }
  return rows.join('\n');
}
