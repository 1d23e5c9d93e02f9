export const DOCTYPES = {
  HTML32: 1,
  HTML401_STRICT: 2,
  HTML401_TRANSITIONAL: 3,
  HTML401_FRAMESET: 4,
  HTML5: 5,
  XHTML10_STRICT: 6,
  XHTML10_TRANSITIONAL: 7,
  XHTML10_FRAMESET: 8,
  XHTML11: 9,
  XHTML20: 10,
  XHTML5: 11,
} as const;

/** The W3C's public identifier and DTD for each doctype that has them. */
const IDENTIFIERS: Record<number, [name: string, dtd?: string]> = {
  1: ['HTML 3.2 Final'],
  2: ['HTML 4.01', 'TR/html4/strict'],
  3: ['HTML 4.01 Transitional', 'TR/html4/loose'],
  4: ['HTML 4.01 Frameset', 'TR/html4/frameset'],
  6: ['XHTML 1.0 Strict', 'TR/xhtml1/DTD/xhtml1-strict'],
  7: ['XHTML 1.0 Transitional', 'TR/xhtml1/DTD/xhtml1-transitional'],
  8: ['XHTML 1.0 Frameset', 'TR/xhtml1/DTD/xhtml1-frameset'],
  9: ['XHTML 1.1', 'TR/xhtml11/DTD/xhtml11'],
  10: ['XHTML 2.0', 'MarkUp/DTD/xhtml2'],
};

export function declarationOf(doctype: number): string {
  const [name, dtd] = IDENTIFIERS[doctype] ?? [];
  const identifier = name ? ` PUBLIC "-//W3C//DTD ${name}//EN"` : '';
  return `<!DOCTYPE html${identifier}${dtd ? `\n\t"http://www.w3.org/${dtd}.dtd"` : ''}>\n`;
}

/** How an element with no content ends. */
export function voidEnd(doctype: number): string {
  return doctype > DOCTYPES.HTML5 ? ' />' : '>';
}
