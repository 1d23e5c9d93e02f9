import { BETWEEN_TAGS } from '../../../runtime/context/joins.js';
import type { Address, Html, Script, State, Style } from './state.js';

const ADDRESS: Record<Address['at'], string> = {
  scheme: 'the start of an address',
  rest: 'the start of an address',
  mediaType: 'the start of an address',
  path: 'the path of an address',
  query: 'the query or fragment of an address',
};

const SCRIPT: Record<Script['at'], string> = {
  code: 'a script',
  slash: 'a script',
  string: 'a string in a script',
  template: 'a template literal in a script',
  pattern: 'a regular expression in a script',
  class: 'a regular expression in a script',
  lineComment: 'a comment in a script',
  blockComment: 'a comment in a script',
};

const STYLE: Record<Style['at'], string> = {
  code: 'a style',
  string: 'a string in a style',
  address: 'an address in a style',
  comment: 'a comment in a style',
};

/** Names a place, for a sentence such as "This is printed in …". */
export function describe(state: State): string {
  switch (state.language) {
    case 'address':
      return ADDRESS[state.at];
    case 'script':
      return SCRIPT[state.at];
    case 'style':
      return STYLE[state.at];
    case 'html':
      return describeHtml(state);
  }
}

function describeHtml({ at, element, quote, inner }: Html): string {
  switch (at) {
    case 'text':
      return BETWEEN_TAGS;
    case 'comment':
    case 'bogusComment':
    case 'declaration':
      return 'a comment';
    case 'rawText':
      if (!inner) return `a <${element}>`;
      return inner.language === 'html' ? `${describe(inner)} in a <script>` : describe(inner);
    case 'beforeValue':
    case 'value': {
      const attribute = quote === '"' || quote === "'" ? 'an attribute' : 'an unquoted attribute';
      return inner ? `${describe(inner)} in ${attribute}` : attribute;
    }
    default:
      return 'a tag';
  }
}
