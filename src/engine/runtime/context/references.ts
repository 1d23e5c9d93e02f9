const NAMED = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", colon: ':', Tab: '\t', NewLine: '\n' }),
);

/** Reads the character references that escaping writes, and those that can hide a scheme. Others stay. */
export function unescapeHtml(html: string): string {
  if (!html.includes('&')) return html;
  return html.replace(/&(?:#(\d+|x[\da-f]+);?|(\w+);)/gi, (reference, number?: string, name?: string) => {
    if (number === undefined) return NAMED.get(name!) ?? reference;
    const code = Number(`0${number}`);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
}

export function reference(char: string): string {
  return `&#${char.codePointAt(0)};`;
}
