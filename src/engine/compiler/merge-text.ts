import { text } from '../values/conversions.js';
import { positionOf } from '../syntax/ast.js';
import { notesOf } from './context/landing.js';
import { contains, mapBodies, type Linked, type LinkedOf } from './tree.js';

/** Each branch gets a copy of the text, so only short text moves. */
const LONGEST = 120;

/**
 * Moves the text around an `if` into its branches: `<td>{% if a %}x{% else %}y{% endif %}</td>` then
 * adds one string to the page in place of three. Joining strings is most of what a template does.
 */
export function mergeText(body: Linked[]): Linked[] {
  const nodes = joined(body.map(asChoice));
  const result: Linked[] = [];
  for (let at = 0; at < nodes.length; at++) {
    let node = nodes[at]!;
    if (node.type === 'If') {
      // A macro that is called in a condition may print, and the text must come before that.
      const before = isShort(result.at(-1)) && !hasCall(node) && allHaveText(node, 0) ? [result.pop()!] : [];
      const after = isShort(nodes[at + 1]) && allHaveText(node, -1) ? [nodes[++at]!] : [];
      if (before.length + after.length > 0) node = surrounded(node, before, after);
    }
    result.push(mapBodies(node, mergeText));
  }
  return result;
}

/** `{{ a ? 'x' : 'y' }}` is an `if` around two texts. */
function asChoice(node: Linked): Linked {
  if (node.type !== 'Output' || node.expr.type !== 'Conditional') return node;
  const { test, consequent, alternate } = node.expr;
  if (consequent.type !== 'Literal' || alternate.type !== 'Literal') return node;
  if ([node.expr, consequent, alternate].some((part) => notesOf(part).landing)) return node;
  const at = positionOf(node);
  const [yes, no] = [consequent, alternate].map(({ value }): Linked[] => [
    { type: 'Text', text: text(value), ...at },
  ]);
  return { type: 'If', branches: [{ test, body: yes! }, { body: no! }], ...at };
}

function joined(body: Linked[]): Linked[] {
  const result: Linked[] = [];
  for (const node of body) {
    const last = result.at(-1);
    if (node.type !== 'Text' || last?.type !== 'Text') result.push(node);
    else result[result.length - 1] = { ...last, text: last.text + node.text };
  }
  return result;
}

function surrounded(node: LinkedOf<'If'>, before: Linked[], after: Linked[]): Linked {
  const branches = node.branches.at(-1)?.test ? [...node.branches, { body: [] }] : node.branches;
  return { ...node, branches: branches.map((arm) => ({ ...arm, body: [...before, ...arm.body, ...after] })) };
}

function isShort(node: Linked | undefined): boolean {
  return node?.type === 'Text' && node.text.length <= LONGEST;
}

/** Whether each branch is empty or has text at that end, so that moving text there saves a join. */
function allHaveText({ branches }: LinkedOf<'If'>, end: 0 | -1): boolean {
  return branches.every(({ body }) => (body.at(end)?.type ?? 'Text') === 'Text');
}

function hasCall({ branches }: LinkedOf<'If'>): boolean {
  return branches.some(({ test }) => test && contains([test], 'Call'));
}
