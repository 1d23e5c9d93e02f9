import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray } from '../../engine/values/arrays.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { describe, hasText, isMissing, text } from '../../engine/values/conversions.js';

const NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;

/** Attributes whose values are the words "true" and "false", where leaving one out means something else. */
const TAKE_WORDS = new Set([
  ...`atomic busy checked current disabled expanded grabbed haspopup hidden invalid modal multiline
  multiselectable pressed readonly required selected`
    .split(/\s+/)
    .map((state) => `aria-${state}`),
  ...['contenteditable', 'draggable', 'spellcheck', 'writingsuggestions'],
]);

export function takesWords(name: string): boolean {
  return TAKE_WORDS.has(name.toLowerCase());
}

/** ` name="value"`, or nothing for a value that leaves the attribute out. */
export function attribute(name: string, value: unknown): string {
  return isMissing(value) ? '' : pair(name, openingOf(name), value);
}

/** ` name="` for the names that have passed the check. Names can come from data, so only so many are kept. */
const openings = new Map<string, string>();
const MOST_OPENINGS = 500;

/** An element's attributes. Phalcon writes ten of them first, in a fixed order, so those have fields of their own. */
export class Attributes {
  rel: unknown;
  type: unknown;
  for: unknown;
  src: unknown;
  href: unknown;
  action: unknown;
  id: unknown;
  name: unknown;
  value: unknown;
  class: unknown;
  #others: { name: string; value: unknown }[] | undefined;

  /** Takes any name, once. */
  add(name: string, value: unknown): void {
    // Written out, because `this[name]` would be a slow lookup on every attribute.
    if (name === 'class') this.class = value;
    else if (name === 'value') this.value = value;
    else if (name === 'id') this.id = value;
    else if (name === 'name') this.name = value;
    else if (name === 'type') this.type = value;
    else if (name === 'rel') this.rel = value;
    else if (name === 'for') this.for = value;
    else if (name === 'src') this.src = value;
    else if (name === 'href') this.href = value;
    else if (name === 'action') this.action = value;
    else if (this.#others === undefined) this.#others = [{ name, value }];
    else this.#others.push({ name, value });
  }

  /** For a helper's own attribute that has no field: `choose` is given the template's value, if any. */
  update(name: string, choose: (given: unknown) => unknown): void {
    const other = this.#other(name);
    if (other) other.value = choose(other.value);
    else this.add(name, choose(undefined));
  }

  /** Removes one that has no field, and gives its value. Such an argument steers the helper. */
  take(name: string): unknown {
    const other = this.#other(name);
    const value = other?.value;
    if (other) other.value = undefined;
    return value;
  }

  /** One that is null or false is left out. */
  html(): string {
    let html = '';
    if (this.rel !== undefined) html += pair('rel', ' rel="', this.rel);
    if (this.type !== undefined) html += pair('type', ' type="', this.type);
    if (this.for !== undefined) html += pair('for', ' for="', this.for);
    if (this.src !== undefined) html += pair('src', ' src="', this.src);
    if (this.href !== undefined) html += pair('href', ' href="', this.href);
    if (this.action !== undefined) html += pair('action', ' action="', this.action);
    if (this.id !== undefined) html += pair('id', ' id="', this.id);
    if (this.name !== undefined) html += pair('name', ' name="', this.name);
    if (this.value !== undefined) html += pair('value', ' value="', this.value);
    if (this.class !== undefined) html += pair('class', ' class="', this.class);
    if (this.#others === undefined) return html;
    for (const { name, value } of this.#others) {
      // Phalcon's "escape" switches escaping off, which nothing here does.
      if (name !== 'escape' && !isMissing(value)) html += pair(name, openingOf(name), value);
    }
    return html;
  }

  #other(name: string) {
    return this.#others?.find((other) => other.name === name);
  }
}

function openingOf(name: string): string {
  let opening = openings.get(name);
  if (opening !== undefined) return opening;
  if (!NAME.test(name)) throw new VoltError(`${describe(name)} is not a valid attribute name`);
  opening = [' ', name, '="'].join('');
  if (openings.size < MOST_OPENINGS && name.length < 100) openings.set(name, opening);
  return opening;
}

function pair(name: string, opening: string, value: unknown): string {
  if (typeof value === 'string') return opening + escapeHtml(value) + '"';
  if (typeof value === 'boolean' && takesWords(name)) return `${opening}${value}"`;
  if (isMissing(value) || value === false) return '';
  if (isArray(value) && !hasText(value)) {
    throw new VoltError(`The attribute "${name}" needs a single value, not ${describe(value)}`);
  }
  return opening + escapeHtml(text(value)) + '"';
}

export function elementName(value: unknown): string {
  const name = text(value);
  if (/^[a-z][\w:.-]*$/i.test(name)) return name;
  throw new VoltError(`${describe(value)} is not a valid element name`);
}
