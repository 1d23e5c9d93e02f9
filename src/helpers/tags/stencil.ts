import { flat } from '../../engine/runtime/compiled-calls.js';
import { addressesIn } from '../../engine/runtime/context/addresses.js';
import { html } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { numberText } from '../../engine/values/numbers.js';
import { AddressGap, knownAddress } from './address-gaps.js';
import { attributeText } from './attribute-values.js';
import { isGap, type Gap, type Reader, type Values } from './gaps.js';
import type { HelperPage, Style } from './page.js';
import type { Sheet } from './sheet.js';

/**
 * A gap, with the constant text that leads up to it. Joining strings is the main cost, so that text is
 * kept in four forms: with the attribute's name or without, and with the quote that ends the last one or without.
 */
interface Cut {
  /** The place of a value that, if it is a string or a number, need only be printed. It is -1 if there is none. */
  source: number;
  /** Gives HTML, or undefined to leave the attribute out. */
  fill: Reader<string | undefined>;
  isAttribute: boolean;
  opening: string;
  openingAfterValue: string;
  bare: string;
  bareAfterValue: string;
}

/** The sheet for a compiled call. It keeps the constant text, and fills the gaps for each page. */
export class Stencil implements Sheet {
  readonly style: Style;
  readonly #cuts: Cut[] = [];
  readonly #end: string;
  readonly #endAfterValue: string;
  #parts: string[] = [];

  constructor({ doctype, guardsAddresses }: Style, write: (sheet: Sheet) => void) {
    this.style = { doctype, guardsAddresses };
    write(this);
    this.#end = flat(...this.#parts);
    this.#endAfterValue = flat('"', this.#end);
  }

  write(html: string | Gap<string>): void {
    if (typeof html === 'string') this.#parts.push(html);
    else this.#cut(-1, html.read, '');
  }

  text(value: unknown): void {
    if (isGap(value)) this.#cut(value.source, (page, values) => html(value.read(page, values)), '');
    else this.#parts.push(html(value));
  }

  attribute(name: string, opening: string, value: unknown): void {
    const { guardsAddresses } = this.style;
    if (!isGap(value)) {
      const text = attributeText(name, value, guardsAddresses);
      if (text !== undefined) this.#parts.push(opening, text, '"');
      return;
    }
    const fill: Cut['fill'] = (page, values) =>
      attributeText(name, value.read(page, values), guardsAddresses);
    // The text ahead of the first gap is always the same, and can be kept with the start of an address.
    const lead = this.#cuts.length === 0 ? flat(...this.#parts, opening) : '';
    const known =
      value instanceof AddressGap
        ? knownAddress(value.uri, value.method, { lead, escape: escapeHtml })
        : undefined;
    if (!known)
      return void this.#cut(guardsAddresses && addressesIn(name) ? -1 : value.source, fill, opening);
    const ask: Cut['fill'] = (page, values) => {
      const text = fill(page, values);
      return text === undefined ? undefined : lead + text;
    };
    const cut = this.#cut(-1, (page, values) => known(page, values) ?? ask(page, values), opening);
    if (lead !== '') cut.opening = '';
  }

  print(page: HelperPage, values: Values): string {
    const cuts = this.#cuts;
    let html = '';
    let inValue = false;
    for (let at = 0; at < cuts.length; at++) {
      const cut = cuts[at]!;
      const given = cut.source < 0 ? undefined : values[cut.source];
      const text =
        typeof given === 'string'
          ? escapeHtml(given)
          : typeof given === 'number'
            ? numberText(given)
            : cut.fill(page, values);
      let piece: string;
      if (text === undefined) piece = inValue ? cut.bareAfterValue : cut.bare;
      else piece = (inValue ? cut.openingAfterValue : cut.opening) + text;
      html = at === 0 ? piece : html + piece;
      inValue = cut.isAttribute && text !== undefined;
    }
    return cuts.length === 0 ? this.#end : html + (inValue ? this.#endAfterValue : this.#end);
  }

  #cut(source: number, fill: Cut['fill'], name: string): Cut {
    const bare = flat(...this.#parts);
    const cut = {
      source,
      fill,
      isAttribute: name !== '',
      opening: flat(bare, name),
      openingAfterValue: flat('"', bare, name),
      bare,
      bareAfterValue: flat('"', bare),
    };
    this.#cuts.push(cut);
    this.#parts = [];
    return cut;
  }
}
