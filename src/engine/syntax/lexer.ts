import type { Source } from '../errors/source.js';
import { VoltError } from '../errors/volt-error.js';
import type { Position } from './ast.js';
import { strayCharacter } from './stray-character.js';
import { isSpace, WhiteSpace, type WhiteSpaceOptions } from './white-space.js';

export interface Token extends Position {
  kind: 'text' | 'open' | 'close' | 'name' | 'number' | 'string' | 'operator' | 'end';
  value: string;
  /** For a string with `\n`, `\r` or `\t`: the same with those left as they were typed. */
  written?: string;
}

const TAG_START = /\{[{%#]/g;
const PHP_TAG = /<\?(?:php|=)/i;
const PHP_OR_SHORT_TAG = /<\?(?:php|=|\s|echo)/i;
const VERBATIM = /\{%-?\s*(verbatim|raw)\s*(-?)%\}/iy;
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const INTEGER = /\d+/y;
const OPERATOR = /===|!==|\*\*|\/\/|\+\+|--|\.\.|\?\?|\?:|<>|[=!<>+\-*/]=|[-+*/%~|.,:?=!<>()[\]{}]/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** Hands out one token at a time, so that a fault is found before the rest of a large source is read. */
export class Lexer {
  readonly #source: Source;
  readonly #text: string;
  readonly #phpStrings: boolean;
  readonly #phpTag: RegExp;
  readonly #whiteSpace: WhiteSpace;
  #offset = 0;
  /** The tag being read, while inside one. */
  #tag: Token | undefined;
  /** Open `{` inside the tag: `}}` after two nested hashes does not close it. */
  #braces = 0;
  #afterDot = false;
  #line = 1;
  #lineStart = 0;
  #counted = 0;

  constructor(source: Source, options: WhiteSpaceOptions) {
    this.#source = source;
    this.#text = source.text;
    this.#phpStrings = options.dialect?.phpStrings ?? false;
    this.#phpTag = this.#phpStrings ? PHP_OR_SHORT_TAG : PHP_TAG;
    this.#whiteSpace = new WhiteSpace(source.text, options);
  }

  next(): Token {
    return this.#tag ? this.#insideTag(this.#tag) : this.#outsideTag();
  }

  #outsideTag(): Token {
    const text = this.#text;
    for (;;) {
      const start = this.#offset;
      if (start >= text.length) return this.#token('end', '', start);
      TAG_START.lastIndex = start;
      const tag = TAG_START.exec(text)?.index ?? text.length;
      let token: Token | undefined;
      if (tag > start) {
        this.#refusePhp(start, tag);
        token = this.#content(start, tag);
        this.#offset = tag;
      } else if (text[tag + 1] === '#') {
        this.#skipComment(tag);
      } else {
        VERBATIM.lastIndex = tag;
        const verbatim = VERBATIM.exec(text);
        token = verbatim ? this.#verbatim(verbatim) : this.#open(tag);
      }
      if (token) return token;
    }
  }

  /** The text between two tags, less what they strip. */
  #content(from: number, to: number): Token | undefined {
    const [start, end] = this.#whiteSpace.trim(from, to);
    return end > start ? this.#token('text', this.#text.slice(start, end), start) : undefined;
  }

  #refusePhp(start: number, end: number): void {
    const php = this.#phpTag.exec(this.#text.slice(start, end));
    if (php) {
      const reason = 'PHP code cannot run here: rewrite it in Volt, or wrap it in {% verbatim %} to show it';
      throw this.#error(reason, start + php.index);
    }
  }

  #skipComment(start: number): void {
    const end = this.#text.indexOf('#}', start + 2);
    if (end < 0) throw this.#error('This comment is never closed with "#}"', start);
    this.#whiteSpace.closed('#}', this.#text[end - 1] === '-');
    this.#offset = end + 2;
  }

  #verbatim({ 0: tag, 1: name, 2: dash, index }: RegExpExecArray): Token | undefined {
    const closing = new RegExp(`\\{%-?\\s*end${name}\\s*(-?)%\\}`, 'gi');
    closing.lastIndex = index + tag.length;
    const end = closing.exec(this.#text);
    if (!end) throw this.#error(`This "${name}" is never closed with {% end${name} %}`, index);
    this.#whiteSpace.closed('%}', dash === '-');
    const token = this.#content(index + tag.length, end.index);
    this.#whiteSpace.closed('%}', end[1] === '-');
    this.#offset = closing.lastIndex;
    return token;
  }

  #open(start: number): Token {
    this.#offset = start + (this.#text[start + 2] === '-' ? 3 : 2);
    this.#braces = 0;
    return (this.#tag = this.#token('open', this.#text.slice(start, start + 2), start));
  }

  #insideTag(tag: Token): Token {
    const text = this.#text;
    while (isSpace(text.charCodeAt(this.#offset))) this.#offset++;
    const start = this.#offset;
    const char = text[start];
    if (char === undefined) {
      throw this.#error(
        `This "${tag.value}" is never closed with "${tag.value === '{{' ? '}}' : '%}'}"`,
        tag.offset,
      );
    }
    const afterDot = this.#afterDot;
    this.#afterDot = false;
    if (char === '"' || char === "'") return this.#string(char, start);
    const token =
      this.#close(start) ??
      this.#match('name', NAME) ??
      this.#match('number', afterDot ? INTEGER : NUMBER) ??
      this.#match('operator', OPERATOR);
    if (!token) throw this.#error(strayCharacter(text, tag.offset, start), start);
    if (token.value === '{') this.#braces++;
    else if (token.value === '}') this.#braces--;
    else if (token.value === '.') this.#afterDot = true;
    return token;
  }

  #close(start: number): Token | undefined {
    const text = this.#text;
    const trims = text[start] === '-';
    const at = trims ? start + 1 : start;
    if (text[at + 1] !== '}') return undefined;
    const echo = text[at] === '}' && this.#braces <= 0;
    if (!echo && text[at] !== '%') return undefined;
    const closer = echo ? '}}' : '%}';
    this.#whiteSpace.closed(closer, trims);
    this.#offset = at + 2;
    this.#tag = undefined;
    return this.#token('close', closer, start);
  }

  #string(quote: string, start: number): Token {
    const text = this.#text;
    for (let at = start + 1; at < text.length; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === quote) {
        this.#offset = at + 1;
        return this.#unescaped(this.#token('string', text.slice(start + 1, at), start));
      }
    }
    const curly = /[‘’“”]/.test(text.slice(start, start + 200)) ? ' (a curly quote does not close it)' : '';
    throw this.#error(`This string is never closed with ${quote}${curly}`, start);
  }

  #unescaped(token: Token): Token {
    const typed = token.value;
    if (!typed.includes('\\')) return token;
    const read = (escapes: RegExp): string =>
      typed.replace(escapes, (_, char: string) => ESCAPES[char] ?? char);
    if (this.#phpStrings) return { ...token, value: read(/\\([\\'])/g) };
    const [value, written] = [read(/\\([\\'"nrt])/g), read(/\\([\\'"])/g)];
    return value === written ? { ...token, value } : { ...token, value, written };
  }

  #match(kind: Token['kind'], pattern: RegExp): Token | undefined {
    const start = (pattern.lastIndex = this.#offset);
    if (!pattern.test(this.#text)) return undefined;
    this.#offset = pattern.lastIndex;
    return this.#token(kind, this.#text.slice(start, this.#offset), start);
  }

  #token(kind: Token['kind'], value: string, offset: number): Token {
    const text = this.#text;
    for (let at = this.#counted; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) {
        this.#line++;
        this.#lineStart = at + 1;
      }
    }
    this.#counted = offset;
    return { kind, value, offset, line: this.#line, column: offset - this.#lineStart + 1 };
  }

  #error(reason: string, offset: number): VoltError {
    return new VoltError(reason).at({ source: this.#source, offset });
  }
}
