import { excerpt } from './excerpt.js';
import { lineAndColumn, type Site } from './source.js';

const LONGEST_TRAIL = 10;

/** A fault of a template, at compile time or at run time. */
export class VoltError extends Error {
  /** What is wrong, in one sentence. `message` adds the position, an excerpt and the callers. */
  readonly reason: string;
  /** The template's path under the views folder. */
  template: string | undefined;
  line: number | undefined;
  column: number | undefined;
  #steps = 0;
  #excerpt = '';

  constructor(reason: string, options?: ErrorOptions) {
    super(reason, options);
    this.reason = reason;
  }

  /** @internal */
  get excerpt(): string {
    return this.#excerpt;
  }

  /**
   * The first call places the error. Later ones, made as it unwinds, add its callers.
   * @internal
   */
  at(site: Site): this {
    if (this.template === undefined) {
      const { line, column } = lineAndColumn(site);
      Object.assign(this, { template: site.source.name, line, column });
      this.#excerpt = excerpt(site.source.text, line, column);
      this.#append(`\n  at ${site.source.name}:${line}:${column}\n\n${this.#excerpt}\n`);
    } else {
      this.#trace('from', site);
    }
    for (let via = site.via; via; via = via.via) this.#trace('included from', via);
    return this;
  }

  #trace(label: string, site: Site): void {
    this.#steps++;
    if (this.#steps === LONGEST_TRAIL + 1) this.#append('\n  …');
    if (this.#steps > LONGEST_TRAIL) return;
    const { line, column } = lineAndColumn(site);
    this.#append(`\n  ${label} ${site.source.name}:${line}:${column}`);
  }

  #append(text: string): void {
    const before = this.message;
    this.stack = this.stack?.replace(before, () => before + text);
    this.message = before + text;
  }
}
VoltError.prototype.name = 'VoltError';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whatever was thrown at `site`, as a placed VoltError that keeps its cause. */
export function locate(error: unknown, site: Site): VoltError {
  if (error instanceof VoltError) return error.at(site);
  const overflow = error instanceof RangeError && error.message.includes('call stack');
  const reason = overflow ? 'The nesting or call depth is more than the stack can hold' : messageOf(error);
  return new VoltError(reason, { cause: error }).at(site);
}
