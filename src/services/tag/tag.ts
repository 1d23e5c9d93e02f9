import { escapeHtml } from '../../engine/values/escape.js';
import { Markup } from '../../engine/values/markup.js';
import { isMissing, looseInteger, text, truthy } from '../../engine/values/conversions.js';
import { elementName } from '../../helpers/tags/attributes.js';
import { declarationOf, DOCTYPES, voidEnd } from '../../helpers/tags/doctypes.js';
import { button, checkable, input, textArea } from '../../helpers/tags/fields.js';
import { friendlyTitle } from '../../helpers/tags/friendly-title.js';
import {
  form,
  image,
  javascriptInclude,
  linkTo,
  stylesheetLink,
  type Addresses,
} from '../../helpers/tags/links.js';
import { parametersOf } from '../../helpers/tags/parameters.js';
import { select } from '../../helpers/tags/select.js';
import { FormValues } from './field-values.js';
import type { HttpRequest } from '../request/request.js';

type Title = string | Markup;

/** One page's title, doctype and field defaults, and every tag helper as a method. */
export class Tag {
  static readonly HTML32 = DOCTYPES.HTML32;
  static readonly HTML401_STRICT = DOCTYPES.HTML401_STRICT;
  static readonly HTML401_TRANSITIONAL = DOCTYPES.HTML401_TRANSITIONAL;
  static readonly HTML401_FRAMESET = DOCTYPES.HTML401_FRAMESET;
  static readonly HTML5 = DOCTYPES.HTML5;
  static readonly XHTML10_STRICT = DOCTYPES.XHTML10_STRICT;
  static readonly XHTML10_TRANSITIONAL = DOCTYPES.XHTML10_TRANSITIONAL;
  static readonly XHTML10_FRAMESET = DOCTYPES.XHTML10_FRAMESET;
  static readonly XHTML11 = DOCTYPES.XHTML11;
  static readonly XHTML20 = DOCTYPES.XHTML20;
  static readonly XHTML5 = DOCTYPES.XHTML5;

  readonly #dependencies: { url: Addresses };
  readonly #values: FormValues;
  #doctype: number = DOCTYPES.XHTML5;
  #title: Title = '';
  #separator = '';
  #prepended: Title[] = [];
  #appended: Title[] = [];

  constructor(dependencies: { url: Addresses; request: HttpRequest }) {
    this.#dependencies = dependencies;
    this.#values = new FormValues(dependencies);
  }

  setTitle(title: Title): void {
    this.#title = title;
  }

  /** A list replaces what was prepended before. */
  prependTitle(title: Title | Title[]): void {
    this.#prepended = Array.isArray(title) ? [...title] : [...this.#prepended, title];
  }

  /** A list replaces what was appended before. */
  appendTitle(title: Title | Title[]): void {
    this.#appended = Array.isArray(title) ? [...title] : [...this.#appended, title];
  }

  setTitleSeparator(separator: string): void {
    this.#separator = text(separator);
  }

  getTitleSeparator(): string {
    return this.#separator;
  }

