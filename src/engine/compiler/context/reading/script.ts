import type { Script } from './state.js';

/** What each keyword expects after it. Any other word is an operand. */
const KEYWORDS = new Map(
  Object.entries({
    operand: 'await case delete in instanceof new of return throw typeof void yield',
    statement: 'break continue do else finally try',
    condition: 'for if while with',
    name: 'class const function let var',
  }).flatMap(([expects, words]) => words.split(' ').map((word) => [word, expects as Script['expects']])),
);
const LONGEST_WORD = 11;
const WORD = /[\w$\p{ID_Continue}]/u;
const LINE_END = /[\n\r\u2028\u2029]/;

/** Follows JavaScript far enough to tell code from strings, comments and regular expressions. */
export function readScript(before: Script, text: string): Script {
  const state = { ...before };
  for (let index = 0; index < text.length; index++) {
    // Browsers read this as they read "//".
    if (state.at === 'code' && text.startsWith('<!--', index)) state.at = 'lineComment';
    read(state, text[index]!);
  }
  return state;
}

/** The state once the word or the slash being read has ended. */
export function settled(before: Script): Script {
  const state = { ...before };
  if (state.at === 'slash') endSlash(state);
  endWord(state);
  return state;
}

function read(state: Script, char: string): void {
  const { at, tail } = state;
  state.tail = '';
  switch (at) {
    case 'code':
      return readCode(state, char, tail);
    case 'slash':
      if (char === '/' || char === '*') state.at = char === '/' ? 'lineComment' : 'blockComment';
      else {
        endSlash(state);
        read(state, char);
      }
      return;
    case 'lineComment':
      if (LINE_END.test(char)) state.at = 'code';
      return;
    case 'blockComment':
      if (char === '/' && tail === '*') state.at = 'code';
      else if (char === '*') state.tail = char;
      return;
    default:
      return readLiteral(state, char, tail);
  }
}

function readLiteral(state: Script, char: string, tail: string): void {
  const { at } = state;
  if (tail === '\\' || (tail === '\r' && char === '\n')) state.tail = char === '\r' ? char : '';
  else if (char === '\\' || (at === 'template' && char === '$')) state.tail = char;
  else if (at === 'template' && tail === '$' && char === '{')
    Object.assign(state, { at: 'code', quote: '', expects: 'operand', brackets: `${state.brackets}$` });
  else if (at === 'pattern' && char === '[') state.at = 'class';
  else if (at === 'class' && char === ']') state.at = 'pattern';
  // A line break in a string is an error, and the script will not run. Going on as code keeps later outputs sensible.
  else if ((char === state.quote && at !== 'class') || (at !== 'template' && /[\n\r]/.test(char)))
    Object.assign(state, { at: 'code', quote: '', expects: 'operator' });
}

function readCode(state: Script, char: string, tail: string): void {
  if (WORD.test(char) || (char === '.' && /^\d+$/.test(state.word))) {
    state.word = (state.word + char).slice(0, LONGEST_WORD);
    return;
  }
  endWord(state);
  if (/\s/.test(char)) return;
  if (char === '/') state.at = 'slash';
  else if (char === '"' || char === "'" || char === '`')
    Object.assign(state, { at: char === '`' ? 'template' : 'string', quote: char, expects: 'operator' });
  else if ('({)}'.includes(char)) readBracket(state, char);
  else if ((char === '+' || char === '-') && tail === char) state.expects = 'operator';
  else if (char === '.') state.expects = tail === '.' ? 'operand' : 'property';
  else state.expects = char === ';' ? 'statement' : char === ']' ? 'operator' : 'operand';
  if ('+-.'.includes(char) && (tail !== char || char === '.')) state.tail = char;
}

function readBracket(state: Script, char: string): void {
  const { brackets, expects } = state;
  if (char === '(' || char === '{') {
    if (char === '(' && expects === 'condition') state.brackets += '?';
    else if (brackets !== '') state.brackets += char;
    state.expects = char === '{' ? 'statement' : 'operand';
    return;
  }
  const open = brackets.at(-1);
  state.brackets = brackets.slice(0, -1);
  if (open === '$') Object.assign(state, { at: 'template', quote: '`', expects: 'operator' });
  // Nobody divides an object or a function, so a slash after "}" starts a pattern.
  else state.expects = char === '}' || open === '?' ? 'statement' : 'operator';
}

function endWord(state: Script): void {
  const { word, expects } = state;
  if (word === '') return;
  state.word = '';
  if (expects === 'condition' && word === 'await') return;
  state.expects = (expects === 'property' ? undefined : KEYWORDS.get(word)) ?? 'operator';
}

function endSlash(state: Script): void {
  if (state.expects === 'operator') Object.assign(state, { at: 'code', expects: 'operand' });
  else Object.assign(state, { at: 'pattern', quote: '/', expects: 'operator' });
}
