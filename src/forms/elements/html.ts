import { VoltError } from '../../engine/errors/volt-error.js';
import { entriesOf, isArray, type Plain } from '../../engine/values/arrays.js';
import { describe, html, isMissing } from '../../engine/values/conversions.js';
import { DOCTYPES } from '../../helpers/tags/doctypes.js';
import type { FieldValues } from '../../helpers/tags/fields.js';
import { attributesOf } from '../../helpers/tags/parameters.js';

/** An element does not know the page that prints it, and no version of HTML5 needs the closing slash. */
export const DOCTYPE = DOCTYPES.HTML5;

/** A copy of the attributes that a template or a program passes. Entries without a name are dropped. */
export function attributesIn(given: unknown): Plain {
  if (isMissing(given)) return {};
  if (!isArray(given)) throw new VoltError(`Attributes must be a hash, not ${describe(given)}`);
  return Object.fromEntries(entriesOf(given).filter(([name]) => typeof name === 'string')) as Plain;
}

/** Has a tag helper show this value, where it would ask the request. */
export function showing(value: unknown): FieldValues {
  return { all: () => value, one: () => value };
}

/** `<name …>content</name>`. The content is escaped unless it is markup. */
export function tagHtml(name: string, attributes: Plain, content: unknown): string {
  return `<${name}${attributesOf(attributes).html()}>${html(content)}</${name}>`;
}
