import { unescapeHtml } from '../../../runtime/context/references.js';
import { readAddress } from './address.js';
import { afterTag, languageOf, notable, pastPlainTags } from './elements.js';
import { readScript } from './script.js';
import { TEXT, WORDS, type Html, type State } from './state.js';
import { readStyle } from './style.js';

const SPACE = /[\t\n\f\r ]/;
const UNQUOTED_END = /[\t\n\f\r >]/g;
const NAME_OR_SIGN = /[\w-]+|[^]/y;
const OPEN_REFERENCE = /&#?\w*$/;
/** A loop could make a name grow without end. No name that matters is this long. */
const LONGEST = 40;

/** The state after some text, and that text with the end of a quote that we have added. */
export function readHtml(before: Html, text: string): { state: Html; written: string } {
  const reader = new Reader(before, text);
  return { state: reader.run(), written: reader.written };
}

function read(state: State | undefined, text: string): State | undefined {
  switch (state?.language) {
    case 'html':
      return readHtml(state, text).state;
    case 'address':
      return readAddress(state, text);
    case 'script':
      return readScript(state, text);
    case 'style':
      return readStyle(state, text);
    case undefined:
      return undefined;
  }
}

/** The state at the start of an attribute's value. */
export function openValue(state: Html, quote: Html['quote']): Html {
  // Only a script's type is needed from here on, and of two the first counts.
  const isType = state.element === 'script' && state.attribute === 'type' && state.type === undefined;
  const attribute = isType ? 'type' : '';
  return {
    ...state,
    at: 'value',
    attribute,
    quote,
    inner: languageOf(state),
    type: isType ? '' : state.type,
  };
}

/** HTML's tokenizer, without its tokens. */
class Reader {
  written: string;
  readonly #text: string;
  #state: Html;
  #index = 0;

  constructor(state: Html, text: string) {
    this.#state = state;
    this.#text = this.written = text;
  }

  run(): Html {
    while (this.#index < this.#text.length) this.#state = this.#step(this.#state, this.#text[this.#index]!);
    return this.#state;
  }

  #step(state: Html, char: string): Html {
    const text = (): Html => ({ ...TEXT, foreign: state.foreign });
    switch (state.at) {
      case 'text':
        this.#index = pastPlainTags(this.#text, this.#index);
        return this.#skipPast('<') ? { ...state, at: 'tagOpen' } : state;
      case 'bogusComment':
        return this.#skipPast('>') ? text() : state;
      case 'tagOpen':
        if (/[a-z]/i.test(char)) return { ...state, at: 'tagName' };
        if (state.closing || char === '?') return { ...text(), at: 'bogusComment' };
        if (char !== '/' && char !== '!') return text();
        this.#index++;
        return char === '/' ? { ...state, closing: true } : { ...state, at: 'declaration' };
      case 'declaration':
        if (char !== '-') return { ...text(), at: 'bogusComment' };
        this.#index++;
        return state.tail === '' ? { ...state, tail: char } : { ...state, at: 'comment', tail: '<!--' };
      case 'comment':
        return this.#comment(state) ?? text();
      case 'rawText':
        return this.#rawText(state);
      case 'beforeValue':
        if (!SPACE.test(char) && char !== '"' && char !== "'") return openValue(state, '');
        this.#index++;
        return char === '"' || char === "'" ? openValue(state, char) : state;
      case 'value':
        return this.#value(state);
      default: {
        NAME_OR_SIGN.lastIndex = this.#index;
        const [token] = NAME_OR_SIGN.exec(this.#text)!;
        this.#index += token.length;
        return inTag(state, token);
      }
    }
  }

  #skipPast(char: string): boolean {
    const found = this.#text.indexOf(char, this.#index);
    this.#index = found < 0 ? this.#text.length : found + 1;
    return found >= 0;
  }

