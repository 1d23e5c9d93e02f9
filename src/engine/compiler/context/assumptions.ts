import type { Expression } from '../../syntax/ast.js';
import { assignedIn } from '../analyse.js';
import { contains, isName, walk, type AnyNode } from '../tree.js';
import type { Point } from './points.js';

/** The results of some tests on one way through a template, as a string with a `y`, `n` or `?` for each. */
export type Assumed = string;

/** The fields that tell expressions apart, which are all but their positions. */
const FIELDS =
  'type name value operator negated object index from to input args expr key items left right operand parts test consequent alternate'.split(
    ' ',
  );

/** Each test that is remembered doubles the ways to follow. */
const MOST_TESTS = 6;

/**
 * Remembers chosen tests, so that what `{% if a %}` opens, a later `{% if a %}` can close. A test is
 * forgotten when one of its variables may have changed.
 */
export class Assumptions {
  readonly #tests: { key: string; names: Set<string> }[] = [];

  get none(): Assumed {
    return '?'.repeat(this.#tests.length);
  }

  /** Remembers the tests of these branches from now on, and says whether any was new. */
  learn(points: Point[]): boolean {
    const known = this.#tests.length;
    const tests = points.flatMap((point) => (point.kind === 'branch' ? point.tests : []));
    for (const test of tests.flatMap(([each]) => withKin(each))) {
      const { key } = normalised(test, true);
      const varies = contains([test], 'Call') || contains([test], 'Update');
      if (varies || this.#tests.length === MOST_TESTS || this.#tests.some((each) => each.key === key))
        continue;
      this.#tests.push({ key, names: namesIn([test]) });
    }
    return this.#tests.length > known;
  }

  /** What holds after a point, or undefined if this way cannot lead through it. */
  after(point: Point, assumed: Assumed): Assumed | undefined {
    if (this.#tests.length === 0) return assumed;
    const results = [...assumed];
    if (point.kind === 'work') {
      const changed = [...(point.sets ?? []), ...changedBy(point.expressions)];
      return results
        .map((result, at) => (changed.some((name) => this.#tests[at]!.names.has(name)) ? '?' : result))
        .join('');
    }
    for (const { key, result } of point.kind === 'branch'
      ? point.tests.map((test) => normalised(...test))
      : []) {
      const at = this.#tests.findIndex((each) => each.key === key);
      if (at < 0) continue;
      if (results[at] !== '?' && results[at] !== result) return undefined;
      results[at] = result;
    }
    return results.join('');
  }
}

/** What `loop.first` opens, `loop.last` closes. */
function withKin(test: Expression): Expression[] {
  if (test.type === 'Unary' && test.operator === 'not') return withKin(test.operand);
  const isEnd =
    test.type === 'Attribute' && isName(test.object, 'loop') && /^(?:first|last)$/.test(test.name);
  return isEnd ? ['first', 'last'].map((name) => ({ ...test, name })) : [test];
}

function normalised(test: Expression, holds: boolean): { key: string; result: string } {
  if (test.type === 'Unary' && test.operator === 'not') return normalised(test.operand, !holds);
  const key = JSON.stringify(test, FIELDS);
  return { key, result: holds ? 'y' : 'n' };
}

export function namesIn(nodes: AnyNode[]): Set<string> {
  const names = new Set<string>();
  walk(nodes, (node) => void (node.type === 'Name' && names.add(node.name)));
  return names;
}

/** A method may change its object. */
function changedBy(expressions: AnyNode[]): string[] {
  const names = [...assignedIn(expressions).names];
  walk(expressions, (node) => void (node.type === 'Call' && names.push(...namesIn([node.callee]))));
  return names;
}
