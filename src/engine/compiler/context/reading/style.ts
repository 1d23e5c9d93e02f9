import type { Style } from './state.js';

/** Follows CSS far enough to tell values from strings, comments and addresses. */
export function readStyle(before: Style, text: string): Style {
  const state = { ...before };
  for (const char of text.toLowerCase()) {
    const { at, tail } = state;
    state.tail = '';
    if (at === 'comment') {
      if (char === '/' && tail === '*') state.at = 'code';
      else if (char === '*') state.tail = char;
    } else if (tail === '\\') state.fresh = false;
    else if (char === '\\') state.tail = char;
    else if (at === 'code') readCode(state, char, tail);
    else readLiteral(state, char);
  }
  return state;
}

function readCode(state: Style, char: string, tail: string): void {
  if (char === '*' && tail === '/') state.at = 'comment';
  else if (char === '"' || char === "'") Object.assign(state, { at: 'string', quote: char, fresh: false });
  else if (char === '(' && tail === 'url') Object.assign(state, { at: 'address', fresh: true });
  else if (char === '/') state.tail = char;
  else if (/\S/.test(char)) {
    state.fresh = ';{}'.includes(char);
    state.tail = ['url', 'ur', 'u'].find((start) => (tail + char).endsWith(start)) ?? '';
  }
}

function readLiteral(state: Style, char: string): void {
  if (state.at === 'string' ? char === state.quote || /[\n\f\r]/.test(char) : char === ')')
    Object.assign(state, { at: 'code', quote: '', fresh: false });
  else if (state.at === 'address' && state.fresh && (char === '"' || char === "'"))
    Object.assign(state, { at: 'string', quote: char });
  else if (/\S/.test(char)) state.fresh = false;
}
