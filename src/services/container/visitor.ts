import { escapeHtml } from '../../engine/values/escape.js';

/** The key under which a service finds the request's `Visitor`. */
export const VISITOR = Symbol('volt-view.visitor');

/** A shorter string would turn up in fragments by chance. */
const SHORTEST_SECRET = 3;

/** Records the use of what belongs to one visitor, so that the fragment cache keeps none of it. */
export class Visitor {
  /** Grows with each use. */
  uses = 0;
  /** Grows when a template reads a service to which it may have handed something personal. */
  carriers = 0;
  /** The nonce for the Content Security Policy, once something has asked for it. */
  nonce: string | undefined = undefined;
  readonly #pages: { readonly inProgress: boolean } | undefined;
  /** Strings whose way cannot be followed, each with whether a render variable may carry it. */
  #strings: Map<string, boolean> | undefined = undefined;
  /** What a page has read already. A list of boxes asks for the same list of values for each box. */
  #searched: WeakSet<object> | undefined = undefined;
  /** The uses that were parts of the address. */
  #addressed: { part: string; value: string }[] | undefined = undefined;
  #filled: Set<string | symbol> | undefined = undefined;

  constructor(pages?: { readonly inProgress: boolean }) {
    this.#pages = pages;
  }

  /** Whether the code that runs is a handler's, which nothing here can follow. */
  get inHandler(): boolean {
    return this.#pages?.inProgress === false;
  }

  use(value?: unknown): void {
    this.uses++;
    if (value === undefined) return;
    const { inHandler } = this;
    this.#remember(value, inHandler, inHandler ? new WeakSet() : (this.#searched ??= new WeakSet()));
  }

  /** No fragment that holds this text is stored, however it got there. */
  forbid(text: string): void {
    this.#rememberText(text, true);
  }

  /** A use of a `part` of the address, such as a query argument. A fragment may make it if its key did too. */
  useAddress(value: unknown, part = ''): void {
    this.uses++;
    if (value === undefined || typeof value === 'string' || typeof value === 'number')
      (this.#addressed ??= []).push({ part, value: String(value ?? '') });
  }

  /** The handler has taken this service, or a template has given it something personal. */
  fill(name: string | symbol): void {
    (this.#filled ??= new Set()).add(name);
  }

  isFilled(name: string | symbol): boolean {
    return this.#filled?.has(name) ?? false;
  }

  /** Reading what was put into a built-in service is a use, if something personal can have got there. */
  readBack(name: string): void {
    if (this.uses > 0 || this.isFilled(name)) this.uses++;
  }

  /** Call it before a fragment's body. The function that it gives says whether the result is for everyone. */
  watch(key: string): (html: string) => boolean {
    const { uses, carriers } = this;
    const start = this.#addressed?.length ?? 0;
    return (html) => {
      if (this.uses - this.#keyedSince(start, key) > uses) return false;
      for (const [text, loose] of this.#strings ?? []) {
        const mayBeThere = loose || this.carriers > carriers;
        if (mayBeThere && (html.includes(text) || html.includes(escapeHtml(text)))) return false;
      }
      return true;
    };
  }

  /** How many of the uses since `start` repeat the last one before it, with a value that the key holds. */
  #keyedSince(start: number, key: string): number {
    const all = this.#addressed ?? [];
    return all.slice(start).filter(({ part, value }) => {
      const earlier = all.findLast((use, index) => index < start && use.part === part);
      return earlier?.value === value && isPartOf(key, value);
    }).length;
  }

  #rememberText(text: string, loose: boolean): void {
    if (text.length >= SHORTEST_SECRET && !this.#strings?.get(text))
      (this.#strings ??= new Map()).set(text, loose);
  }

  #remember(value: unknown, loose: boolean, seen: WeakSet<object>): void {
    if (typeof value === 'string') this.#rememberText(value, loose);
    if (typeof value !== 'object' || value === null || seen.has(value) || ArrayBuffer.isView(value)) return;
    seen.add(value);
    for (const inner of Object.values(value)) this.#remember(inner, loose, seen);
  }
}

/** Whole words and numbers only: `2` is part of `page2`, and neither `a` nor `page` is part of `pages`. */
function isPartOf(key: string, value: string): boolean {
  const parts = (text: string): string => `\0${text.match(/\p{L}+|\d+|./gsu)?.join('\0') ?? ''}\0`;
  return value === '' || parts(key).includes(parts(value));
}

/** Undefined for a service that was not made by a container. */
export function visitorOf(dependencies: object): Visitor | undefined {
  return (dependencies as { [VISITOR]?: Visitor })[VISITOR];
}

/** Notes a use of `value`. */
export function privately<T>(dependencies: object, value: T): T {
  visitorOf(dependencies)?.use(value);
  return value;
}
