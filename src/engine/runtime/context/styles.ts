import { isScript } from './addresses.js';

/** Words, numbers, colours, brackets and simple strings. */
const ORDINARY = /^(?:[^"'&;<>@[\\\]{}\p{Cc}]|[\t\n\r]|"[^"'&();<>\\{}\p{Cc}]*"|'[^"'&();<>\\{}\p{Cc}]*')*$/u;
/** A comment, half of the sign for one, or a function that runs code. */
const SUSPECT = /\/\*|^\*|\/$|expression\s*\(/i;
const ESCAPED = /^(?:[a-z\d]|\\[\da-f]{1,6} )*$/i;

function escaped(char: string): string {
  return `\\${char.codePointAt(0)!.toString(16)} `;
}

function hasSoundBrackets(value: string): boolean {
  let depth = 0;
  for (const { 0: bracket, index } of value.matchAll(/[()]/g)) {
    if (bracket === ')' ? --depth < 0 : isScript(value.slice(index + 1, index + 65).replace(/["']/, '')))
      return false;
    if (bracket === '(') depth++;
  }
  return depth === 0;
}

/** A value that stays inside its declaration is unchanged. Any other becomes one word, which means nothing. */
export function styleValue(value: string): string {
  if (/^[\w#%. -]*$/.test(value)) return value;
  const stays = ORDINARY.test(value) && !SUSPECT.test(value) && hasSoundBrackets(value);
  return stays ? value : styleWord(value);
}

/** For `style="{{ hide }}"`, where the value is a whole declaration such as `display: none;`. */
export function styleDeclaration(value: string): string {
  const declaration = value.trimEnd();
  return declaration.endsWith(';') ? `${styleValue(declaration.slice(0, -1))};` : styleValue(value);
}

export function styleWord(value: string): string {
  return value.replace(/[^\w-]/gu, escaped);
}

export function styleString(value: string): string {
  return value.replace(/["&'()*;<>\\{}\p{Cc}]/gu, escaped);
}

/** In `url(…)` without quotes. */
export function styleAddress(value: string): string {
  return value.replace(/["&'()*;<>\\{} \p{Cc}]/gu, escaped);
}

/** For `text|escape_css`, which is safe anywhere in a style. */
export function escapedStyle(value: string): string {
  return ESCAPED.test(value) ? value : styleWord(value);
}

/** After a `<` or an `&` that the first character could complete. */
export function styleApart(css: string): string {
  return css.replace(/^[^\\]/u, escaped);
}
