import { VoltError } from '../../engine/errors/volt-error.js';
import { entriesOf, isArray, type Plain } from '../../engine/values/arrays.js';
import { describe, html, isMissing } from '../../engine/values/conversions.js';
import { DOCTYPES } from '../../helpers/tags/doctypes.js';
import { printHelper, type Helper } from '../../helpers/tags/helper.js';
import { BLANK_PAGE } from '../../helpers/tags/page.js';
import { attributesOf } from '../../helpers/tags/parameters.js';
import { Tag } from '../../services/tag/tag.js';

/** An element shows times in UTC, where a form also reads them. */
const PAGE = { ...BLANK_PAGE, doctype: DOCTYPES.HTML5, timezone: 'UTC', guardsAddresses: true };

/** A copy of the attributes that a template or a program passes. Entries without a name are dropped. */
export function attributesIn(given: unknown): Plain {
  if (isMissing(given)) return {};
  if (!isArray(given)) throw new VoltError(`Attributes must be a hash, not ${describe(given)}`);
  return Object.fromEntries(entriesOf(given).filter(([name]) => typeof name === 'string')) as Plain;
}

export function helperHtml(helper: Helper, args: unknown[], value: unknown, tag: Tag | undefined): string {
  const { doctype } = Tag.pageOf(tag) ?? PAGE;
  return printHelper(helper, args, { ...PAGE, doctype, values: { all: () => value, one: () => value } });
}

/** `<name …>content</name>`. The content is escaped unless it is markup. */
export function tagHtml(name: string, attributes: Plain, content: unknown): string {
  return `<${name}${attributesOf(attributes).html(true)}>${html(content)}</${name}>`;
}
