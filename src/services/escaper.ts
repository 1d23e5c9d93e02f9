import type { Markup } from '../engine/values/markup.js';
import { escape, escapeCss, escapeJs, rawUrlEncode } from '../helpers/filters/escaping.js';

/** The escaping filters as methods, under the names of Phalcon 5 and of the versions before it. */
export class Escaper {
  html(value: unknown): Markup {
    return escape(value);
  }

  attributes(value: unknown): Markup {
    return escape(value);
  }

  css(value: unknown): string {
    return escapeCss(value);
  }

  js(value: unknown): string {
    return escapeJs(value);
  }

  url(value: unknown): string {
    return rawUrlEncode(value);
  }

  escapeHtml(value: unknown): Markup {
    return this.html(value);
  }

  escapeHtmlAttr(value: unknown): Markup {
    return this.attributes(value);
  }

  escapeCss(value: unknown): string {
    return this.css(value);
  }

  escapeJs(value: unknown): string {
    return this.js(value);
  }

  escapeUrl(value: unknown): string {
    return this.url(value);
  }
}
