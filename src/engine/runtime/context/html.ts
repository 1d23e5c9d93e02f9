import { VoltError } from '../../errors/volt-error.js';
import { text } from '../../values/conversions.js';
import { Echo, HtmlText, Markup } from '../../values/markup.js';
import { reference, unescapeHtml } from './references.js';

/** The digits that hold a stack's place until the page ends. */
const STACK_PLACE = /(1\d{32})\d{1,9}\1/;

/** The HTML of markup that is about to be escaped, which the text of a stack would come too late for. */
export function htmlOf(value: HtmlText): string {
  const html = HtmlText.html(value);
  if (!STACK_PLACE.test(html)) return html;
  throw new VoltError(
    'A stack holds HTML, so it cannot be printed in a tag, a script or a style: push whole elements, and print the stack between tags',
  );
}

/** Markup with no tag, such as `name|e`, is only escaped text. What a macro or a partial prints is always HTML. */
function isEscapedText(value: HtmlText, html: string): boolean {
  return !(value instanceof Echo) && !html.includes('<');
}

/** Prepares a value for `html` in an attribute: HTML becomes text, and so is escaped once more. */
export function inAttribute(value: unknown): unknown {
  return typeof value === 'object' && value instanceof HtmlText ? markupInAttribute(value) : value;
}

function markupInAttribute(value: HtmlText): Markup | string {
  const html = htmlOf(value);
  if (!isEscapedText(value, html)) return html;
  return new Markup(html.replaceAll('"', '&quot;').replaceAll("'", '&#039;'));
}

/** For code in an attribute, which is escaped as HTML afterwards: undoes an `|e`. */
export function unescaped(value: unknown): unknown {
  if (!(value instanceof HtmlText)) return value;
  const html = htmlOf(value);
  return isEscapedText(value, html) ? unescapeHtml(html) : value;
}

/** For an address or a style, which cannot be HTML: the text that markup stands for. */
export function plainText(value: unknown): string {
  if (typeof value === 'string') return value;
  return value instanceof HtmlText ? unescapeHtml(htmlOf(value)) : text(value);
}

// The escapers from here on take HTML that has been escaped already.

export function unquoted(html: string): string {
  return html.replace(/[\t\n\f\r =>`]/g, reference);
}

export function quoted(html: string): string {
  return `"${html}"`;
}

/** With nothing after its `=`, an attribute would take the next one as its value. */
export function neverEmpty(html: string): string {
  return html === '' ? '""' : html;
}

/** After `&`, `<!` or `</ti`, which the first character could complete. */
export function apart(html: string): string {
  return html.replace(/^[^&<]/u, reference);
}

/** After a `<` in text, which a letter would make a tag of. */
export function afterLessThan(html: string): string {
  return html.replace(/^[a-z!/?]/i, reference);
}

/** The dashes and the `>` that end a comment may each come from the value or from the text around it. */
export function inComment(html: string): string {
  return html.replace(/(?<=^|-|^!|-!)>|-$|(?<=^|-)!$|<(?=!--)/g, reference);
}

/** In a `<textarea>` and its kin, which only their own tags can end. */
export function inElement(html: string, element: string): string {
  return html.includes('<') ? html.replace(new RegExp(`<(?=/?${element})`, 'gi'), '&lt;') : html;
}

/** Where markup could only be printed wrongly. `reason` says why. */
export function notMarkup(value: unknown, sign: string, reason: string): unknown {
  if (value instanceof HtmlText && new RegExp(sign).test(htmlOf(value))) throw new VoltError(reason);
  return value;
}
