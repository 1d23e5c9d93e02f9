import {
  positionOf,
  targetOf,
  type Argument,
  type ArrayItem,
  type BinaryOperator,
  type Expression,
  type Position,
  type Target,
} from './ast.js';
import type { Tokens } from './tokens.js';

/** Binary operators, loosest first. `? :` is looser than all of them; unary operators and `**` are tighter. */
const LEVELS = [
  ['..'],
  ['or'],
  ['and'],
  ['in', 'not in'],
  ['==', '!=', '<>', '===', '!==', 'is'],
  ['<', '<=', '>', '>='],
  ['~'],
  ['+', '-'],
  ['*', '/', '//', '%'],
];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((op) => [op, level] as const)));
const CONSTANTS = new Map<string, boolean | null>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const RESERVED = new Set(['and', 'or', 'not', 'in', 'is', 'this', ...CONSTANTS.keys()]);

export function parseExpression(tokens: Tokens): Expression {
  tokens.descend(tokens.peek());
  const node = conditional(tokens);
  tokens.depth--;
  return node;
}

/** `name`, `name.attribute` or `name[key]`, to any depth. */
export function parseTarget(tokens: Tokens): Target {
  const variable = primary(tokens);
  return toTarget(tokens, tokens.symbol() === '|' ? variable : postfix(tokens, variable));
}

export function parseVariableName(tokens: Tokens): string {
  if (RESERVED.has(tokens.symbol())) throw tokens.unexpected('a variable name');
  return tokens.name('a variable name').value;
}

function conditional(tokens: Tokens): Expression {
  const left = binary(tokens, 0);
  const operator = tokens.symbol();
  if (operator !== '?' && operator !== '?:' && operator !== '??') return left;
  const at = positionOf(tokens.next());
  if (operator === '?' && !tokens.accept(':')) {
    const consequent = parseExpression(tokens);
    tokens.expect(':');
    return { type: 'Conditional', test: left, consequent, alternate: parseExpression(tokens), ...at };
  }
  return {
    type: 'Fallback',
    operator: operator === '??' ? '??' : '?:',
    left,
    right: parseExpression(tokens),
    ...at,
  };
}

function binaryOperator(tokens: Tokens): string {
  const symbol = tokens.symbol();
  return symbol === 'not' && tokens.symbol(1) === 'in' ? 'not in' : symbol;
}

function binary(tokens: Tokens, lowest: number): Expression {
  const { depth } = tokens;
  let left = unary(tokens);
  while ((PRECEDENCE.get(binaryOperator(tokens)) ?? -1) >= lowest) left = infix(tokens, left);
  tokens.depth = depth;
  return left;
}

function infix(tokens: Tokens, left: Expression): Expression {
  const operator = binaryOperator(tokens);
  const tighter = (PRECEDENCE.get(operator) ?? 0) + 1;
  const at = positionOf(tokens.next());
  tokens.descend(at);
  switch (operator) {
    case '~': {
      const parts = [left];
      do parts.push(binary(tokens, tighter));
      while (tokens.accept('~'));
      return { type: 'Concat', parts, ...at };
    }
    case 'is': {
      const negated = tokens.accept('not');
      return { type: 'Is', left, negated, right: binary(tokens, tighter), ...at };
    }
    case 'and':
    case 'or':
      return { type: 'Logical', operator, left, right: binary(tokens, tighter), ...at };
    case '..':
      // 'a'..'e'|join takes the range, where 0..list|length takes the list.
      if (['number', 'string'].includes(tokens.peek().kind) && tokens.symbol(1) === '|') {
        return postfix(tokens, { type: 'Binary', operator, left, right: primary(tokens), ...at });
      }
      break;
    case 'not in':
      tokens.next();
      break;
  }
  const canonical = (operator === '<>' ? '!=' : operator) as BinaryOperator;
  return { type: 'Binary', operator: canonical, left, right: binary(tokens, tighter), ...at };
}

function unary(tokens: Tokens): Expression {
  const symbol = tokens.symbol();
  if (symbol !== '-' && symbol !== '+' && symbol !== 'not' && symbol !== '!') return power(tokens);
  const at = positionOf(tokens.next());
  tokens.descend(at);
  let operand = unary(tokens);
  if (symbol === '-' || symbol === '+') return { type: 'Unary', operator: symbol, operand, ...at };
  if (['is', 'in', 'not in'].includes(binaryOperator(tokens))) operand = infix(tokens, operand);
  return { type: 'Unary', operator: 'not', operand, ...at };
}

