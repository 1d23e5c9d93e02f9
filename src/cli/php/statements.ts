import { enclosed, expression, NotSimple } from './expressions.js';
import { findOutside, splitOutside } from './tokens.js';

/** The Volt tag that an open brace stands for, if one does. */
type Opened = 'if' | 'for' | undefined;

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '.='];
const ENDINGS = new Map([
  ['endif', '{% endif %}'],
  ['endforeach', '{% endfor %}'],
]);

/** Writes the PHP blocks of one template as Volt. It takes them in order, since a later one closes an earlier one's brace. */
export class Translator {
  readonly #braces: Opened[] = [];

  /** Undefined unless it holds only `echo`, `if`, `foreach`, assignments and calls. */
  translate(tokens: string[]): string | undefined {
    const before = [...this.#braces];
    const rest = [...tokens];
    let volt = '';
    try {
      while (rest.length > 0) volt += this.#statement(rest);
      return volt;
    } catch (error) {
      // Code that is nested too deeply for the stack is not simple either.
      if (!(error instanceof NotSimple || error instanceof RangeError)) throw error;
      this.#braces.splice(0, Infinity, ...before);
      this.#skip(tokens);
      return undefined;
    }
  }

  /** Follows the braces of a block that has to be rewritten by hand. */
  #skip(tokens: string[]): void {
    let tag: Opened;
    for (const token of tokens) {
      if (/^(?:if|else|elseif|foreach)$/i.test(token)) tag = token.toLowerCase() === 'foreach' ? 'for' : 'if';
      if (token === '{') this.#braces.push(tag);
      if (token === '}') this.#braces.pop();
      if (['{', '}', ';'].includes(token)) tag = undefined;
    }
  }

  #statement(rest: string[]): string {
    const word = rest[0]!.toLowerCase();
    if (word === '}') return this.#closing(rest);
    if (['if', 'elseif', 'else', 'foreach'].includes(word)) return this.#opening(rest);
    const tokens = rest.splice(0, findOutside(rest, [';', '}']));
    if (rest[0] === ';') rest.shift();
    return tokens.length === 0 ? '' : simple(tokens);
  }

  #closing(rest: string[]): string {
    rest.shift();
    const tag = this.#braces.pop();
    if (!tag) throw new NotSimple();
    return ending(tag, rest);
  }

  #opening(rest: string[]): string {
    let word = rest.shift()!.toLowerCase();
    if (word === 'else' && rest[0]?.toLowerCase() === 'if') word += rest.shift()!.toLowerCase();
    const tag = word === 'foreach' ? 'for' : 'if';
    const head =
      word === 'else' ? word : tag === 'for' ? loop(enclosed(rest)) : `${word} ${expression(enclosed(rest))}`;
    if (rest[0] === '{') this.#braces.push(tag);
    if (rest[0] === '{' || rest[0] === ':') return (rest.shift(), `{% ${head} %}`);
    // With no braces, the body is the next statement.
    if (rest.length === 0 || /^(?:if|foreach)$/i.test(rest[0]!)) throw new NotSimple();
    const body = this.#statement(rest);
    return `{% ${head} %}${body}${ending(tag, rest)}`;
  }
}

/** What closes a body, unless an `else` goes on with it. One with a colon belongs to an `if (…):` further out. */
function ending(tag: 'if' | 'for', rest: string[]): string {
  const hasElse = tag === 'if' && /^else(?:if)?$/i.test(rest[0] ?? '');
  const afterHead = rest[1] === '(' ? findOutside(rest, [')'], 2) + 1 : 1;
  return hasElse && rest[afterHead] !== ':' ? '' : `{% end${tag} %}`;
}

/** `$rows as $key => $row` */
function loop(tokens: string[]): string {
  const as = findOutside(tokens, ['as', 'AS']);
  const names = splitOutside(tokens.slice(as + 1), '=>');
  if (names.some((name) => name.length !== 1)) throw new NotSimple();
  return `for ${names.map(expression).join(', ')} in ${expression(tokens.slice(0, as))}`;
}

/** A statement with no body. */
function simple(tokens: string[]): string {
  const word = tokens[0]!.toLowerCase();
  if (word === 'echo' || word === 'print')
    return splitOutside(tokens.slice(1), ',')
      .map((value) => `{{ ${expression(value)} }}`)
      .join('');
  if (tokens.length === 1 && (word === 'break' || word === 'continue')) return `{% ${word} %}`;
  if (tokens.length === 1 && ENDINGS.has(word)) return ENDINGS.get(word)!;
  const step = [word, tokens.at(-1)].find((token) => token === '++' || token === '--');
  if (step) return `{% set ${expression(tokens.filter((token) => token !== step))} ${step[0]}= 1 %}`;
  const at = findOutside(tokens, ASSIGNMENTS);
  if (at < tokens.length) return assignment(tokens.slice(0, at), tokens[at]!, tokens.slice(at + 1));
  if (!word.startsWith('$') && tokens[1] !== '::') throw new NotSimple();
  return `{% do ${expression(tokens)} %}`;
}

function assignment(left: string[], operator: string, right: string[]): string {
  // PHP assigns before it gets to these.
  if (findOutside(right, ['and', 'or', 'AND', 'OR']) < right.length) throw new NotSimple();
  const [target, value] = [expression(left), expression(right)];
  if (operator !== '.=') return `{% set ${target} ${operator} ${value} %}`;
  return `{% set ${target} = ${target} ~ ${right.length > 1 ? `(${value})` : value} %}`;
}
