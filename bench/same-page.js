import { deepStrictEqual, doesNotMatch } from 'node:assert';
import { parse } from 'parse5';

/** What a browser makes of a node, whatever the order of its attributes and the indentation. */
function outline({ nodeName, value, attrs = [], childNodes = [] }) {
  if (nodeName === '#text') return value.replace(/[\n\t]/g, '') || [];
  const attributes = attrs.map(({ name, value }) => (name === 'selected' ? name : `${name}=${value}`));
  return [[nodeName, ...attributes.sort()].join(' '), ...childNodes.flatMap(outline), `/${nodeName}`];
}

/**
 * Engines differ in how they spell entities and quote attributes, so pages are compared as parsed. The
 * data's `<b>` and quotes would change that tree if they were not escaped. Its `&` would not.
 */
export function assertSamePage(html, expected, label) {
  deepStrictEqual(outline(parse(html)), outline(parse(expected)), `${label} differs`);
  doesNotMatch(html.replace(/<[^>]*>/g, ''), /&(?!#?\w+;)/, `${label} leaves text unescaped`);
}
