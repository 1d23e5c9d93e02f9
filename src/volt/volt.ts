import type { SourcesAt } from './application.js';
import { Compiler } from './compiler.js';
import { VoltRuntime, type RenderOptions } from './volt-runtime.js';

/** The template engine. */
export class Volt extends VoltRuntime {
  readonly #compiler = Compiler.sharing(this.application.settings);

  renderString(source: string, vars?: object, options?: RenderOptions): string {
    return this.page(vars, false, options).string(source, options?.block) as string;
  }

  async renderStringAsync(source: string, vars?: object, options?: RenderOptions): Promise<string> {
    return await this.page(vars, true, options).string(source, options?.block);
  }

  getCompiler(): Compiler {
    return this.#compiler;
  }

  /** Drops the compiled templates from memory, and deletes the compiled files. */
  clear(): void {
    this.#compiler.clear();
  }

  /** @internal */
  protected override sourcesAt: SourcesAt = (roots) => this.#compiler.sourcesAt(roots);
}
