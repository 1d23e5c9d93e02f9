import { mayBecomeScript } from '../../../runtime/context/addresses.js';
import { readScript } from './script.js';
import { address, script, type Address, type Script } from './state.js';

/** Follows an address through its parts. After a written `javascript:` the rest is a script. */
export function readAddress(before: Address, text: string): Address | Script {
  let state = before;
  for (let index = 0; index < text.length; index++) {
    const char = text[index]!.toLowerCase();
    if (char === ':' && state.start === 'javascript')
      return readScript(script('address'), decoded(text.slice(index + 1)));
    state = read(state, char);
  }
  return state;
}

function read(state: Address, char: string): Address {
  const { at, start, count } = state;
  const to = (part: Address['at']): Address => ({ ...state, at: part, start: '' });
  if (count === 'many' && /[\s,]/.test(char)) return address(count);
  // An "&", or the "=" in `{{ path }}{{ separator }}page=`, shows that a value has opened the query.
  if ('?#&'.includes(char) || (char === '=' && at === 'rest')) return to('query');
  if (at === 'path' || at === 'query' || char <= ' ') return state;
  if (at === 'mediaType') return to('path');
  if (char === ':' && start === 'data') return to('mediaType');
  if (at === 'rest') return /[a-z]/.test(char) ? state : to('path');
  return mayBecomeScript(start + char) ? { ...state, start: start + char } : to('path');
}

function decoded(code: string): string {
  return code.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
