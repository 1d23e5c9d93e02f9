import { VoltError } from '../../engine/errors/volt-error.js';
import { describe, isMissing, text } from '../../engine/values/conversions.js';
import { attributeText } from './attribute-values.js';
import { BLANK_PAGE, type HelperPage } from './page.js';
import { Printout, type Sheet } from './sheet.js';

const NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;

/** ` name="value"`, or nothing for a value that leaves the attribute out. */
export function attribute(name: string, value: unknown, guardsAddresses = false): string {
  if (isMissing(value)) return '';
  const [opening, text] = [openingOf(name), attributeText(name, value, guardsAddresses)];
  return text === undefined ? '' : `${opening}${text}"`;
}

const GUARDED_PAGE: HelperPage = { ...BLANK_PAGE, guardsAddresses: true };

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

  /** The value of one that has no field. */
  get(name: string): unknown {
    return this.#other(name)?.value;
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
  html(guardsAddresses = false): string {
    const sheet = new Printout(guardsAddresses ? GUARDED_PAGE : BLANK_PAGE);
    this.writeOn(sheet);
    return sheet.html;
  }

  writeOn(sheet: Sheet): void {
    if (this.rel !== undefined) sheet.attribute('rel', ' rel="', this.rel);
    if (this.type !== undefined) sheet.attribute('type', ' type="', this.type);
    if (this.for !== undefined) sheet.attribute('for', ' for="', this.for);
    if (this.src !== undefined) sheet.attribute('src', ' src="', this.src);
    if (this.href !== undefined) sheet.attribute('href', ' href="', this.href);
    if (this.action !== undefined) sheet.attribute('action', ' action="', this.action);
    if (this.id !== undefined) sheet.attribute('id', ' id="', this.id);
    if (this.name !== undefined) sheet.attribute('name', ' name="', this.name);
    if (this.value !== undefined) sheet.attribute('value', ' value="', this.value);
    if (this.class !== undefined) sheet.attribute('class', ' class="', this.class);
    if (this.#others === undefined) return;
    for (const { name, value } of this.#others) {
      // Phalcon's "escape" switches escaping off, which nothing here does.
      if (name !== 'escape' && !isMissing(value)) sheet.attribute(name, openingOf(name), value);
    }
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

export function elementName(value: unknown): string {
  const name = text(value);
  if (/^[a-z][\w:.-]*$/i.test(name)) return name;
  throw new VoltError(`${describe(value)} is not a valid element name`);
}
