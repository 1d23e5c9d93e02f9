import { VoltError } from '../../engine/errors/volt-error.js';
import { safeAttribute } from '../../engine/runtime/context/addresses.js';
import { isArray } from '../../engine/values/arrays.js';
import { describe, hasText, isMissing, text } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';

/** Attributes whose values are the words "true" and "false", where leaving one out means something else. */
const TAKE_WORDS = new Set([
  ...`atomic busy checked current disabled expanded grabbed haspopup hidden invalid modal multiline
  multiselectable pressed readonly required selected`
    .split(/\s+/)
    .map((state) => `aria-${state}`),
  ...['contenteditable', 'draggable', 'spellcheck', 'writingsuggestions'],
]);

export function takesWords(name: string): boolean {
  return TAKE_WORDS.has(name.toLowerCase());
}

/** What goes between an attribute's quotes, or undefined for a value that leaves the attribute out. */
export function attributeText(name: string, value: unknown, guardsAddresses: boolean): string | undefined {
  const plain = typeof value === 'string' ? value : nonStringText(name, value);
  return plain && escapeHtml(guardsAddresses ? safeAttribute(name, plain) : plain);
}

function nonStringText(name: string, value: unknown): string | undefined {
  if (typeof value === 'boolean' && takesWords(name)) return String(value);
  if (isMissing(value) || value === false) return undefined;
  if (isArray(value) && !hasText(value)) {
    throw new VoltError(`The attribute "${name}" needs a single value, not ${describe(value)}`);
  }
  return text(value);
}
