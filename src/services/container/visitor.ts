import { escapeHtml } from '../../engine/values/escape.js';

/** The key under which a service finds the request's `Visitor`. */
export const VISITOR = Symbol('volt-view.visitor');

/** A shorter string would turn up in fragments by chance. */
const SHORTEST_SECRET = 3;

/** Records the use of what belongs to one visitor, so that the fragment cache keeps none of it. */
export class Visitor {
  /** Grows with each use. */
  uses = 0;
  readonly #secrets = new Set<string>();

  /** Notes a use, and remembers the strings in `value`: a variable may carry them into a fragment later. */
  use<T>(value: T): T {
    this.uses++;
    if (value !== undefined) this.#remember(value, new Set());
    return value;
  }

  appearsIn(html: string): boolean {
    return [...this.#secrets].some((secret) => html.includes(secret) || html.includes(escapeHtml(secret)));
  }

  #remember(value: unknown, seen: Set<object>): void {
    if (typeof value === 'string' && value.length >= SHORTEST_SECRET) this.#secrets.add(value);
    if (typeof value !== 'object' || value === null || seen.has(value) || ArrayBuffer.isView(value)) return;
    seen.add(value);
    for (const inner of Object.values(value)) this.#remember(inner, seen);
  }
}

/** Notes a use, where the service was made by a container and so has a visitor. */
export function privately<T>(dependencies: object, value: T): T {
  (dependencies as { [VISITOR]?: Visitor })[VISITOR]?.use(value);
  return value;
}
