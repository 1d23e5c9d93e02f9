import { findOutside, splitOutside } from './tokens.js';

/** The PHP has no plain counterpart in Volt. */
export class NotSimple extends Error {}

const SPACED = new Map<string, string>([
  ...'== != === !== <> < > <= >= * ** / % ? : ?? and or'.split(' ').map((same) => [same, same] as const),
  ['.', '~'],
  ['&&', 'and'],
  ['||', 'or'],
]);
const TESTS = new Map([
  ['isset', 'defined'],
  ['empty', 'empty'],
]);
const KEYWORDS =
  /^(?:new|function|fn|match|clone|instanceof|include|require|print|list|xor|exit|die)(?:_once)?$/i;
/** A variable of this name means something else in Volt. */
const TAKEN = /^\$(?:and|or|not|in|is|loop|this|true|false|null)$/i;
const CAST = /^(?:int|integer|float|double|string|bool|boolean|array|object)$/i;
const NAME = /^[\\\p{L}_]/u;

/** The Volt for a PHP expression. The two rank their operators alike, so this goes token by token. */
export function expression(tokens: string[]): string {
  // The exceptions: `a ?? b ? c : d`, and PHP's words, which rank below its signs.
  const has = (...operators: string[]): boolean => findOutside(tokens, operators) < tokens.length;
  if (tokens.length === 0 || (has('??') && has('?')) || (has('and', 'or') && has('&&', '||', '?', '??')))
    throw new NotSimple();
  const rest = [...tokens];
  const parts: string[] = [];
  while (rest.length > 0) {
    // Two signs in a row must not become `--`.
    while (['!', '-', '+'].includes(rest[0]!))
      parts.push((parts.at(-1) === rest[0] ? ' ' : '') + rest.shift()!.replace('!', 'not '));
    const test = TESTS.get(rest[0]?.toLowerCase() ?? '');
    parts.push(test ? tested(rest, test, parts) : operand(rest));
    if (rest.length > 0) parts.push(` ${operator(rest)} `);
  }
  return parts.join('');
}

function operator(rest: string[]): string {
  const token = rest.shift()!.toLowerCase();
  if (token === '?' && rest[0] === ':') return token + rest.shift()!;
  const volt = token === '+' || token === '-' ? token : SPACED.get(token);
  if (volt === undefined || rest.length === 0) throw new NotSimple();
  return volt;
}

/** Takes the brackets at the start, and gives what they hold. */
export function enclosed(rest: string[], opener = '('): string[] {
  const end = findOutside(rest, [opener === '(' ? ')' : ']'], 1);
  if (rest[0] !== opener || end === rest.length) throw new NotSimple();
  return rest.splice(0, end + 1).slice(1, -1);
}

/** `isset($a)` is `a is defined`, and `!isset($a)` is `a is not defined`. */
function tested(rest: string[], test: string, before: string[]): string {
  rest.shift();
  const subjects = splitOutside(enclosed(rest), ',');
  const isNegated = subjects.length === 1 && before.at(-1) === 'not ' && before.pop();
  const volt = subjects
    .map((subject) => `${whole(subject)} is ${isNegated ? 'not ' : ''}${test}`)
    .join(' and ');
  const standsAlone = [before.at(-1)?.trim(), rest[0]].every(
    (next) => !next || /^(?:and|or|&&|\|\||\?)$/.test(next),
  );
  return standsAlone && subjects.length === 1 ? volt : `(${volt})`;
}

/** An expression, in brackets if it has an operator. */
function whole(tokens: string[]): string {
  const rest = [...tokens];
  const volt = operand(rest);
  return rest.length === 0 ? volt : `(${expression(tokens)})`;
}

function items(tokens: string[]): string {
  return splitOutside(tokens, ',')
    .filter((item) => item.length > 0)
    .map((item) => {
      const [first, second] = splitOutside(item, '=>') as [string[], string[]?];
      if (!second) return expression(first);
      // In Volt a bare name before the colon is the key itself.
      return `${/^['"\d]/.test(first[0] ?? '') && first.length === 1 ? expression(first) : `(${expression(first)})`}: ${expression(second)}`;
    })
    .join(', ');
}

