import { hintOrSlip } from '../errors/advice.js';
import { TAGS as TAG_HINTS } from '../errors/hints.js';
import type { Source } from '../errors/source.js';
import { locate, VoltError } from '../errors/volt-error.js';
import { pastLimit } from '../limits.js';
import {
  positionOf,
  type ArithmeticOperator,
  type Assignment,
  type Expression,
  type Parameter,
  type Position,
  type Statement,
} from './ast.js';
import { parseExpression, parseTarget, parseVariableName } from './expressions.js';
import { Tokens, type SyntaxOptions } from './tokens.js';

/** Tags that hold a body, each with the tags that may divide it. */
const DIVIDERS = new Map<string, string[]>([
  ['if', ['elseif', 'else']],
  ['for', ['else', 'elsefor']],
  ['switch', ['case', 'default']],
  ...['macro', 'call', 'block', 'autoescape', 'cache', 'verbatim', 'set', 'slot', 'push'].map(
    (tag): [string, string[]] => [tag, []],
  ),
]);
const OWNERS = new Map(
  [...DIVIDERS]
    .reverse()
    .flatMap(([tag, dividers]) => [...dividers, `end${tag}`].map((part) => [part, tag] as const)),
);
const TAGS = [
  ...DIVIDERS.keys(),
  ...OWNERS.keys(),
  'do',
  'break',
  'continue',
  'return',
  'extends',
  'include',
];
/** Their bodies run apart from the tags around them, so no jump can leave them. */
const BARRIERS = ['macro', 'call', 'block', 'cache', 'set', 'slot', 'push'];
const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/='];

interface Tag extends Position {
  name: string;
}

/** Checks syntax only: functions, filters and files may be unknown. */
export function parse(source: Source, options: SyntaxOptions): Statement[] {
  const start = { source, offset: 0 };
  if (source.text.length > options.limits.sourceSize) {
    throw pastLimit('The source size is too large', 'sourceSize', options.limits).at(start);
  }
  try {
    return new Parser(new Tokens(source, options)).template();
  } catch (error) {
    throw error instanceof VoltError ? error : locate(error, start);
  }
}