function power(tokens: Tokens): Expression {
  const left = postfix(tokens, primary(tokens));
  if (tokens.symbol() !== '**') return left;
  const at = positionOf(tokens.next());
  tokens.descend(at);
  return { type: 'Binary', operator: '**', left, right: unary(tokens), ...at };
}

function postfix(tokens: Tokens, node: Expression): Expression {
  const { depth } = tokens;
  for (let next = suffix(tokens, node); next; next = suffix(tokens, node)) tokens.descend((node = next));
  tokens.depth = depth;
  return node;
}

function suffix(tokens: Tokens, node: Expression): Expression | undefined {
  const symbol = tokens.symbol();
  switch (symbol) {
    case '.': {
      tokens.next();
      if (tokens.peek().kind === 'number') {
        const index = primary(tokens);
        return { type: 'Index', object: node, index, ...positionOf(index) };
      }
      const name = tokens.name('an attribute name');
      return { type: 'Attribute', object: node, name: name.value, ...positionOf(name) };
    }
    case '[':
      return subscript(tokens, node, positionOf(tokens.next()));
    case '(':
      // In {% cache 'key' (60 * 60) %} the bracket starts the lifetime.
      if (node.type === 'Literal' || node.type === 'Concat') return undefined;
      return { type: 'Call', callee: node, args: callArguments(tokens), ...positionOf(node) };
    case '|': {
      tokens.next();
      const name = tokens.name('a filter name');
      const args = tokens.symbol() === '(' ? callArguments(tokens) : [];
      return { type: 'Filter', input: node, name: name.value, args, ...positionOf(name) };
    }
    case '++':
    case '--':
      return {
        type: 'Update',
        operator: symbol,
        target: toTarget(tokens, node),
        ...positionOf(tokens.next()),
      };
    default:
      return undefined;
  }
}

/** `[index]`, or `[from:to]` with either end left out. */
function subscript(tokens: Tokens, object: Expression, at: Position): Expression {
  const from = tokens.symbol() === ':' ? undefined : parseExpression(tokens);
  if (from && tokens.accept(']')) return { type: 'Index', object, index: from, ...at };
  if (!tokens.accept(':')) throw tokens.unexpected('"]"');
  const to = tokens.symbol() === ']' ? undefined : parseExpression(tokens);
  tokens.expect(']');
  return { type: 'Slice', object, from, to, ...at };
}

function primary(tokens: Tokens): Expression {
  const token = tokens.peek();
  const symbol = tokens.symbol();
  const at = positionOf(token);
  const constant = CONSTANTS.get(symbol);
  if (token.kind === 'string') {
    const { value, written } = tokens.next();
    return written === undefined
      ? { type: 'Literal', value, ...at }
      : { type: 'Literal', value, written, ...at };
  }
  if (token.kind === 'number') return { type: 'Literal', value: Number(tokens.next().value), ...at };
  if (constant !== undefined) {
    tokens.next();
    return { type: 'Literal', value: constant, ...at };
  }
  if (token.kind === 'name' && (symbol === 'this' || !RESERVED.has(symbol))) {
    return { type: 'Name', name: tokens.next().value, ...at };
  }
  if (tokens.accept('[')) return { type: 'Array', items: items(tokens, ']'), ...at };
  if (tokens.accept('{')) return { type: 'Array', items: items(tokens, '}'), ...at };
  if (!tokens.accept('(')) throw tokens.unexpected('an expression');
  const inner = parseExpression(tokens);
  tokens.expect(')');
  return inner;
}

function items(tokens: Tokens, closer: string): ArrayItem[] {
  const list: ArrayItem[] = [];
  while (!tokens.accept(closer)) {
    const { kind, value } = tokens.peek();
    const bareKey = kind === 'name' && tokens.symbol(1) === ':';
    const first: Expression = bareKey
      ? { type: 'Literal', value, ...positionOf(tokens.next()) }
      : parseExpression(tokens);
    list.push(tokens.accept(':') ? { key: first, expr: parseExpression(tokens) } : { expr: first });
    if (!tokens.accept(',') && tokens.symbol() !== closer) throw tokens.unexpected(`"," or "${closer}"`);
  }
  return list;
}

function callArguments(tokens: Tokens): Argument[] {
  tokens.expect('(');
  return items(tokens, ')').map(({ key, expr }) => {
    if (!key) return { expr };
    if (key.type === 'Literal' && typeof key.value === 'string') return { name: key.value, expr };
    throw tokens.error("An argument's name must be a plain string", key);
  });
}

function toTarget(tokens: Tokens, node: Expression): Target {
  const target = targetOf(node);
  if (target) return target;
  while (node.type === 'Attribute' || node.type === 'Index') node = node.object;
  throw tokens.error('Only a variable, an attribute or an item can be assigned to', node);
}
