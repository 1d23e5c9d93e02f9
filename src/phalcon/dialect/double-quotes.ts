import type { Expression } from '../../engine/syntax/ast.js';

const STRING = /(["'])((?:\\.|(?!\1)[^\\])*)\1/sy;
const ESCAPE = /\\(?:([nrtvef\\$"])|([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]{1,5})\})/g;
const LETTERS: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1b', f: '\f' };

/** The string that starts at `offset`, as PHP reads it between double quotes. */
function reread(source: string, offset: number): string | undefined {
  STRING.lastIndex = offset;
  return STRING.exec(source)?.[2]?.replace(
    ESCAPE,
    (_, char?: string, octal?: string, hex?: string, point?: string) =>
      char
        ? (LETTERS[char] ?? char)
        : String.fromCodePoint(parseInt(octal ?? hex ?? point ?? '', octal ? 8 : 16)),
  );
}

/** Whether it is `tag.a(…)`, or a chain of calls that starts so. */
export function startsAtTag(node: Expression): boolean {
  if (node.type !== 'Call' || node.callee.type !== 'Attribute') return false;
  const { object } = node.callee;
  return object.type === 'Name' ? object.name === 'tag' : startsAtTag(object);
}

/** Phalcon 5 writes the arguments of its tag factory in double quotes, so that `title("\t")` indents by a tab. */
export function doubleQuoted(node: Expression, source: string): Expression {
  const inner = (child: Expression): Expression => doubleQuoted(child, source);
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string'
        ? { ...node, value: reread(source, node.offset) ?? node.value }
        : node;
    case 'Call':
      return {
        ...node,
        callee: inner(node.callee),
        args: node.args.map((arg) => ({ ...arg, expr: inner(arg.expr) })),
      };
    case 'Attribute':
      return { ...node, object: inner(node.object) };
    case 'Array':
      return { ...node, items: node.items.map((item) => ({ ...item, expr: inner(item.expr) })) };
    case 'Concat':
      return { ...node, parts: node.parts.map(inner) };
    case 'Filter':
      return { ...node, input: inner(node.input) };
    case 'Conditional':
      return { ...node, consequent: inner(node.consequent), alternate: inner(node.alternate) };
    default:
      return node;
  }
}
