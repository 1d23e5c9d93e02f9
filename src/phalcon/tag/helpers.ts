import { text } from '../../engine/values/conversions.js';
import type { Markup } from '../../engine/values/markup.js';
import { elementName } from '../../helpers/tags/attributes.js';
import { Breadcrumbs } from './breadcrumbs.js';
import { Doctype, Lasting, Link, Meta, Script, Style, Title } from './head.js';
import { content, merged, type Html } from './html.js';
import { Checkable, group, Input, Textarea } from './inputs.js';
import { List, Select } from './lists.js';

/** The helpers that keep what they are given until the page ends. */
export function lastingHelpers(html: Html) {
  return {
    doctype: new Doctype(html),
    title: new Title(html),
    meta: new Meta(html),
    script: new Script(html),
    style: new Style(html),
    link: new Link(html),
    breadcrumbs: new Breadcrumbs(html),
  };
}

export interface PageHelpers {
  html: Html;
  lasting: ReturnType<typeof lastingHelpers>;
}

/** It gives HTML, or an object that prints as HTML. */
type Helper = (page: PageHelpers, args: unknown[]) => string | Markup;

const anchor: Helper = ({ html }, [href, label, attributes, raw]) =>
  html.element('a', content(label, raw), merged(attributes, { href: text(href) }));

const element: Helper = ({ html }, [name, label, attributes, raw]) =>
  html.element(elementName(name), content(label, raw), merged(attributes));

const input =
  (type: string): Helper =>
  ({ html }, args) =>
    new Input(html, type, args);

/** Each is a method of `tag`, and a function. */
export const HELPERS = {
  a: anchor,
  aRaw: (page, [href, label, attributes]) => anchor(page, [href, label, attributes, true]),
  element,
  elementRaw: (page, [name, label, attributes]) => element(page, [name, label, attributes, true]),
  button: (page, args) => element(page, ['button', ...args]),
  buttonRaw: (page, [label, attributes]) => element(page, ['button', label, attributes, true]),
  label: (page, args) => element(page, ['label', ...args]),
  labelRaw: (page, [label, attributes]) => element(page, ['label', label, attributes, true]),
  tag: ({ html }, [name, attributes]) => html.open(elementName(name), merged(attributes)),
  voidTag: ({ html }, [name, attributes]) => html.void(elementName(name), merged(attributes)),
  close: (_, [name]) => `</${elementName(name)}>`,
  base: ({ html }, [href, attributes]) => html.open('base', merged(attributes, { href: text(href) || null })),
  body: ({ html }, [attributes]) => html.open('body', merged(attributes)),
  img: ({ html }, [src, attributes]) => html.open('img', merged(attributes, { src: text(src) }), ' />'),

  inputColor: input('color'),
  inputDate: input('date'),
  inputDateTime: input('datetime'),
  inputDateTimeLocal: input('datetime-local'),
  inputEmail: input('email'),
  inputFile: input('file'),
  inputHidden: input('hidden'),
  inputImage: input('image'),
  inputInput: input('text'),
  inputMonth: input('month'),
  inputNumeric: input('number'),
  inputPassword: input('password'),
  inputRange: input('range'),
  inputSearch: input('search'),
  inputSubmit: input('submit'),
  inputTel: input('tel'),
  inputText: input('text'),
  inputTime: input('time'),
  inputUrl: input('url'),
  inputWeek: input('week'),
  inputTextarea: ({ html }, args) => new Textarea(html, '', args),
  inputCheckbox: ({ html }, args) => new Checkable(html, 'checkbox', args),
  inputRadio: ({ html }, args) => new Checkable(html, 'radio', args),
  inputCheckboxGroup: ({ html }, args) => group(html, 'checkbox', args),
  inputRadioGroup: ({ html }, args) => group(html, 'radio', args),
  inputSelect: ({ html }, args) => new Select(html, args),

  ul: ({ html }, args) => new List(html, 'ul', args),
  ulRaw: ({ html }, args) => new List(html, 'ul', args, true),
  ol: ({ html }, args) => new List(html, 'ol', args),
  olRaw: ({ html }, args) => new List(html, 'ol', args, true),

  doctype: ({ lasting }, args) => Doctype.called(lasting.doctype, args),
  title: ({ lasting }, args) => Lasting.called(lasting.title, args),
  meta: ({ lasting }, args) => Lasting.called(lasting.meta, args),
  script: ({ lasting }, args) => Lasting.called(lasting.script, args),
  style: ({ lasting }, args) => Lasting.called(lasting.style, args),
  link: ({ lasting }, args) => Lasting.called(lasting.link, args),
  breadcrumbs: ({ lasting }, args) => Lasting.called(lasting.breadcrumbs, args),
} satisfies Record<string, Helper>;
