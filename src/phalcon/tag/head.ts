import { VoltError } from '../../engine/errors/volt-error.js';
import { looseInteger, text, truthy } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { declarationOf, DOCTYPES } from '../../helpers/tags/doctypes.js';
import { Builder, content, merged, spacing } from './html.js';

/** A helper that lasts for the page. Each call of its name gives it new spacing, and keeps what it holds. */
export abstract class Lasting extends Builder {
  protected spacing = spacing();

  static called<Helper extends Lasting>(helper: Helper, [indent, delimiter]: unknown[]): Helper {
    helper.spacing = spacing(indent, delimiter);
    return helper;
  }

  protected abstract written(): string;

  override toString(): string {
    this.html.readBack();
    return this.written();
  }
}

export class Doctype extends Builder {
  #delimiter = '\n';

  static called(helper: Doctype, [type, delimiter]: unknown[]): Doctype {
    helper.html.doctype = looseInteger(type ?? DOCTYPES.HTML5);
    helper.#delimiter = text(delimiter ?? '\n');
    return helper;
  }

  getType(): number {
    return this.html.doctype;
  }

  override toString(): string {
    return declarationOf(this.html.doctype).split('\n').join(this.#delimiter);
  }
}

export class Title extends Lasting {
  readonly #before: string[] = [];
  readonly #after: string[] = [];
  #title = '';
  #separator = '';

  set(title: unknown, raw?: unknown): this {
    this.#title = content(title, raw);
    return this;
  }

  get(): Markup {
    this.html.readBack();
    return new Markup(this.#title);
  }

  prepend(part: unknown, raw?: unknown): this {
    this.#before.unshift(content(part, raw));
    return this;
  }

  append(part: unknown, raw?: unknown): this {
    this.#after.push(content(part, raw));
    return this;
  }

  setSeparator(separator: unknown, raw?: unknown): this {
    this.#separator = content(separator, raw);
    return this;
  }

  protected written(): string {
    const title = [...this.#before, this.#title, ...this.#after].join(this.#separator);
    return `${this.spacing.indent}<title>${title}</title>${this.spacing.delimiter}`;
  }
}

/** Elements that views gather and a layout prints. Each keeps the indent that it was added with. */
abstract class Series extends Lasting {
  /** Each is written when it is printed, since the page may take its nonce after a view has added it. */
  readonly #lines = new Map<number, () => string>();
  #next = 0;

  reset(): this {
    this.#lines.clear();
    this.#next = 0;
    return this;
  }

  protected written(): string {
    const lines = [...this.#lines].sort(([a], [b]) => a - b);
    return lines.map(([, line]) => line() + this.spacing.delimiter).join('');
  }

  /** At `position` or the first free place after it, or else last. */
  protected static place<Self extends Series>(series: Self, write: () => string, position: unknown): Self {
    let at = looseInteger(position ?? -1);
    if (at < 0) at = series.#next;
    if (!Number.isSafeInteger(at * 2)) throw new VoltError(`${at} is too large for a position`);
    while (series.#lines.has(at)) at++;
    const { indent } = series.spacing;
    series.#lines.set(at, () => indent + write());
    series.#next = Math.max(series.#next, at + 1);
    return series;
  }
}

export class Meta extends Series {
  add(attributes?: unknown, position?: unknown): this {
    const all = merged(attributes);
    return Series.place(this, () => this.html.open('meta', all), position);
  }

  addHttp(name: unknown, value: unknown, position?: unknown): this {
    return this.add({ 'http-equiv': text(name), content: text(value) }, position);
  }

  addName(name: unknown, value: unknown, position?: unknown): this {
    return this.add({ name: text(name), content: text(value) }, position);
  }

  addProperty(name: unknown, value: unknown, position?: unknown): this {
    return this.add({ property: text(name), content: text(value) }, position);
  }
}

export class Script extends Series {
  add(src: unknown, attributes?: unknown, position?: unknown): this {
    const all = merged({ type: 'application/javascript' }, attributes, { src: text(src) });
    return Series.place(this, () => this.html.element('script', '', all), position);
  }

  /** Phalcon captures PHP's output buffer here. */
  beginInternal(): never {
    throw new VoltError(
      'A script cannot be captured with beginInternal(): put it between {% push %} and {% endpush %}',
    );
  }
}

export class Link extends Series {
  add(href: unknown, attributes?: unknown, position?: unknown): this {
    const all = merged(attributes, { href: text(href) });
    return Series.place(this, () => this.html.open('link', all, ' />'), position);
  }
}

export class Style extends Series {
  #isStyle = false;

  /** Whether to write `<style>` in place of `<link>`. */
  setStyle(flag: unknown): this {
    this.#isStyle = truthy(flag);
    return this;
  }

  add(href: unknown, attributes?: unknown, position?: unknown): this {
    const usual = { rel: this.#isStyle ? null : 'stylesheet', type: 'text/css', media: 'screen' };
    const [name, all] = [this.#isStyle ? 'style' : 'link', merged(usual, attributes, { href: text(href) })];
    return Series.place(this, () => this.html.open(name, all, ' />'), position);
  }
}
