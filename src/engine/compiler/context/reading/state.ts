/** Where a browser is, after it has read some text. These are plain data, and two that look alike are the same. */
export type State = Html | Address | Script | Style;

export interface Html {
  language: 'html';
  /** The tokenizer's state, with those joined that differ only in how they report errors. */
  at:
    | 'text'
    | 'tagOpen'
    | 'tagName'
    | 'beforeName'
    | 'name'
    | 'afterName'
    | 'beforeValue'
    | 'value'
    | 'declaration'
    | 'bogusComment'
    | 'comment'
    | 'rawText';
  element: string;
  closing: boolean;
  /** The `type` of a script. */
  type: string | undefined;
  attribute: string;
  /** `added` is a quote that we have put around a value which had none. */
  quote: '' | '"' | "'" | 'added';
  /** The last characters, if the next ones could complete them: `--`, `</scr`, `&am`. */
  tail: string;
  /** In a script: 1 after `<!--`, and 2 after a `<script` in that, where `</script>` ends nothing. */
  hidden: 0 | 1 | 2;
  /** In SVG or MathML. */
  foreign: boolean;
  /** The language of the attribute's value, or of the element's text. */
  inner: State | undefined;
}

export interface Address {
  language: 'address';
  /** `scheme` lasts while the address could still become a script, and `rest` is the same after a value. */
  at: 'scheme' | 'rest' | 'mediaType' | 'path' | 'query';
  /** What the template has written of the scheme. */
  start: string;
  /** `maybe` is for an attribute whose name is data, and `image` is the one address of an `<img>`. */
  count: 'one' | 'many' | 'maybe' | 'image';
}

export interface Script {
  language: 'script';
  at: 'code' | 'slash' | 'string' | 'template' | 'pattern' | 'class' | 'lineComment' | 'blockComment';
  kind: 'code' | 'json' | 'address';
  quote: string;
  /** What may come next in code. After an operand a slash divides, and elsewhere it starts a pattern. */
  expects: 'statement' | 'operand' | 'operator' | 'property' | 'name' | 'condition';
  /** The name or number being read. */
  word: string;
  /** The last character, if the next one could pair with it. */
  tail: string;
  /** The open brackets whose end matters: `$` for `${`, `?` for the `(` of an `if`, and all inside those. */
  brackets: string;
}

export interface Style {
  language: 'style';
  at: 'code' | 'string' | 'address' | 'comment';
  quote: string;
  /** The last characters, if they could start `url(`, an escape, or the start or end of a comment. */
  tail: string;
  /** Whether nothing has been read yet of this declaration, rule or address. */
  fresh: boolean;
  inline: boolean;
}

/** Stands for the part of a name that a value has given. */
export const DATA = '\0';
/** Stands for the name after a value that has given whole attributes. */
export const WORDS = '\x01';

export const TEXT: Html = {
  language: 'html',
  at: 'text',
  element: '',
  closing: false,
  type: undefined,
  attribute: '',
  quote: '',
  tail: '',
  hidden: 0,
  foreign: false,
  inner: undefined,
};

/** Whether other HTML can follow. An end tag that lacks its ">" only swallows the next tag's attributes. */
export function isClosed({ at, closing, quote }: Html): boolean {
  return at === 'text' || (closing && quote === '');
}

export function script(kind: Script['kind']): Script {
  return {
    language: 'script',
    at: 'code',
    kind,
    quote: '',
    expects: 'statement',
    word: '',
    tail: '',
    brackets: '',
  };
}

export function style(inline: boolean): Style {
  return { language: 'style', at: 'code', quote: '', tail: '', fresh: true, inline };
}

/** The start of a script element and of a style element. */
export const IN_CODE: Record<'script' | 'style', Html> = {
  script: { ...TEXT, at: 'rawText', element: 'script', inner: script('code') },
  style: { ...TEXT, at: 'rawText', element: 'style', inner: style(false) },
};

export function address(count: Address['count']): Address {
  return { language: 'address', at: 'scheme', start: '', count };
}
