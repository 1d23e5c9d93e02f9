import { positionOf, type Parameter, type Statement } from './ast.js';
import type { BodyReader, Tag } from './body-reader.js';
import { parseExpression, parseVariableName } from './expressions.js';
import type { Tokens } from './tokens.js';

export function parseMacro(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const name = tokens.name("the macro's name");
  if (reader.macros.has(name.value)) throw tokens.error(`The macro "${name.value}" is already defined`, name);
  reader.macros.add(name.value);
  const params = new Map<string, Parameter>();
  tokens.expect('(');
  while (!tokens.accept(')')) {
    const at = tokens.peek();
    const param = parseVariableName(tokens);
    if (params.has(param)) throw tokens.error(`The parameter "${param}" is named twice`, at);
    params.set(param, { name: param, default: tokens.accept('=') ? parseExpression(tokens) : undefined });
    if (!tokens.accept(',') && tokens.symbol() !== ')') throw tokens.unexpected('"," or ")"');
  }
  const { body } = reader.body(tag);
  return { type: 'Macro', name: name.value, params: [...params.values()], body, ...positionOf(tag) };
}

export function parseCall(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const params = callParameters(tokens);
  const call = parseExpression(tokens);
  if (call.type !== 'Call' || call.callee.type !== 'Name') {
    throw tokens.error('"call" needs a macro call, as in {% call card() %}', call);
  }
  const { body } = reader.body(tag);
  const slots = body.filter((node) => node.type === 'Slot');
  const twice = slots.find(({ name }, index) => slots.findIndex((slot) => slot.name === name) < index);
  if (twice) throw tokens.error(`The slot "${twice.name}" is filled twice`, twice);
  return { type: 'CallBlock', call, ...(params && { params }), body, ...positionOf(tag) };
}

/** The names in `{% call(key, item) list(rows) %}`. A bracket with no name after it starts the call itself. */
function callParameters(tokens: Tokens): string[] | undefined {
  if (tokens.symbol() !== '(') return undefined;
  let end = 1;
  while (tokens.peek(end).kind === 'name' || tokens.symbol(end) === ',') end++;
  if (tokens.symbol(end) !== ')' || tokens.peek(end + 1).kind !== 'name') return undefined;
  tokens.next();
  const names: string[] = [];
  while (!tokens.accept(')')) {
    const at = tokens.peek();
    const name = parseVariableName(tokens);
    if (names.includes(name)) throw tokens.error(`The parameter "${name}" is named twice`, at);
    names.push(name);
    if (tokens.symbol() !== ')') tokens.expect(',');
  }
  return names;
}

export function parseSlot(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const open = reader.open.at(-1)?.name;
  if (open !== 'call') {
    const within = reader.open.findLast(({ name }) => name === 'call' || name === 'macro')?.name;
    let advice = open === 'if' ? ': put the condition inside it' : '';
    if (within === 'macro') advice = ": a macro prints a slot with {{ slot('title') }}";
    throw tokens.error(`"slot" must stand directly inside a "call"${advice}`, tag);
  }
  const name = tokens.peek().kind === 'string' ? tokens.next() : tokens.name("the slot's name");
  const { body } = reader.body(tag);
  reader.repeatedName(tag, name.value);
  return { type: 'Slot', name: name.value, body, ...positionOf(tag) };
}
