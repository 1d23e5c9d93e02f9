import { NO_VALUES } from '../../engine/runtime/compiled-calls.js';
import { html } from '../../engine/values/conversions.js';
import { attributeText } from './attribute-values.js';
import { read, type Gap } from './gaps.js';
import type { HelperPage, Style } from './page.js';

/** What a helper writes its HTML on. Any value may be a gap. */
export interface Sheet {
  readonly style: Style;
  write(html: string | Gap<string>): void;
  /** It is escaped unless it is markup. */
  text(value: unknown): void;
  /** `opening` is ` name="`. */
  attribute(name: string, opening: string, value: unknown): void;
}

/** The sheet for one call whose arguments are all known. It fills each gap as it comes. */
export class Printout implements Sheet {
  html = '';

  constructor(readonly style: HelperPage) {}

  write(html: string | Gap<string>): void {
    this.html += read(html, this.style, NO_VALUES);
  }

  text(value: unknown): void {
    this.html += html(read(value, this.style, NO_VALUES));
  }

  attribute(name: string, opening: string, value: unknown): void {
    const text = attributeText(name, read(value, this.style, NO_VALUES), this.style.guardsAddresses);
    if (text !== undefined) this.html += opening + text + '"';
  }
}
