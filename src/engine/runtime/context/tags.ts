import { VoltError } from '../../errors/volt-error.js';
import { text } from '../../values/conversions.js';
import { escapeHtml } from '../../values/escape.js';
import { HtmlText } from '../../values/markup.js';
import { addressesIn, HARMLESS, safeAttribute } from './addresses.js';
import { AttributeList } from './attribute-list.js';
import { afterLessThan, htmlOf, plainText } from './html.js';
import { unescapeHtml } from './references.js';

const NAME = /^[a-z\d_][\w:.-]*$/i;
const RUNS_CODE = /^(?:on|srcdoc$|http-equiv$)/i;
/** `checked="checked"` says no more than `checked`. */
const REPEATED = /^(\w+)=(["']?)\1\2$/;
const ATTRIBUTE = /(?<!\s)(\s*)([^\s=]+|(?==))(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?/g;

/** Elements that run or load code, or inside which HTML is read in another way. */
const SPECIAL = new Set(
  `applet base embed frame frameset iframe link math meta noembed noframes noscript object plaintext
  script style svg template textarea title xmp`.split(/\s+/),
);

/** Of two attributes with one name the first counts, so even a bare name could switch off the template's own. */
function isHarmless(word: string): boolean {
  return NAME.test(word) && !RUNS_CODE.test(word) && !/^(?:style|type)$/i.test(word) && !addressesIn(word);
}

/** Between attributes: words such as `hidden`, or the attributes that markup holds. Other data is left out. */
export function inTag(value: unknown): string {
  if (value instanceof AttributeList) return htmlOf(value);
  if (value instanceof HtmlText) return htmlOf(value).replace(ATTRIBUTE, checkedAttribute);
  const words = text(value);
  return words.split(/[\t\n\f\r ]+/).every((word) => word === '' || isHarmless(word.replace(REPEATED, '$1')))
    ? words
    : '';
}

/** A macro is compiled for HTML text, so the data in its attributes has only been escaped as HTML. */
function checkedAttribute(whole: string, space: string, name: string, written?: string): string {
  if (written === undefined) return isHarmless(name) ? whole : '';
  if (!/^(?:"[^"]*"|'[^']*')$/.test(written))
    return isHarmless(name) && /^[\w%.#-]+$/.test(written) ? whole : '';
  // Data has its quotes escaped, so these are the template's own.
  if (RUNS_CODE.test(name)) {
    throw new VoltError(
      `The attribute "${name}" cannot come from markup, whose values were not escaped for it: write it in the tag, or use attributes()`,
    );
  }
  if (!NAME.test(name.replace(/^[@:]/, ''))) return '';
  const value = unescapeHtml(written.slice(1, -1));
  return safeAttribute(name, value) === value ? whole : `${space}${name}="${HARMLESS}"`;
}

export function spaceBefore(html: string): string {
  return html === '' || /^[\t\n\f\r ]/.test(html) ? html : ` ${html}`;
}

export function spaceAfter(html: string): string {
  return html === '' || /[\t\n\f\r "']$/.test(html) ? html : `${html} `;
}

/** The name of an attribute that has a value. `start` is what the template has written of it. */
export function attributeName(value: unknown, start: string): string {
  const name = plainText(value);
  return NAME.test(name) && !RUNS_CODE.test(start + name) ? name : 'data-invalid';
}

/** The rest of a name whose start makes it harmless, as in `data-{{ key }}` and `<h{{ level }}>`. */
export function restOfName(value: unknown): string {
  return plainText(value).replace(/[^\w:.-]/g, '-');
}

function isElement(name: string): boolean {
  return /^[a-z][\w:.@+-]*$/i.test(name) && !SPECIAL.has(name.toLowerCase());
}

/** Straight after `<`: the name of a harmless element, or else text that opens no tag. */
export function elementOrText(value: unknown): string {
  const name = plainText(value);
  return isElement(name) ? name : afterLessThan(escapeHtml(name));
}

/** The same where the tag must stay one, because its attributes hold other tags. */
export function elementName(value: unknown): string {
  const name = plainText(value);
  return isElement(name) ? name : 'span';
}
