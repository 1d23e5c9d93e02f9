import { LINE_BREAK, type Source } from '../../engine/errors/source.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import { Lexer } from '../../engine/syntax/lexer.js';
import type { SyntaxOptions } from '../../engine/syntax/tokens.js';
import { Translator } from './statements.js';
import { readPhp } from './tokens.js';

export interface PhpBlock {
  /** The error that rendering it gives. */
  error: VoltError;
  /** What to write in its place, if it is simple. */
  volt: string | undefined;
}

const OPENING = /<\?(?:php|(=))?/iy;

/** Each `<?php … ?>` of a template, and the template with blanks in their place. */
export function withoutPhp(source: Source, options: SyntaxOptions): { blocks: PhpBlock[]; rest: Source } {
  const translator = new Translator();
  const blocks: PhpBlock[] = [];
  let { text } = source;
  for (let found; (found = firstPhp({ ...source, text }, options));) {
    const { reason, offset } = found;
    OPENING.lastIndex = offset;
    const isEcho = OPENING.exec(text)?.[1] !== undefined;
    const { tokens, end } = readPhp(text, OPENING.lastIndex);
    const volt = translator.translate(isEcho ? ['echo', ...tokens] : tokens);
    // After a brace, as in a style sheet, a tag's own brace would make `{{`.
    const safe = volt && text[offset - 1] === '{' ? ` ${volt.replace(/^\{[{%]/, '$&-')}` : volt;
    blocks.push({ error: new VoltError(reason).at({ source, offset }), volt: safe });
    text = text.slice(0, offset) + text.slice(offset, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
  }
  return { blocks, rest: { ...source, text } };
}

/** The lexer decides, so that PHP in a comment, a string or a `verbatim` is none. */
function firstPhp(source: Source, options: SyntaxOptions): { reason: string; offset: number } | undefined {
  if (!source.text.includes('<?')) return undefined;
  try {
    const lexer = new Lexer(source, options);
    while (lexer.next().kind !== 'end');
    return undefined;
  } catch (error) {
    if (!(error instanceof VoltError)) throw error;
    const { reason, line = 1, column = 1 } = error;
    if (!reason.startsWith('PHP code')) return undefined;
    const lineStart = [...source.text.matchAll(new RegExp(LINE_BREAK, 'g'))][line - 2];
    return { reason, offset: (lineStart ? lineStart.index + lineStart[0].length : 0) + column - 1 };
  }
}
