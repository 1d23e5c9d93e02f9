import { attributeText } from './attribute-values.js';
import { read, type Gap, type Values } from './gaps.js';
import type { HelperPage, Style } from './page.js';

/** What a helper writes its HTML on. */
export interface Sheet {
  readonly style: Style;
  write(html: string | Gap<string>): void;
  /** `opening` is ` name="`. The value may be a hole or a gap. */
  attribute(name: string, opening: string, value: unknown): void;
}

const NONE: Values = [];

/** The sheet for one call whose arguments are all known. It fills each gap as it comes. */
export class Printout implements Sheet {
  html = '';

  constructor(readonly style: HelperPage) {}

  write(html: string | Gap<string>): void {
    this.html += read(html, this.style, NONE);
  }

  attribute(name: string, opening: string, value: unknown): void {
    const text = attributeText(name, read(value, this.style, NONE), this.style.guardsAddresses);
    if (text !== undefined) this.html += opening + text + '"';
  }
}
