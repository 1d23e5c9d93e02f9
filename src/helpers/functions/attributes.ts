import { VoltError } from '../../engine/errors/volt-error.js';
import { AttributeList } from '../../engine/runtime/context/attribute-list.js';
import { entriesOf, isArray } from '../../engine/values/arrays.js';
import { describe, hasText, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { takesWords } from '../tags/attribute-values.js';
import { attribute } from '../tags/attributes.js';

/** Their values are code or a page, which no escaping makes safe. */
const RUNS_CODE = /^(?:on[a-z]+|srcdoc)$/i;

const isLeftOut = (value: unknown): boolean => isMissing(value) || value === false;

/** Merges hashes into attributes. A later value replaces an earlier one, but classes join. */
export function mergedAttributes(hashes: unknown[], byContext: boolean): AttributeList {
  // HTML ignores the case of a name, and SVG's `viewBox` must keep its own.
  const merged = new Map<string, [name: string, value: unknown]>();
  const classes: string[] = [];
  for (const [name, value] of hashes.flatMap(namedValues)) {
    const key = name.toLowerCase();
    if (key === 'class') classes.push(...classesOf(value));
    merged.set(key, [name, key === 'class' ? classes.join(' ') || null : value]);
  }
  let html = '';
  for (const [name, value] of merged.values()) {
    if (byContext) refuseCode(name, value);
    if (value === true && !takesWords(name)) html += attribute(name, '').slice(0, -'=""'.length);
    else html += attribute(name, value, byContext);
  }
  return new AttributeList(html);
}

function namedValues(hash: unknown): [string, unknown][] {
  if (isLeftOut(hash) || hash === '') return [];
  const entries = isArray(hash) ? entriesOf(hash) : undefined;
  if (entries?.every(([name]) => typeof name === 'string')) return entries as [string, unknown][];
  throw new VoltError(
    `attributes() needs hashes with a name for each value, as in ['hidden': true], not ${describe(hash)}`,
  );
}

/** `['a', false, ['b': isOn]]` */
function classesOf(value: unknown): string[] {
  if (isLeftOut(value) || value === true) return [];
  if (!isArray(value) || hasText(value)) return [text(value)].filter((name) => name !== '');
  return entriesOf(value).flatMap(([key, item]) => {
    if (typeof key === 'number') return classesOf(item);
    return truthy(item) ? [text(key)] : [];
  });
}

function refuseCode(name: string, value: unknown): void {
  if (!RUNS_CODE.test(name) || isLeftOut(value) || value instanceof Markup) return;
  throw new VoltError(
    `attributes() cannot tell whether "${name}" holds a visitor's text. If the code is yours, say so with |raw`,
  );
}
