import { VoltError } from '../../errors/volt-error.js';
import { html, text } from '../../values/conversions.js';
import { HtmlText, htmlText, Markup } from '../../values/markup.js';

/** The place of a block that starts and ends between tags. */
export const BETWEEN_TAGS = 'HTML text';

/** A block of an open template, which notes where it was compiled for unless that is between tags. */
interface Block {
  place?: string;
}

/**
 * The text of a block that is joined at run time. One that was compiled for HTML text can still be
 * escaped for some other places, and `escape` does that.
 */
export function joined(
  printed: string,
  block: Block | undefined,
  name: string,
  place: string,
  escape?: (value: unknown) => string,
): string {
  const compiledFor = block?.place ?? BETWEEN_TAGS;
  if (block === undefined || compiledFor === place) return printed;
  if (compiledFor === BETWEEN_TAGS && escape) return escape(new Markup(printed));
  if (compiledFor === BETWEEN_TAGS && printed.trim() === '' && !place.includes(' to ')) return '';
  throw new VoltError(
    `The block "${name}" is printed in ${place}, but was compiled for ${compiledFor}: name the parent with a literal, or let the block hold whole elements`,
  );
}

/** What a call has printed on the side: a macro that also returns a value, or a partial in a `do`. */
export function aside(printed: string, place: string): void {
  if (printed.trim() === '') return;
  throw new VoltError(
    `This call prints HTML by itself, which cannot be escaped for ${place}: let it return its text, and print that with {{ … }}`,
  );
}

/** A part of `'<a href="' ~ url ~ '">'` that a filter or a helper is given, with the HTML that its place asks for. */
export function escapedPart(value: unknown, escape: (value: unknown) => string): unknown {
  const escaped = escape(value);
  if (escaped === html(value)) return value;
  return htmlText(value instanceof HtmlText ? escaped : text(value), escaped);
}

/**
 * For a template that ends inside a tag or a script, which is harmless only at the end of a page.
 * `remedy` is the text that closes it, or else an error. A partial gets that now, and a view if a layout follows.
 */
export function unclosed(render: { unclosed: unknown }, depth: number, remedy: string | VoltError): string {
  if (depth === 0) return ((render.unclosed = remedy), '');
  if (typeof remedy === 'string') return remedy;
  throw remedy;
}
