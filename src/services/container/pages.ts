import type { Eventually } from '../../engine/values/promises.js';

/** The pages that one request renders. What a page has changed is undone if it fails, for the error page. */
export class Pages {
  /** How many have started. */
  count = 0;
  #running = 0;
  #undos: (() => void)[] | undefined = undefined;

  get inProgress(): boolean {
    return this.#running > 0;
  }

  /** Stands for the changes made so far. */
  get mark(): number {
    return this.#undos?.length ?? 0;
  }

  /** What a handler changes stays. */
  onFailure(undo: () => void): void {
    if (this.inProgress) (this.#undos ??= []).push(undo);
  }

  /** If `work` fails, the changes since `mark` are undone. */
  attempt(work: () => Eventually<string>, mark = this.mark): Eventually<string> {
    let result: Eventually<string>;
    this.count++;
    this.#running++;
    try {
      result = work();
    } catch (error) {
      return this.#failed(error, mark);
    }
    if (typeof result === 'string') return this.#done(result);
    return result.then(
      (html) => this.#done(html),
      (error: unknown) => this.#failed(error, mark),
    );
  }

  #done(html: string): string {
    this.#running--;
    return html;
  }

  #failed(error: unknown, mark: number): never {
    this.#running--;
    for (const undo of this.#undos?.splice(mark).reverse() ?? []) {
      try {
        undo();
      } catch {
        // The response or the session has gone meanwhile, and the page's own error is the one to report.
      }
    }
    throw error;
  }
}
