/**
 * A string that also knows how it reads as HTML. `name ~ link_to(…)` makes one: its text is the two
 * joined, as in Phalcon, while its HTML has `name` escaped and the link kept.
 */
export class HtmlText {
  // Private, so that a template finds no more members on it than on a string.
  readonly #text: string;
  readonly #html: string;

  constructor(text: string, html: string) {
    this.#text = text;
    this.#html = html;
  }

  /** @internal */
  static html(value: HtmlText): string {
    return value.#html;
  }

  get length(): number {
    return this.#text.length;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

// A function written for strings keeps working when a template hands it a macro's result.
for (const name of Reflect.ownKeys(String.prototype)) {
  if (Object.hasOwn(HtmlText.prototype, name)) continue;
  const method = Reflect.get(String.prototype, name) as (...args: unknown[]) => unknown;
  Object.defineProperty(HtmlText.prototype, name, {
    writable: true,
    value(this: HtmlText, ...args: unknown[]): unknown {
      return method.apply(this.toString(), args);
    },
  });
}

/** Text that is already safe as HTML, so autoescape leaves it alone. */
export class Markup extends HtmlText {
  constructor(html: string) {
    const text = typeof html === 'string' ? html : String(html ?? '');
    super(text, text);
  }
}

/** Markup that Phalcon writes to the page instead of returning it, so `do` prints it. */
export class Echo extends Markup {}

/** The same for text that is not markup. */
export class EchoedText extends HtmlText {}

/** What `do` prints of a call's result. */
export function echoed(value: unknown): HtmlText | '' {
  return value instanceof Echo || value instanceof EchoedText ? value : '';
}

/** Marks `html` as safe. Whatever came from a user must have been escaped first. */
export function markup(html: string): Markup {
  return new Markup(html);
}

/** Markup where the two readings agree. */
export function htmlText(text: string, html: string): HtmlText {
  return text === html ? new Markup(html) : new HtmlText(text, html);
}

/** The text of markup; any other value as it is. */
export function unwrap(value: unknown): unknown {
  return value instanceof HtmlText ? value.toString() : value;
}
