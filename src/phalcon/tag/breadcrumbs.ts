import { looseInteger, text } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { Markup } from '../../engine/values/markup.js';
import { fill } from '../placeholders.js';
import { Lasting } from './head.js';
import { content, merged } from './html.js';

interface Crumb {
  attributes: Record<string, unknown>;
  icon: string;
  link: string;
  text: string;
}

/** The trail of links to a page. The icons, the separator and the templates are HTML. */
export class Breadcrumbs extends Lasting {
  /** By their number, from 1. */
  readonly #crumbs = new Map<number, Crumb>();
  #attributes: Record<string, unknown> = {};
  #prefix = '';
  #separator = '<li>/</li>';
  #template = {
    main: '\n<nav%attributes%>\n    <ol>\n%items%\n    </ol>\n</nav>',
    line: '<li%attributes%><a href="%link%">%icon%%text%</a></li>',
    last: '<li><span%attributes%>%text%</span></li>',
  };

  add(label: unknown, link?: unknown, icon?: unknown, attributes?: unknown): this {
    const crumb = {
      attributes: Object.fromEntries(merged(attributes)),
      icon: text(icon),
      link: text(link),
      text: text(label),
    };
    this.#crumbs.set(Math.max(0, ...this.#crumbs.keys()) + 1, crumb);
    return this;
  }

  remove(number: unknown): void {
    this.#crumbs.delete(looseInteger(number));
  }

  clear(): void {
    this.#crumbs.clear();
  }

  toArray(): Map<number, Crumb> {
    this.html.readBack();
    return new Map(this.#crumbs);
  }

  getAttributes(): Record<string, unknown> {
    return { ...this.#attributes };
  }

  setAttributes(attributes: unknown): this {
    this.#attributes = Object.fromEntries(merged(attributes));
    return this;
  }

  clearAttributes(): this {
    return this.setAttributes(null);
  }

  getPrefix(): string {
    return this.#prefix;
  }

  /** What goes before each link. */
  setPrefix(prefix: unknown): this {
    this.#prefix = text(prefix);
    return this;
  }

  getSeparator(): string {
    return this.#separator;
  }

  setSeparator(separator: unknown): this {
    this.#separator = text(separator);
    return this;
  }

  getTemplate(): Record<'main' | 'line' | 'last', string> {
    return { ...this.#template };
  }

  setTemplate(main: unknown, line: unknown, last: unknown): this {
    this.#template = { main: text(main), line: text(line), last: text(last) };
    return this;
  }

  render(): Markup {
    return new Markup(this.toString());
  }

  protected written(): string {
    const { size } = this.#crumbs;
    if (size === 0) return '';
    const { indent, delimiter } = this.spacing;
    const { main, line, last } = this.#template;
    const items = [...this.#crumbs.values()]
      .map((crumb, at) => indent + this.#crumb(at < size - 1 ? line : last, crumb) + delimiter)
      .join(indent + this.#separator + delimiter);
    return fill(main, {
      attributes: this.html.attributes(Object.entries(this.#attributes)),
      indent,
      delimiter,
      items,
    });
  }

  #crumb(template: string, crumb: Crumb): string {
    const link = this.html.address(crumb.link && this.#prefix + crumb.link);
    return fill(template, {
      attributes: this.html.attributes(Object.entries(crumb.attributes)),
      icon: crumb.icon,
      text: content(crumb.text),
      // Phalcon escapes nothing here. An ampersand stays as it does there, since it cannot end the attribute.
      link: link.replace(/["'<>]/g, escapeHtml),
    });
  }
}
