import type { Source } from '../errors/source.js';
import { locate, VoltError } from '../errors/volt-error.js';
import { pastLimit } from '../limits.js';
import {
  positionOf,
  type ArithmeticOperator,
  type Assignment,
  type Expression,
  type Statement,
} from './ast.js';
import { ASSIGNMENTS, BodyReader, type Tag } from './body-reader.js';
import { parseFor, parseIf, parseSwitch } from './control-tags.js';
import { parseExpression, parseTarget } from './expressions.js';
import { parseCall, parseMacro, parseSlot } from './macro-tags.js';
import { Tokens, type SyntaxOptions } from './tokens.js';

/** Checks syntax only: functions, filters and files may be unknown. */
export function parse(source: Source, options: SyntaxOptions): Statement[] {
  const start = { source, offset: 0 };
  if (source.text.length > options.limits.sourceSize) {
    throw pastLimit('The source size is too large', 'sourceSize', options.limits).at(start);
  }
  try {
    return new BodyReader(new Tokens(source, options), parseTag).statements([]).body;
  } catch (error) {
    throw error instanceof VoltError ? error : locate(error, start);
  }
}

function parseTag(reader: BodyReader, tag: Tag): Statement | undefined {
  const { tokens } = reader;
  const at = positionOf(tag);
  switch (tag.name) {
    case 'if':
      return parseIf(reader, tag);
    case 'for':
      return parseFor(reader, tag);
    case 'switch':
      return parseSwitch(reader, tag);
    case 'macro':
      return parseMacro(reader, tag);
    case 'block':
      return parseBlock(reader, tag);
    case 'set':
      return parseSet(reader, tag);
    case 'slot':
      return parseSlot(reader, tag);
    case 'push': {
      const stack = parseExpression(tokens);
      return { type: 'Push', stack, once: tokens.accept('once'), body: reader.body(tag).body, ...at };
    }
    case 'do':
      return { type: 'Do', expr: parseExpression(tokens), ...at };
    case 'break':
      reader.requireInside(tag, 'for', 'switch');
      return { type: 'Break', ...at };
    case 'continue':
      reader.requireInside(tag, 'for');
      return { type: 'Continue', ...at };
    case 'return':
      reader.requireInside(tag, 'macro');
      return { type: 'Return', expr: optionalExpression(tokens), ...at };
    case 'call':
      return parseCall(reader, tag);
    case 'extends':
      if (reader.open.length > 0) throw tokens.error('"extends" cannot stand inside another tag', tag);
      if (reader.extends) throw tokens.error('A template can have only one "extends"', tag);
      reader.extends = true;
      return { type: 'Extends', parent: parseExpression(tokens), ...at };
    case 'include': {
      const template = parseExpression(tokens);
      return {
        type: 'Include',
        template,
        params: tokens.accept('with') ? parseExpression(tokens) : undefined,
        ...at,
      };
    }
    case 'autoescape': {
      const enabled = tokens.accept('true');
      if (!enabled && !tokens.accept('false')) throw tokens.unexpected('true or false');
      return { type: 'Autoescape', enabled, body: reader.body(tag).body, ...at };
    }
    case 'cache': {
      const key = parseExpression(tokens);
      return {
        type: 'Cache',
        key,
        lifetime: optionalExpression(tokens),
        body: reader.body(tag).body,
        ...at,
      };
    }
    case 'verbatim':
      throw tokens.unexpected('"%}"');
    case 'default':
      // Phalcon documents that a stray default prints nothing.
      if (reader.open.at(-1)?.name !== 'switch') return undefined;
      throw tokens.error('A "switch" can have only one "default"', tag);
    default:
      throw tokens.error(reader.misplaced(tag.name), tag);
  }
}

function optionalExpression(tokens: Tokens): Expression | undefined {
  return tokens.symbol() === '%}' ? undefined : parseExpression(tokens);
}

function parseBlock(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const { value: name } = tokens.name("the block's name");
  if (reader.open.some((open) => open.name === 'macro'))
    throw tokens.error('A macro cannot hold a "block"', tag);
  const { body } = reader.body(tag);
  reader.repeatedName(tag, name);
  return { type: 'Block', name, body, ...positionOf(tag) };
}

function parseSet(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const assignments: Assignment[] = [];
  do {
    const target = parseTarget(tokens);
    if (assignments.length === 0 && tokens.symbol() === '%}')
      return { type: 'Capture', target, body: reader.body(tag).body, ...positionOf(tag) };
    if (!ASSIGNMENTS.includes(tokens.symbol())) throw tokens.unexpected('"="');
    const operator = (tokens.next().value.slice(0, -1) || undefined) as ArithmeticOperator | undefined;
    assignments.push({ target, operator, value: parseExpression(tokens) });
  } while (tokens.accept(','));
  return { type: 'Set', assignments, ...positionOf(tag) };
}
