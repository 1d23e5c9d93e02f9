import { escapeHtml } from '../../engine/values/escape.js';
import { Markup } from '../../engine/values/markup.js';
import { isMissing, looseInteger, text, truthy } from '../../engine/values/conversions.js';
import { elementName } from '../../helpers/tags/attributes.js';
import { declarationOf, DOCTYPES, voidEnd } from '../../helpers/tags/doctypes.js';
import { ELEMENTS } from '../../helpers/tags/elements.js';
import { friendlyTitle } from '../../helpers/tags/friendly-title.js';
import { printHelper, type Helper } from '../../helpers/tags/helper.js';
import type { Addresses } from '../../helpers/tags/page.js';
import { parametersOf } from '../../helpers/tags/parameters.js';
import { visitorOf } from '../container/visitor.js';
import type { HttpRequest } from '../request/request.js';
import { TagPage } from './tag-page.js';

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

  readonly #page: TagPage;
  #title: Title = '';
  #separator = '';
  #prepended: Title[] = [];
  #appended: Title[] = [];

  constructor(dependencies: { url: Addresses; request: HttpRequest }) {
    this.#page = new TagPage(dependencies);
  }

  /** @internal */
  static pageOf(tag: unknown): TagPage | undefined {
    return tag instanceof Object && #page in tag ? tag.#page : undefined;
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
    if (parts.length > 0) visitorOf(this.#page.dependencies)?.readBack('tag');
    return new Markup(escapeHtml(parts.map(text).join(this.#separator)));
  }

  renderTitle(prepend = true, append = true): Markup {
    return new Markup(`<title>${this.getTitle(prepend, append).toString()}</title>\n`);
  }

  /** One of the constants, such as `Tag.HTML5`. It also decides whether `<input>` ends with a slash. */
  setDocType(doctype: number): void {
    const number = looseInteger(doctype);
    this.#page.doctype = number >= DOCTYPES.HTML32 && number <= DOCTYPES.XHTML5 ? number : DOCTYPES.HTML5;
  }

  getDocType(): Markup {
    return new Markup(declarationOf(this.#page.doctype));
  }

  setDefault(name: string, value: unknown): void {
    this.#page.values.setDefaults(new Map([[name, value]]), true);
  }

  displayTo(name: string, value: unknown): void {
    this.setDefault(name, value);
  }

  setDefaults(values: object, merge = false): void {
    this.#page.values.setDefaults(values ?? {}, truthy(merge));
  }

  /** The field's default, or else what was posted for it. */
  getValue(name: string): unknown {
    return this.#page.values.given(text(name), text(name));
  }

  hasValue(name: string): boolean {
    return !isMissing(this.getValue(name));
  }

  textField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.textField, args);
  }

  passwordField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.passwordField, args);
  }

  hiddenField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.hiddenField, args);
  }

  fileField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.fileField, args);
  }

  emailField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.emailField, args);
  }

  telField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.telField, args);
  }

  urlField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.urlField, args);
  }

  searchField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.searchField, args);
  }

  numericField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.numericField, args);
  }

  numberField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.numberField, args);
  }

  rangeField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.rangeField, args);
  }

  colorField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.colorField, args);
  }

  dateField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.dateField, args);
  }

  timeField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.timeField, args);
  }

  monthField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.monthField, args);
  }

  weekField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.weekField, args);
  }

  dateTimeField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.dateTimeField, args);
  }

  dateTimeLocalField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.dateTimeLocalField, args);
  }

  checkField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.checkField, args);
  }

  radioField(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.radioField, args);
  }

  submitButton(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.submitButton, args);
  }

  imageInput(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.imageInput, args);
  }

  textArea(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.textArea, args);
  }

  select(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.select, args);
  }

  selectStatic(...args: unknown[]): Markup {
    return this.select(...args);
  }

  form(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.form, args);
  }

  linkTo(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.linkTo, args);
  }

  image(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.image, args);
  }

  stylesheetLink(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.stylesheetLink, args);
  }

  javascriptInclude(...args: unknown[]): Markup {
    return this.#print(ELEMENTS.javascriptInclude, args);
  }

  endForm(): Markup {
    return this.#print(ELEMENTS.endForm, []);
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
    let end = truthy(selfClose) ? voidEnd(this.#page.doctype) : '>';
    if (this.#page.doctype <= DOCTYPES.HTML5 && !truthy(onlyStart)) end += `</${element}>`;
    const given = parametersOf([undefined, attributes]).attributes;
    if (/^(?:script|style)$/i.test(element)) given.update('nonce', (nonce) => nonce ?? this.#page.nonce);
    return new Markup(
      `<${element}${given.html(this.#page.guardsAddresses)}${end}${truthy(useEol) ? '\n' : ''}`,
    );
  }

  tagHtmlClose(name: string, useEol = false): Markup {
    return new Markup(`</${elementName(name)}>${truthy(useEol) ? '\n' : ''}`);
  }

  friendlyTitle(title: string, separator?: string, lowercase?: boolean, replace?: string | string[]): string {
    return friendlyTitle(title, separator, lowercase, replace);
  }

  #print(helper: Helper, args: unknown[]): Markup {
    return new Markup(printHelper(helper, args, this.#page));
  }
}