  getTitle(prepend = true, append = true): Markup {
    const parts = [
      ...(truthy(prepend) ? this.#prepended.toReversed() : []),
      ...(text(this.#title) === '' ? [] : [this.#title]),
      ...(truthy(append) ? this.#appended : []),
    ];
    return new Markup(escapeHtml(parts.map(text).join(this.#separator)));
  }

  renderTitle(prepend = true, append = true): Markup {
    return new Markup(`<title>${this.getTitle(prepend, append).toString()}</title>\n`);
  }

  /** One of the constants, such as `Tag.HTML5`. It also decides whether `<input>` ends with a slash. */
  setDocType(doctype: number): void {
    const number = looseInteger(doctype);
    this.#doctype = number >= DOCTYPES.HTML32 && number <= DOCTYPES.XHTML5 ? number : DOCTYPES.HTML5;
  }

  getDocType(): Markup {
    return new Markup(declarationOf(this.#doctype));
  }

  setDefault(name: string, value: unknown): void {
    this.#values.setDefaults(new Map([[name, value]]), true);
  }

  displayTo(name: string, value: unknown): void {
    this.setDefault(name, value);
  }

  setDefaults(values: object, merge = false): void {
    this.#values.setDefaults(values ?? {}, truthy(merge));
  }

  /** The field's default, or else what was posted for it. */
  getValue(name: string): unknown {
    return this.#values.all(text(name), text(name));
  }

  hasValue(name: string): boolean {
    return !isMissing(this.getValue(name));
  }

  textField(...args: unknown[]): Markup {
    return this.#input('text', args);
  }

  passwordField(...args: unknown[]): Markup {
    return this.#input('password', args);
  }

  hiddenField(...args: unknown[]): Markup {
    return this.#input('hidden', args);
  }

  fileField(...args: unknown[]): Markup {
    return this.#input('file', args);
  }

  emailField(...args: unknown[]): Markup {
    return this.#input('email', args);
  }

  telField(...args: unknown[]): Markup {
    return this.#input('tel', args);
  }

  urlField(...args: unknown[]): Markup {
    return this.#input('url', args);
  }

  searchField(...args: unknown[]): Markup {
    return this.#input('search', args);
  }

  numericField(...args: unknown[]): Markup {
    return this.#input('number', args);
  }

  numberField(...args: unknown[]): Markup {
    return this.#input('number', args);
  }

  rangeField(...args: unknown[]): Markup {
    return this.#input('range', args);
  }

  colorField(...args: unknown[]): Markup {
    return this.#input('color', args);
  }

  dateField(...args: unknown[]): Markup {
    return this.#input('date', args);
  }

  timeField(...args: unknown[]): Markup {
    return this.#input('time', args);
  }

  monthField(...args: unknown[]): Markup {
    return this.#input('month', args);
  }

  weekField(...args: unknown[]): Markup {
    return this.#input('week', args);
  }

  dateTimeField(...args: unknown[]): Markup {
    return this.#input('datetime', args);
  }

  dateTimeLocalField(...args: unknown[]): Markup {
    return this.#input('datetime-local', args);
  }

  checkField(...args: unknown[]): Markup {
    return new Markup(checkable('checkbox', this.#values, args, this.#doctype));
  }

  radioField(...args: unknown[]): Markup {
    return new Markup(checkable('radio', this.#values, args, this.#doctype));
  }

  submitButton(...args: unknown[]): Markup {
    return new Markup(button('submit', args, this.#doctype));
  }

  imageInput(...args: unknown[]): Markup {
    return new Markup(button('image', args, this.#doctype));
  }

  textArea(...args: unknown[]): Markup {
    return new Markup(textArea(this.#values, args));
  }

  select(...args: unknown[]): Markup {
    return new Markup(select(this.#values, args));
  }

  selectStatic(...args: unknown[]): Markup {
    return this.select(...args);
  }

  form(...args: unknown[]): Markup {
    return new Markup(form(this.#dependencies.url, args));
  }

  linkTo(...args: unknown[]): Markup {
    return new Markup(linkTo(this.#dependencies.url, args));
  }

  image(...args: unknown[]): Markup {
    return new Markup(image(this.#dependencies.url, args, this.#doctype));
  }

  stylesheetLink(...args: unknown[]): Markup {
    return new Markup(stylesheetLink(this.#dependencies.url, args, this.#doctype));
  }

  javascriptInclude(...args: unknown[]): Markup {
    return new Markup(javascriptInclude(this.#dependencies.url, args, this.#doctype));
  }

  endForm(): Markup {
    return new Markup('</form>');
  }

  /** An opening tag. As in Phalcon, an HTML doctype closes it too, unless `onlyStart`. */
  tagHtml(
    name: string,
    attributes?: object | null,
    selfClose = false,
    onlyStart = false,
    useEol = false,
  ): Markup {
    const element = elementName(name);
    let end = truthy(selfClose) ? voidEnd(this.#doctype) : '>';
    if (this.#doctype <= DOCTYPES.HTML5 && !truthy(onlyStart)) end += `</${element}>`;
    const given = parametersOf([undefined, attributes]).attributes;
    return new Markup(`<${element}${given.html()}${end}${truthy(useEol) ? '\n' : ''}`);
  }

  tagHtmlClose(name: string, useEol = false): Markup {
    return new Markup(`</${elementName(name)}>${truthy(useEol) ? '\n' : ''}`);
  }

  friendlyTitle(title: string, separator?: string, lowercase?: boolean, replace?: string | string[]): string {
    return friendlyTitle(title, separator, lowercase, replace);
  }

  #input(type: string, args: unknown[]): Markup {
    return new Markup(input(type, this.#values, args, this.#doctype));
  }
}
