import { VoltError } from '../../errors/volt-error.js';
import { text } from '../../values/conversions.js';

export type Language = 'script' | 'style';

/** An `operand` is the part of a script where HTML would do as well, as a string. */
export type Wanted = Language | 'operand';

/**
 * A call that stands where a script's code or a style's rules belong. A body whose text reads as such
 * is compiled for that place too, and answers with what it has printed. Any other prints HTML as usual.
 */
export class CodeRequest {
  readonly #wanted: Wanted;
  /** Who may answer: a block by its name, or a macro or a partial by its depth. Those that it calls may not. */
  readonly #callee: string | number;
  #answer: string | undefined = undefined;

  constructor(wanted: Wanted, callee: string | number) {
    this.#wanted = wanted;
    this.#callee = callee;
  }

  asks(callee: string | number, ...offered: Wanted[]): boolean {
    return callee === this.#callee && offered.includes(this.#wanted);
  }

  answer(code: string): string {
    return (this.#answer = code);
  }

  /** The code that the call has given as `result`, unless that is an ordinary value. */
  codeOf(result: unknown): string | undefined {
    if (this.#answer === undefined || this.#answer === text(result)) return this.#answer;
    throw new VoltError('This call has changed the code that a partial printed: print the partial by itself');
  }
}
