import type { Hole } from '../../engine/runtime/compiled-calls.js';
import { attributeText } from './attribute-values.js';
import { isOpen, read, type Gap, type Values } from './gaps.js';
import type { HelperPage, Style } from './page.js';
import type { Sheet } from './sheet.js';

/** Constant text, as it is and with the quote that ends an attribute before it. Joining strings is the main cost. */
interface Text {
  alone: string;
  afterValue: string;
}

/** A gap, and the text that leads up to it. */
interface Cut {
  source: Hole | Gap;
  /** The attribute that it is the value of. If there is none, it gives HTML. */
  attribute: string | undefined;
  before: Text;
  /** The same with the attribute's name. */
  opening: Text;
}

/** `join` gives one flat string, where `+` would give a tree for every page to walk again. */
const textOf = (parts: string[]): Text => ({ alone: parts.join(''), afterValue: ['"', ...parts].join('') });

/** The sheet for a compiled call. It keeps the constant text, and fills the gaps for each page. */
export class Stencil implements Sheet {
  readonly style: Style;
  readonly #cuts: Cut[] = [];
  readonly #end: Text;
  #parts: string[] = [];

  constructor({ doctype, guardsAddresses }: Style, write: (sheet: Sheet) => void) {
    this.style = { doctype, guardsAddresses };
    write(this);
    this.#end = textOf(this.#parts);
  }

  write(html: string | Gap<string>): void {
    if (typeof html === 'string') this.#parts.push(html);
    else this.#cut(html, undefined, '');
  }

  attribute(name: string, opening: string, value: unknown): void {
    if (isOpen(value)) return this.#cut(value, name, opening);
    const text = attributeText(name, value, this.style.guardsAddresses);
    if (text !== undefined) this.#parts.push(opening, text, '"');
  }

  print(page: HelperPage, values: Values): string {
    const cuts = this.#cuts;
    let html = '';
    let inValue = false;
    for (let at = 0; at < cuts.length; at++) {
      const { source, attribute, before, opening } = cuts[at]!;
      const value = read(source, page, values);
      const text: string | undefined =
        attribute === undefined
          ? (value as string)
          : attributeText(attribute, value, this.style.guardsAddresses);
      if (text === undefined) html += inValue ? before.afterValue : before.alone;
      else html += (inValue ? opening.afterValue : opening.alone) + text;
      inValue = attribute !== undefined && text !== undefined;
    }
    return html + (inValue ? this.#end.afterValue : this.#end.alone);
  }

  #cut(source: Hole | Gap, attribute: string | undefined, opening: string): void {
    const parts = this.#parts;
    this.#cuts.push({ source, attribute, before: textOf(parts), opening: textOf([...parts, opening]) });
    this.#parts = [];
  }
}
