import type { RenderContext } from '../../engine/runtime/definition.js';
import { checkLength } from '../../engine/runtime/output-size.js';

const BATCH = 4096;

/** Joins many small pieces. `+=` would keep some 32 bytes for each, until the text is read. */
export class TextBuilder {
  readonly #context: RenderContext | undefined;
  readonly #pieces: string[] = [];
  #joined = '';
  #length = 0;

  /** Given a render, it keeps to that one's limit. */
  constructor(context?: RenderContext) {
    this.#context = context;
  }

  add(piece: string): this {
    if (this.#context) checkLength((this.#length += piece.length), this.#context.options.limits);
    if (this.#pieces.push(piece) === BATCH) this.#joined += this.#pieces.splice(0).join('');
    return this;
  }

  toString(): string {
    return this.#joined + this.#pieces.join('');
  }
}

/** `text.replace`, for a global pattern. V8 gathers all the matches first, which a long text has no room for. */
export function rewrite(text: string, pattern: RegExp, change: (match: RegExpExecArray) => string): string {
  const result = new TextBuilder();
  let done = 0;
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex = done) {
    result.add(text.slice(done, match.index) + change(match));
    done = match.index + match[0].length;
  }
  return done === 0 ? text : result.add(text.slice(done)).toString();
}
