import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray, type Plain } from '../../engine/runtime/arrays.js';
import { escapeHtml } from '../../engine/runtime/escape.js';
import { describe, hasText, isMissing, text } from '../../engine/runtime/values.js';

/** Phalcon writes these first, in this order. */
const LEADING = ['rel', 'type', 'for', 'src', 'href', 'action', 'id', 'name', 'value', 'class'];
const RANKS = new Map(LEADING.map((name, rank) => [name, rank]));
const NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;

/** ` name="value"` for each attribute. One that is null or false is left out. */
export function attributesHtml(attributes: Plain): string {
  const leading: string[] = [];
  let others = '';
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    // Phalcon's "escape" switches escaping off, which nothing here does.
    if (isMissing(value) || value === false || name === 'escape') continue;
    const rank = RANKS.get(name);
    if (rank === undefined && !NAME.test(name))
      throw new VoltError(`${describe(name)} is not a valid attribute name`);
    if (typeof value === 'object' && isArray(value) && !hasText(value)) {
      throw new VoltError(`The attribute "${name}" needs a single value, not ${describe(value)}`);
    }
    const html = ` ${name}="${escapeHtml(text(value))}"`;
    if (rank === undefined) others += html;
    else leading[rank] = html;
  }
  let html = '';
  for (const attribute of leading) if (attribute !== undefined) html += attribute;
  return html + others;
}

export function elementName(value: unknown): string {
  const name = text(value);
  if (/^[a-z][\w:.-]*$/i.test(name)) return name;
  throw new VoltError(`${describe(value)} is not a valid element name`);
}