  /** Undefined once it has ended. `<!-->` is a whole comment, but `<!--!>` is not. */
  #comment(state: Html): Html | undefined {
    const rest = state.tail + this.#text.slice(this.#index);
    const isStart = state.tail.startsWith('<');
    const end = (isStart ? /^<!---?>|(?<=.{4})--!?>/s : /--!?>/).exec(rest);
    this.#index += (end ? end.index + end[0].length : rest.length) - state.tail.length;
    if (end) return undefined;
    return {
      ...state,
      tail:
        isStart && /^<!---?$/.test(rest) ? rest : (/--!$|--?$/.exec(rest.slice(isStart ? 4 : 0))?.[0] ?? ''),
    };
  }

  #value(state: Html): Html {
    const { quote, attribute, type } = state;
    const isQuoted = quote === '"' || quote === "'";
    UNQUOTED_END.lastIndex = this.#index;
    const end = isQuoted
      ? this.#text.indexOf(quote, this.#index)
      : (UNQUOTED_END.exec(this.#text)?.index ?? -1);
    const part = this.#text.slice(this.#index, end < 0 ? undefined : end);
    this.#index += part.length + Number(isQuoted && end >= 0);
    // An added quote is opened at the end of a text, so its value stands at the start of this one.
    if (quote === 'added')
      this.written = part.replaceAll('"', '&quot;') + (end < 0 ? '' : `"${this.#text.slice(end)}`);
    const typed =
      attribute === 'type' ? { ...state, type: (type + part.toLowerCase()).slice(0, LONGEST) } : state;
    if (end >= 0) return { ...typed, at: 'beforeName', attribute: '', quote: '', tail: '', inner: undefined };
    if (!state.inner) return typed;
    const tail = OPEN_REFERENCE.test(state.tail + part) ? '&' : '';
    return { ...typed, tail, inner: read(state.inner, unescapeHtml(part)) };
  }

  #rawText(state: Html): Html {
    const { element, tail, foreign } = state;
    const part = this.#text.slice(this.#index);
    const rest = tail + part;
    let { hidden } = state;
    for (const { 0: sign, index } of rest.matchAll(
      new RegExp(`<!(?=--)|-->|</?${element}(?=[\t\n\f\r />])`, 'gi'),
    )) {
      if (sign[1] === '/' && hidden < 2 && element !== 'plaintext') {
        this.#index += index + sign.length - tail.length;
        return { ...TEXT, foreign, at: 'beforeName', closing: true };
      }
      if (element === 'script') hidden = hiddenAfter(hidden, sign);
    }
    this.#index = this.#text.length;
    const end = /<[^<]*$|--?$/.exec(rest.slice(-12))?.[0].toLowerCase() ?? '';
    const isOpen = [`</${element}`, `<${element}`, '<!-', '--'].some((sign) => sign.startsWith(end));
    // In SVG, a script's character references are decoded.
    const open = foreign && OPEN_REFERENCE.test(rest) ? '&' : isOpen ? end : '';
    return { ...state, hidden, tail: open, inner: read(state.inner, part) };
  }
}

function hiddenAfter(hidden: Html['hidden'], sign: string): Html['hidden'] {
  if (sign === '-->') return 0;
  if (sign === '<!') return hidden || 1;
  return sign[1] === '/' ? 1 : hidden && 2;
}

/** One sign or run of letters in a tag, outside the values of its attributes. */
function inTag(state: Html, token: string): Html {
  const { at } = state;
  if (token === '>') return afterTag(state);
  const [isSpace, letters] = [SPACE.test(token), token.toLowerCase()];
  const hasName = (at === 'name' && state.attribute !== WORDS) || at === 'afterName';
  if (isSpace && hasName) return { ...state, at: 'afterName' };
  if (isSpace || token === '/')
    return {
      ...state,
      at: 'beforeName',
      element: notable(state.element),
      attribute: '',
      tail: isSpace ? '' : token,
    };
  if (at === 'tagName') return { ...state, element: (state.element + letters).slice(0, LONGEST) };
  if (token === '=' && hasName) return { ...state, at: 'beforeValue' };
  const start = at === 'name' && hasName ? state.attribute : '';
  return { ...state, at: 'name', attribute: (start + letters).slice(0, LONGEST), tail: '' };
}
