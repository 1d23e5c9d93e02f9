import { entriesOf, valuesOf } from '../engine/values/arrays.js';
import { escapeHtml } from '../engine/values/escape.js';
import { Echo, HtmlText, Markup } from '../engine/values/markup.js';
import { html, isMissing, text } from '../engine/values/conversions.js';
import { exchangeOf } from './container/exchange.js';
import type { Session } from './session.js';

export type FlashMessage = string | Markup;

/** As kept in the session, where it must survive JSON. */
interface Stored {
  type: string;
  text: string;
  markup?: true;
}

const KEY = '_flash';

export const DEFAULT_CLASSES: ReadonlyMap<string, string> = new Map(
  ['error', 'notice', 'success', 'warning'].map((type) => [type, `${type}Message`]),
);

/** Messages that wait in the session until a page shows them. */
export class Flash {
  readonly #dependencies: { session: Session };
  #classes = new Map(DEFAULT_CLASSES);

  constructor(dependencies: { session: Session }) {
    this.#dependencies = dependencies;
  }

  success(message: FlashMessage): void {
    this.message('success', message);
  }

  error(message: FlashMessage): void {
    this.message('error', message);
  }

  notice(message: FlashMessage): void {
    this.message('notice', message);
  }

  warning(message: FlashMessage): void {
    this.message('warning', message);
  }

  message(type: string, message: FlashMessage | FlashMessage[]): void {
    const added = [message].flat().map((each): Stored => {
      return each instanceof HtmlText
        ? { type: text(type), text: html(each), markup: true }
        : { type: text(type), text: text(each) };
    });
    this.#dependencies.session.set(KEY, [...this.#stored(), ...added]);
  }

  has(type?: string): boolean {
    return this.#take(type, false).length > 0;
  }

  /** The messages by type, or the list of one type. They are removed unless `remove` is false. */
  getMessages(type?: null, remove?: boolean): Record<string, FlashMessage[]>;
  getMessages(type: string, remove?: boolean): FlashMessage[];
  getMessages(type?: string | null, remove = true): Record<string, FlashMessage[]> | FlashMessage[] {
    const groups = byType(this.#take(type, remove));
    return isMissing(type) ? Object.fromEntries(groups) : (groups.get(text(type)) ?? []);
  }

  clear(): void {
    this.#dependencies.session.remove(KEY);
  }

  /** A `<div>` for each message, grouped by type. */
  output(remove = true): Markup {
    let result = '';
    for (const [type, messages] of byType(this.#take(undefined, remove))) {
      const classes = this.#classes.get(type);
      const opening = classes ? `<div class="${escapeHtml(classes)}">` : '<div>';
      for (const message of messages) result += `${opening}${html(message)}</div>\n`;
    }
    return new Echo(result);
  }

  /** Sets the classes of the given types, for this request. */
  setCssClasses(classes: Record<string, string | string[]>): this {
    for (const [type, names] of entriesOf(classes)) {
      this.#classes.set(text(type), Array.isArray(names) ? valuesOf(names).map(text).join(' ') : text(names));
    }
    return this;
  }

  #stored(): Stored[] {
    const stored = this.#dependencies.session.get(KEY);
    return Array.isArray(stored) ? (stored as Stored[]) : [];
  }

  #take(type: string | null | undefined, remove: boolean): Stored[] {
    const stored = this.#stored();
    const wanted = (message: Stored): boolean => isMissing(type) || message.type === text(type);
    const taken = stored.filter(wanted);
    if (!remove || taken.length === 0) return taken;
    // The application's own `session` service would not put them back.
    exchangeOf(this.#dependencies)?.pages.onFailure(() => this.#dependencies.session.set(KEY, stored));
    if (taken.length === stored.length) this.clear();
    else
      this.#dependencies.session.set(
        KEY,
        stored.filter((message) => !wanted(message)),
      );
    return taken;
  }
}

function byType(messages: Stored[]): Map<string, FlashMessage[]> {
  const groups = new Map<string, FlashMessage[]>();
  for (const { type, text, markup } of messages) {
    groups.set(type, [...(groups.get(type) ?? []), markup ? new Markup(text) : text]);
  }
  return groups;
}
