import type { Source } from '../errors/source.js';
import { VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import type { Position } from './ast.js';
import { syntaxHint } from './foreign-syntax.js';
import { Lexer, type Token } from './lexer.js';
import type { WhiteSpaceOptions } from './white-space.js';

export interface SyntaxOptions extends WhiteSpaceOptions {
  limits: Limits;
}

/** The parser's view of the lexer: lookahead, expectations, and the nesting limit. */
export class Tokens {
  /** How many nodes enclose the one being read. */
  depth = 0;
  readonly #source: Source;
  readonly #limits: Limits;
  readonly #lexer: Lexer;
  readonly #ahead: Token[] = [];
  /** Where the tag that is being parsed starts. */
  #tag = 0;

  constructor(source: Source, options: SyntaxOptions) {
    this.#source = source;
    this.#limits = options.limits;
    this.#lexer = new Lexer(source, options);
  }

  peek(distance = 0): Token {
    while (this.#ahead.length <= distance) this.#ahead.push(this.#lexer.next());
    return this.#ahead[distance]!;
  }

  next(): Token {
    const token = this.#ahead.shift() ?? this.#lexer.next();
    if (token.kind === 'open') this.#tag = token.offset;
    return token;
  }

  /** The token as an operator, a delimiter or a lower-case word. Text and literals are none of these. */
  symbol(distance = 0): string {
    const { kind, value } = this.peek(distance);
    if (kind === 'name') return value.toLowerCase();
    return kind === 'operator' || kind === 'open' || kind === 'close' ? value : '';
  }

  accept(symbol: string): boolean {
    if (this.symbol() !== symbol) return false;
    this.next();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  name(role: string): Token {
    if (this.peek().kind !== 'name') throw this.unexpected(role);
    return this.next();
  }

  descend(at: Position): void {
    if (++this.depth <= this.#limits.nesting) return;
    const error = pastLimit('The nesting of tags and expressions is too deep', 'nesting', this.#limits);
    throw error.at({ source: this.#source, offset: at.offset });
  }

  unexpected(wanted: string): VoltError {
    const token = this.peek();
    const found = token.kind === 'string' || token.kind === 'number' ? token.kind : `"${token.value}"`;
    const hint = syntaxHint(this.#source.text, this.#tag, token.offset);
    return this.error(`Unexpected ${found} where ${wanted} should be${hint}`, token);
  }

  error(reason: string, at: Position): VoltError {
    return new VoltError(reason).at({ source: this.#source, offset: at.offset });
  }
}
