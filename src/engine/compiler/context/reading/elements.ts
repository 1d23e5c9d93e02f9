import { addressesIn } from '../../../runtime/context/addresses.js';
import { address, DATA, script, style, TEXT, type Html, type State } from './state.js';

/** Elements that hold no others, so that only their end tag ends them. */
const RAW_TEXT = new Set('iframe noembed noframes plaintext script style textarea title xmp'.split(' '));
const FOREIGN = new Set(['svg', 'math']);

/** The name of an element, if what follows depends on it. The others are alike, so their states can merge. */
export function notable(element: string): string {
  return RAW_TEXT.has(element) || FOREIGN.has(element) || /^(?:foreignobject|img|object)$/.test(element)
    ? element
    : '';
}

const TEXT_AND_TAG = /[^<]*<\/?([a-z][a-z\d-]*)(?:[\t\n\r ]+[\w:-]+(?:="[^"]*")?)*[\t\n\r ]*\/?>/y;

/** Most of a template is text and tidy, whole tags that change nothing, and those need not be read sign by sign. */
export function pastPlainTags(text: string, from: number): number {
  for (let at = from; ; at = TEXT_AND_TAG.lastIndex) {
    TEXT_AND_TAG.lastIndex = at;
    const element = TEXT_AND_TAG.exec(text)?.[1];
    if (element === undefined || notable(element)) return at;
  }
}

/** The state after the `>` of a tag. */
export function afterTag({ element, closing, foreign, type, tail }: Html): Html {
  const isEmpty = tail === '/';
  if (FOREIGN.has(element)) return { ...TEXT, foreign: closing ? false : foreign || !isEmpty };
  if (element === 'foreignobject') return { ...TEXT, foreign: closing || isEmpty };
  const isCode = element === 'script' || element === 'style';
  // A partial cannot know that it is printed in SVG, but in HTML a <title/> would hide the whole page.
  const isOrdinary = foreign ? isEmpty || !isCode : isEmpty && element === 'title';
  if (closing || isOrdinary || !RAW_TEXT.has(element)) return { ...TEXT, foreign };
  const inner = element === 'script' ? scriptOf(type ?? '') : element === 'style' ? style(false) : undefined;
  return { ...TEXT, foreign, at: 'rawText', element, inner };
}

/** Other types, such as `text/template`, hold HTML for a script to use. */
function scriptOf(type: string): State {
  if (/json|importmap|speculationrules/.test(type)) return script('json');
  const isCode = /^\s*$|script|module|babel|jsx|config/.test(type) || type.includes(DATA);
  return isCode ? script('code') : TEXT;
}

/** Browsers keep adding events, so only some plain words are known to be none. */
export function isHandler(attribute: string): boolean {
  return /^on(?!(?:ce|e|line|ly)?$)/.test(attribute);
}

/** The language of an attribute's value, if it is more than text. */
export function languageOf({ element, attribute }: Html): State | undefined {
  if (attribute.includes(DATA)) return attribute.includes('-') ? undefined : address('maybe');
  if (isHandler(attribute)) return script('code');
  if (attribute === 'src' && element === 'img') return address('image');
  if (attribute === 'style') return style(true);
  if (attribute === 'srcdoc') return TEXT;
  const count = attribute === 'data' && element !== 'object' ? undefined : addressesIn(attribute);
  return count && address(count);
}