/** A value with its members, items and calls. */
function operand(rest: string[]): string {
  // Volt would take `$name(…)` for the function of that name.
  if (rest[0]?.startsWith('$') && rest[1] === '(') throw new NotSimple();
  let volt = primary(rest);
  for (;;) {
    if (rest[0] === '->' && NAME.test(rest[1] ?? '')) volt += `.${rest.splice(0, 2)[1]}`;
    else if (rest[0] === '[') volt += `[${expression(enclosed(rest, '['))}]`;
    else if (rest[0] === '(' && !volt.startsWith('(')) volt += `(${items(enclosed(rest))})`;
    else return volt;
  }
}

function primary(rest: string[]): string {
  if (rest[0] === '(' && rest[2] === ')' && CAST.test(rest[1]!)) throw new NotSimple();
  if (rest[0] === '(') return `(${expression(enclosed(rest))})`;
  if (rest[0] === '[') return `[${items(enclosed(rest, '['))}]`;
  const token = rest.shift() ?? '';
  if (token === '$this' && rest[0] === '->') return member(rest);
  if (token.startsWith('$') && token.length > 1) return variable(token);
  if (/^0[0-7]+$/.test(token)) return String(parseInt(token, 8));
  if (/^(?:\d|'.)/s.test(token)) return token;
  if (/^"./s.test(token)) return doubleQuoted(token);
  if (!NAME.test(token) || KEYWORDS.test(token) || /^__[A-Z]+__$/.test(token)) throw new NotSimple();
  if (/^(?:true|false|null)$/i.test(token)) return token.toLowerCase();
  if (token.toLowerCase() === 'array') return `[${items(enclosed(rest))}]`;
  return named(token.replace(/^\\/, ''), rest);
}

function variable(token: string): string {
  if (TAKEN.test(token)) throw new NotSimple();
  return token.slice(1);
}

/** `$this->url` is the service, whose name alone will do before a dot. `$this->getContent()` is `content()`. */
function member(rest: string[]): string {
  const [, name = ''] = rest.splice(0, 2);
  if (!NAME.test(name)) throw new NotSimple();
  if (rest[0] !== '(') return rest[0] === '->' ? name : `this.${name}`;
  if (name !== 'getContent' && name !== 'partial') throw new NotSimple();
  return name === 'partial' ? name : 'content';
}

/** A function, a constant, or a member of a class. Of static methods, only Phalcon's tag helpers are within reach. */
function named(name: string, rest: string[]): string {
  const inner = rest[0] === '::' ? (rest.splice(0, 2)[1] ?? '') : undefined;
  if (inner !== undefined && !NAME.test(inner)) throw new NotSimple();
  if (rest[0] !== '(') return `constant('${name}${inner ? `::${inner}` : ''}')`;
  if (inner === undefined ? name.includes('\\') : !/^(?:Phalcon\\)?Tag$/.test(name)) throw new NotSimple();
  return inner === undefined ? name : `tag.${inner}`;
}

/** Its variables are joined in, and its line breaks become `PHP_EOL`. */
function doubleQuoted(token: string): string {
  const pieces = token.slice(1, -1).split(/(\\.|\{\$\w+\}|\$\w+(?!\w|->|\[))/s);
  const parts: string[] = [];
  let text = '';
  const flush = (): unknown => text && parts.push(`'${text.replace(/['\\]/g, '\\$&')}'`);
  for (const [at, piece] of pieces.entries()) {
    if (at % 2 === 0 && /\$[\p{L}_{]/u.test(piece)) throw new NotSimple();
    if (at % 2 === 0 || /^\\["\\$]$/.test(piece) || /^\$\d/.test(piece)) {
      text += at % 2 === 0 ? piece : piece.replace(/^\\/, '');
      continue;
    }
    if (piece.startsWith('\\') && piece !== '\\n') throw new NotSimple();
    flush();
    text = '';
    parts.push(piece === '\\n' ? "constant('PHP_EOL')" : variable(piece.replace(/[{}]/g, '')));
  }
  flush();
  return parts.length > 1 ? `(${parts.join(' ~ ')})` : (parts[0] ?? "''");
}
