import { escapeHtml } from './escape.js';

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
    // Markup that is made only when it is printed, such as an element of a form, holds none.
    return value.#html || (value instanceof Markup ? value.toString() : '');
  }

  get length(): number {
    return this.toString().length;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.toString();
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

/** Text that a PHP function prints, followed by what it returns. `do` prints only the first. */
export class EchoAndResult extends HtmlText {
  readonly #echo: HtmlText;

  constructor(echo: string, result: string) {
    super(echo + result, escapeHtml(echo + result));
    this.#echo = new HtmlText(echo, escapeHtml(echo));
  }

  static echo(value: EchoAndResult): HtmlText {
    return value.#echo;
  }
}

/** What `do` prints of a call's result. */
export function echoed(value: unknown): HtmlText | '' {
  if (value instanceof EchoAndResult) return EchoAndResult.echo(value);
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
