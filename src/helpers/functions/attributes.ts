import { VoltError } from '../../engine/errors/volt-error.js';
import { safeAttribute } from '../../engine/runtime/context/addresses.js';
import { AttributeList } from '../../engine/runtime/context/attribute-list.js';
import { entriesOf, isArray } from '../../engine/values/arrays.js';
import { describe, hasText, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { attribute, takesWords } from '../tags/attributes.js';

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
    if (value === true && !takesWords(name)) html += attribute(name, '').slice(0, -'=""'.length);
    else html += attribute(name, byContext ? guarded(name, value) : value);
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

function guarded(name: string, value: unknown): unknown {
  if (isLeftOut(value)) return value;
  if (RUNS_CODE.test(name)) {
    if (value instanceof Markup) return value;
    throw new VoltError(
      `attributes() cannot tell whether "${name}" holds a visitor's text. If the code is yours, say so with |raw`,
    );
  }
  return typeof value === 'string' || hasText(value) ? safeAttribute(name, text(value)) : value;
}
