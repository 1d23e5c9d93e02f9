import type { Site } from '../../errors/source.js';
import type { Definition } from '../../runtime/definition.js';
import type { Expression } from '../../syntax/ast.js';
import { calledName, type AnyNode } from '../tree.js';
import type { Html } from './reading/state.js';

export type Encoding = NonNullable<Definition['encodes']>;

/** A template as a graph of the orders in which it can print. `next` is what may follow a point. */
export type Point = { site: Site; next: Point[] } & Kind;

export type Kind =
  | { kind: 'text'; text: string; rewrite(text: string): void }
  /**
   * `role` is `part` inside markup that goes on to a filter or helper, `code` inside a helper's handler or
   * style, and `join` for a block. `own` are strings that the template has set the variable to.
   */
  | {
      kind: 'value';
      node: AnyNode;
      role: 'output' | 'part' | 'code' | 'join';
      encoding?: Encoding;
      fallback?: string;
      own?: string[];
      block?: string;
    }
  /** `a ~ b`, whose parts follow. In a script it is one value, `whole`. */
  | { kind: 'concat'; node: Expression; whole: Point }
  /** One way out of a fork. It is taken when each of `tests` has that result. */
  | { kind: 'branch'; label: string; tests: [test: Expression, holds: boolean][] }
  /** Code that prints no value. `sets` is the statement that may change variables. */
  | { kind: 'work'; expressions: AnyNode[]; sets?: string[] }
  | { kind: 'blockStart' | 'blockEnd'; name: string }
  /** `what` names a body that must end in HTML text, such as a macro. */
  | { kind: 'end'; what: string | undefined };

export type Start = [point: Point, state: Html];

export type PointOf<Name extends Kind['kind']> = Extract<Point, { kind: Name }>;

/** Whether a macro, partial or block may print this value, and so could be asked for code. */
export function mayBeBody({ node, role, encoding }: PointOf<'value'>): boolean {
  if (role === 'part' || role === 'code' || encoding) return false;
  if (node.type !== 'Call') return role === 'join' || node.type === 'Include' || node.type === 'CallBlock';
  const { callee } = node;
  // The body of a `call` is compiled where it stands, as HTML.
  if (calledName(node) === 'caller') return false;
  return (
    calledName(node) !== undefined || (callee.type === 'Attribute' && /^(?:get)?partial$/i.test(callee.name))
  );
}

export const ANOTHER_ROUND = 'another round of the loop';

/** Stands for a value in the text that `upcoming` gives. */
export const VALUE = '\0';

/** The points that may print next. One for which `passes` holds is looked through. */
export function printers(from: Point, passes?: (point: Point) => boolean): Point[] {
  const seen = new Set(from.next);
  const found: Point[] = [];
  for (const point of seen) {
    const prints = point.kind === 'text' ? point.text !== '' : point.kind === 'value' || point.kind === 'end';
    if (prints && !passes?.(point)) found.push(point);
    else for (const next of point.next) seen.add(next);
  }
  return found;
}

/** Each text that may come next, less a start that matches `skip`. The end of the body is the empty text. */
export function upcoming(from: Point, skip = /^/): string[] {
  const rest = (point: Point): string =>
    (point.kind === 'text' ? point.text : point.kind === 'value' ? VALUE : '').replace(skip, '');
  return printers(from, (point) => point.kind !== 'end' && rest(point) === '').map(rest);
}
