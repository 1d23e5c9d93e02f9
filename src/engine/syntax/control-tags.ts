import { positionOf, type Statement } from './ast.js';
import { DIVIDERS, type BodyReader, type Tag } from './body-reader.js';
import { parseExpression, parseVariableName } from './expressions.js';

export function parseIf(reader: BodyReader, tag: Tag): Statement {
  const branches = [];
  for (let part = 'if'; part !== 'endif';) {
    const test = part === 'else' ? undefined : parseExpression(reader.tokens);
    if (!test && reader.tokens.symbol() === 'if') {
      throw reader.tokens.error('Unexpected "else if": write "elseif"', reader.tokens.peek());
    }
    const { body, stop } = reader.body(tag, test && DIVIDERS.get('if'));
    branches.push({ test, body });
    part = stop;
  }
  return { type: 'If', branches, ...positionOf(tag) };
}

export function parseFor(reader: BodyReader, tag: Tag): Statement {
  const { tokens } = reader;
  const first = parseVariableName(tokens);
  const names = tokens.accept(',') ? { key: first, value: parseVariableName(tokens) } : { value: first };
  tokens.expect('in');
  const iterable = parseExpression(tokens);
  const condition = tokens.accept('if') ? parseExpression(tokens) : undefined;
  const { body, stop } = reader.body(tag, DIVIDERS.get('for'));
  const afterLoop = { ...tag, ended: true };
  const otherwise = stop === 'endfor' ? [] : reader.body(afterLoop).body;
  return { type: 'For', ...names, iterable, condition, body, otherwise, ...positionOf(tag) };
}

export function parseSwitch(reader: BodyReader, tag: Tag): Statement {
  const subject = parseExpression(reader.tokens);
  let dividers = DIVIDERS.get('switch');
  let section = reader.body(tag, dividers);
  const stray = section.body.find((node) => node.type !== 'Text' || node.text.trim() !== '');
  if (stray) throw reader.tokens.error('Nothing can stand between "switch" and its first "case"', stray);
  const cases = [];
  while (section.stop !== 'endswitch') {
    const test = section.stop === 'case' ? parseExpression(reader.tokens) : undefined;
    if (!test) dividers = ['case'];
    section = reader.body(tag, dividers);
    cases.push({ test, body: section.body });
  }
  return { type: 'Switch', subject, cases, ...positionOf(tag) };
}
