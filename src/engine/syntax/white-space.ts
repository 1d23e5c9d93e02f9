import type { Dialect } from '../dialect.js';

export interface WhiteSpaceOptions {
  keepNewlineAfterEcho: boolean;
  dialect?: Dialect | undefined;
}

type Strip = 'nothing' | 'newline' | 'space';

export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

/** Decides what white space the tags of one source take from the texts beside them. */
export class WhiteSpace {
  readonly #text: string;
  /** To Phalcon a comment is a gap within one text, and its dashes mean nothing. */
  readonly #commentsAreGaps: boolean;
  readonly #afterStatement: Strip;
  readonly #afterEcho: Strip;
  /** What the last tag takes from the start of the next text. */
  #strip: Strip = 'nothing';
  /** The end of the last run of comments and white space, kept so that a long run is read once. */
  #gapEnd = -1;

  constructor(text: string, { keepNewlineAfterEcho, dialect }: WhiteSpaceOptions) {
    this.#text = text;
    this.#commentsAreGaps = dialect?.keepsLineBreaks ?? false;
    this.#afterStatement = dialect?.keepsLineBreaks ? 'nothing' : 'newline';
    this.#afterEcho = keepNewlineAfterEcho ? 'nothing' : this.#afterStatement;
  }

  /** A tag has ended, with a dash before its `closer` or without. */
  closed(closer: '}}' | '%}' | '#}', dash: boolean): void {
    if (closer !== '#}')
      this.#strip = dash ? 'space' : closer === '}}' ? this.#afterEcho : this.#afterStatement;
    else if (dash && !this.#commentsAreGaps) this.#strip = 'space';
  }

  /** What is left of the text between two tags. */
  trim(start: number, end: number): [start: number, end: number] {
    const text = this.#text;
    if (this.#strip === 'space') {
      while (start < end && isSpace(text.charCodeAt(start))) start++;
    } else if (this.#strip === 'newline') {
      if (text[start] === '\r') start++;
      if (text[start] === '\n') start++;
    }
    if (!(this.#commentsAreGaps && start === end && text.startsWith('{#', end))) this.#strip = 'nothing';
    if (this.#dashFollows(end)) {
      while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    }
    return [start, end];
  }

  #dashFollows(at: number): boolean {
    const text = this.#text;
    if (!this.#commentsAreGaps) return text[at + 2] === '-';
    while (at > this.#gapEnd) {
      const commentEnd = text.startsWith('{#', at) ? text.indexOf('#}', at + 2) : -1;
      if (commentEnd >= 0) at = commentEnd + 2;
      else if (isSpace(text.charCodeAt(at))) at++;
      else this.#gapEnd = at;
    }
    return text.startsWith('{%-', this.#gapEnd) || text.startsWith('{{-', this.#gapEnd);
  }
}
