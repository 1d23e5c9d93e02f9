import { hintOrSlip } from '../errors/advice.js';
import { TAGS as TAG_HINTS } from '../errors/hints.js';
import { positionOf, type Position, type Statement } from './ast.js';
import { parseExpression } from './expressions.js';
import type { Tokens } from './tokens.js';

/** Tags that hold a body, each with the tags that may divide it. */
export const DIVIDERS = new Map<string, string[]>([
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
export const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/='];

export interface Tag extends Position {
  name: string;
}

/** Reads the rest of a tag whose name has been read, and its body if it has one. */
type TagParser = (reader: BodyReader, tag: Tag) => Statement | undefined;

/** Reads the text, outputs and tags of one source, and knows which tags are open. */
export class BodyReader {
  readonly tokens: Tokens;
  readonly open: Tag[] = [];
  readonly macros = new Set<string>();
  extends = false;
  readonly #parseTag: TagParser;

  constructor(tokens: Tokens, parseTag: TagParser) {
    this.tokens = tokens;
    this.#parseTag = parseTag;
  }

  /** Reads up to one of `stops`, and leaves the rest of that tag unread. */
  statements(stops: string[]): { body: Statement[]; stop: string } {
    const { tokens } = this;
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
        const statement = this.#parseTag(this, { name, ...positionOf(word) });
        tokens.expect('%}');
        if (statement) body.push(statement);
      }
    }
    const open = this.open.at(-1);
    if (open?.name === 'set')
      throw tokens.error('This "set" has no "=", and is never closed with {% endset %}', open);
    if (open) throw tokens.error(`This "${open.name}" is never closed with {% end${open.name} %}`, open);
    return { body, stop: '' };
  }

  /** Closes the tag being read, and reads the body that follows it. */
  body(tag: Tag, dividers: string[] = []): { body: Statement[]; stop: string } {
    this.tokens.expect('%}');
    this.tokens.descend(tag);
    this.open.push(tag);
    const section = this.statements([...dividers, `end${tag.name}`]);
    this.open.pop();
    this.tokens.depth--;
    return section;
  }

  /** The name in `{% endblock main %}`, which may be left out. */
  repeatedName(tag: Tag, name: string): void {
    if (this.tokens.peek().kind !== 'name') return;
    const closer = this.tokens.next();
    if (closer.value !== name)
      throw this.tokens.error(`This "end${tag.name}" closes "${name}", not "${closer.value}"`, closer);
  }

  /** The reason to give for a tag that cannot stand here, or anywhere. */
  misplaced(name: string): string {
    const owner = OWNERS.get(name);
    const open = this.open.at(-1);
    // {% total = 1 %} lacks its "set".
    const meant = ASSIGNMENTS.includes(this.tokens.symbol()) ? 'assign' : name;
    if (!owner) return `Unknown tag "${name}"${hintOrSlip(TAG_HINTS, meant, TAGS)}`;
    if (!open) return `Unexpected "${name}" with no "${owner}" open`;
    return `Unexpected "${name}": the "${open.name}" on line ${open.line} needs {% end${open.name} %} first`;
  }

  requireInside(tag: Tag, ...owners: string[]): void {
    const nearest = this.open.findLast(
      (open) => BARRIERS.includes(open.name) || (owners.includes(open.name) && !('ended' in open)),
    );
    if (nearest && owners.includes(nearest.name)) return;
    const within = nearest ? `, within the same "${nearest.name}"` : '';
    throw this.tokens.error(`"${tag.name}" must be inside a "${owners.join('" or a "')}"${within}`, tag);
  }
}