class Parser {
  readonly #tokens: Tokens;
  readonly #open: Tag[] = [];
  readonly #macros = new Set<string>();
  #extends = false;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  template(): Statement[] {
    return this.#statements([]).body;
  }

  /** Reads up to one of `stops`, and leaves the rest of that tag unread. */
  #statements(stops: string[]): { body: Statement[]; stop: string } {
    const tokens = this.#tokens;
    const body: Statement[] = [];
    for (let token = tokens.next(); token.kind !== 'end'; token = tokens.next()) {
      if (token.kind === 'text') {
        body.push({ type: 'Text', text: token.value, ...positionOf(token) });
      } else if (token.value === '{{') {
        body.push({ type: 'Output', expr: parseExpression(tokens), ...positionOf(token) });
        tokens.expect('}}');
      } else if (!tokens.accept('%}')) {
        const word = tokens.name('a tag name');
        const name = word.value.toLowerCase();
        if (stops.includes(name)) return { body, stop: name };
        const statement = this.#statement({ name, ...positionOf(word) });
        tokens.expect('%}');
        if (statement) body.push(statement);
      }
    }
    const open = this.#open.at(-1);
    if (open?.name === 'set')
      throw tokens.error('This "set" has no "=", and is never closed with {% endset %}', open);
    if (open) throw tokens.error(`This "${open.name}" is never closed with {% end${open.name} %}`, open);
    return { body, stop: '' };
  }

  /** Closes the tag being read, and reads the body that follows it. */
  #body(tag: Tag, dividers: string[] = []): { body: Statement[]; stop: string } {
    this.#tokens.expect('%}');
    this.#tokens.descend(tag);
    this.#open.push(tag);
    const section = this.#statements([...dividers, `end${tag.name}`]);
    this.#open.pop();
    this.#tokens.depth--;
    return section;
  }

  #statement(tag: Tag): Statement | undefined {
    const tokens = this.#tokens;
    const at = positionOf(tag);
    switch (tag.name) {
      case 'if':
        return this.#if(tag);
      case 'for':
        return this.#for(tag);
      case 'switch':
        return this.#switch(tag);
      case 'macro':
        return this.#macro(tag);
      case 'block':
        return this.#block(tag);
      case 'set':
        return this.#set(tag);
      case 'slot':
        return this.#slot(tag);
      case 'push': {
        const stack = parseExpression(tokens);
        return { type: 'Push', stack, once: tokens.accept('once'), body: this.#body(tag).body, ...at };
      }
      case 'do':
        return { type: 'Do', expr: parseExpression(tokens), ...at };
      case 'break':
        this.#requireInside(tag, 'for', 'switch');
        return { type: 'Break', ...at };
      case 'continue':
        this.#requireInside(tag, 'for');
        return { type: 'Continue', ...at };
      case 'return':
        this.#requireInside(tag, 'macro');
        return { type: 'Return', expr: this.#optionalExpression(), ...at };
      case 'call':
        return this.#call(tag);
      case 'extends':
        if (this.#open.length > 0) throw tokens.error('"extends" cannot stand inside another tag', tag);
        if (this.#extends) throw tokens.error('A template can have only one "extends"', tag);
        this.#extends = true;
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
        return { type: 'Autoescape', enabled, body: this.#body(tag).body, ...at };
      }
      case 'cache': {
        const key = parseExpression(tokens);
        return {
          type: 'Cache',
          key,
          lifetime: this.#optionalExpression(),
          body: this.#body(tag).body,
          ...at,
        };
      }
      case 'verbatim':
        throw tokens.unexpected('"%}"');
      case 'default':
        // Phalcon documents that a stray default prints nothing.
        if (this.#open.at(-1)?.name !== 'switch') return undefined;
        throw tokens.error('A "switch" can have only one "default"', tag);
      default:
        throw tokens.error(this.#misplaced(tag.name), tag);
    }
  }

  #misplaced(name: string): string {
    const owner = OWNERS.get(name);
    const open = this.#open.at(-1);
    // {% total = 1 %} lacks its "set".
    const meant = ASSIGNMENTS.includes(this.#tokens.symbol()) ? 'assign' : name;
    if (!owner) return `Unknown tag "${name}"${hintOrSlip(TAG_HINTS, meant, TAGS)}`;
    if (!open) return `Unexpected "${name}" with no "${owner}" open`;
    return `Unexpected "${name}": the "${open.name}" on line ${open.line} needs {% end${open.name} %} first`;
  }

  #optionalExpression(): Expression | undefined {
    return this.#tokens.symbol() === '%}' ? undefined : parseExpression(this.#tokens);
  }

  #requireInside(tag: Tag, ...owners: string[]): void {
    const nearest = this.#open.findLast(
      (open) => BARRIERS.includes(open.name) || (owners.includes(open.name) && !('ended' in open)),
    );
    if (nearest && owners.includes(nearest.name)) return;
    const within = nearest ? `, within the same "${nearest.name}"` : '';
    throw this.#tokens.error(`"${tag.name}" must be inside a "${owners.join('" or a "')}"${within}`, tag);
  }

  #if(tag: Tag): Statement {
    const branches = [];
    for (let part = 'if'; part !== 'endif';) {
      const test = part === 'else' ? undefined : parseExpression(this.#tokens);
      if (!test && this.#tokens.symbol() === 'if') {
        throw this.#tokens.error('Unexpected "else if": write "elseif"', this.#tokens.peek());
      }
      const { body, stop } = this.#body(tag, test && DIVIDERS.get('if'));
      branches.push({ test, body });
      part = stop;
    }
    return { type: 'If', branches, ...positionOf(tag) };
  }

  #for(tag: Tag): Statement {
    const tokens = this.#tokens;
    const first = parseVariableName(tokens);
    const names = tokens.accept(',') ? { key: first, value: parseVariableName(tokens) } : { value: first };
    tokens.expect('in');
    const iterable = parseExpression(tokens);
    const condition = tokens.accept('if') ? parseExpression(tokens) : undefined;
    const { body, stop } = this.#body(tag, DIVIDERS.get('for'));
    const afterLoop = { ...tag, ended: true };
    const otherwise = stop === 'endfor' ? [] : this.#body(afterLoop).body;
    return { type: 'For', ...names, iterable, condition, body, otherwise, ...positionOf(tag) };
  }

  #switch(tag: Tag): Statement {
    const subject = parseExpression(this.#tokens);
    let dividers = DIVIDERS.get('switch');
    let section = this.#body(tag, dividers);
    const stray = section.body.find((node) => node.type !== 'Text' || node.text.trim() !== '');
    if (stray) throw this.#tokens.error('Nothing can stand between "switch" and its first "case"', stray);
    const cases = [];
    while (section.stop !== 'endswitch') {
      const test = section.stop === 'case' ? parseExpression(this.#tokens) : undefined;
      if (!test) dividers = ['case'];
      section = this.#body(tag, dividers);
      cases.push({ test, body: section.body });
    }
    return { type: 'Switch', subject, cases, ...positionOf(tag) };
  }

  #macro(tag: Tag): Statement {
    const tokens = this.#tokens;
    const name = tokens.name("the macro's name");
    if (this.#macros.has(name.value))
      throw tokens.error(`The macro "${name.value}" is already defined`, name);
    this.#macros.add(name.value);
    const params = new Map<string, Parameter>();
    tokens.expect('(');
    while (!tokens.accept(')')) {
      const at = tokens.peek();
      const param = parseVariableName(tokens);
      if (params.has(param)) throw tokens.error(`The parameter "${param}" is named twice`, at);
      params.set(param, { name: param, default: tokens.accept('=') ? parseExpression(tokens) : undefined });
      if (!tokens.accept(',') && tokens.symbol() !== ')') throw tokens.unexpected('"," or ")"');
    }
    const { body } = this.#body(tag);
    return { type: 'Macro', name: name.value, params: [...params.values()], body, ...positionOf(tag) };
  }

  #block(tag: Tag): Statement {
    const tokens = this.#tokens;
    const { value: name } = tokens.name("the block's name");
    if (this.#open.some((open) => open.name === 'macro'))
      throw tokens.error('A macro cannot hold a "block"', tag);
    const { body } = this.#body(tag);
    this.#repeatedName(tag, name);
    return { type: 'Block', name, body, ...positionOf(tag) };
  }

  /** The name in `{% endblock main %}`, which may be left out. */
  #repeatedName(tag: Tag, name: string): void {
    if (this.#tokens.peek().kind !== 'name') return;
    const closer = this.#tokens.next();
    if (closer.value !== name)
      throw this.#tokens.error(`This "end${tag.name}" closes "${name}", not "${closer.value}"`, closer);
  }

  #call(tag: Tag): Statement {
    const tokens = this.#tokens;
    const params = this.#callParameters();
    const call = parseExpression(tokens);
    if (call.type !== 'Call' || call.callee.type !== 'Name') {
      throw tokens.error('"call" needs a macro call, as in {% call card() %}', call);
    }
    const { body } = this.#body(tag);
    const slots = body.filter((node) => node.type === 'Slot');
    const twice = slots.find(({ name }, index) => slots.findIndex((slot) => slot.name === name) < index);
    if (twice) throw tokens.error(`The slot "${twice.name}" is filled twice`, twice);
    return { type: 'CallBlock', call, ...(params && { params }), body, ...positionOf(tag) };
  }

  /** The names in `{% call(key, item) list(rows) %}`. A bracket with no name after it starts the call itself. */
  #callParameters(): string[] | undefined {
    const tokens = this.#tokens;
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

  #slot(tag: Tag): Statement {
    const tokens = this.#tokens;
    const open = this.#open.at(-1)?.name;
    if (open !== 'call') {
      const within = this.#open.findLast(({ name }) => name === 'call' || name === 'macro')?.name;
      let advice = open === 'if' ? ': put the condition inside it' : '';
      if (within === 'macro') advice = ": a macro prints a slot with {{ slot('title') }}";
      throw tokens.error(`"slot" must stand directly inside a "call"${advice}`, tag);
    }
    const name = tokens.peek().kind === 'string' ? tokens.next() : tokens.name("the slot's name");
    const { body } = this.#body(tag);
    this.#repeatedName(tag, name.value);
    return { type: 'Slot', name: name.value, body, ...positionOf(tag) };
  }

  #set(tag: Tag): Statement {
    const tokens = this.#tokens;
    const assignments: Assignment[] = [];
    do {
      const target = parseTarget(tokens);
      if (assignments.length === 0 && tokens.symbol() === '%}')
        return { type: 'Capture', target, body: this.#body(tag).body, ...positionOf(tag) };
      if (!ASSIGNMENTS.includes(tokens.symbol())) throw tokens.unexpected('"="');
      const operator = (tokens.next().value.slice(0, -1) || undefined) as ArithmeticOperator | undefined;
      assignments.push({ target, operator, value: parseExpression(tokens) });
    } while (tokens.accept(','));
    return { type: 'Set', assignments, ...positionOf(tag) };
  }
}
