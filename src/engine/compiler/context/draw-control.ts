import { positionOf, type Expression, type Position } from '../../syntax/ast.js';
import { assignedIn } from '../analyse.js';
import type { Linked, LinkedOf } from '../tree.js';
import { drawWork, type Drawing } from './draw-expressions.js';
import { ANOTHER_ROUND, type Point, type PointOf } from './points.js';

type Tests = PointOf<'branch'>['tests'];

export interface Control extends Drawing {
  /** The points that wait for where a jump leads. */
  jumps: Record<'Break' | 'Continue' | 'Return', Point[]>;
  body(body: Linked[]): void;
}

function branch({ graph }: Control, label: string, at: Position, tests: Tests = []): void {
  graph.add({ kind: 'branch', label, tests }, at);
}

function testsOf(arms: { test?: Expression }[]): Expression[] {
  return arms.flatMap(({ test }) => test ?? []);
}

export function drawIf(control: Control, node: LinkedOf<'If'>): void {
  const tests = testsOf(node.branches);
  const failed = tests.map((test): Tests[0] => [test, false]);
  drawWork(control, tests);
  const ways = node.branches.map(({ test, body }, index) => (): void => {
    branch(
      control,
      'the branch',
      body[0] ?? test ?? node,
      test ? [...failed.slice(0, index), [test, true]] : failed,
    );
    control.body(body);
  });
  if (tests.length === ways.length) ways.push(() => branch(control, 'skipping the "if"', node, failed));
  control.encodings.either(ways, (each) => control.graph.fork(each));
}

export function drawSwitch(control: Control, node: LinkedOf<'Switch'>): void {
  const { graph, jumps, encodings } = control;
  const tests = testsOf(node.cases);
  const { names } = assignedIn([node]);
  drawWork(control, [node.subject, ...tests]);
  const start = graph.ends;
  control.jumps = { ...jumps, Break: [] };
  let falling: Point[] = [];
  for (const { test, body } of node.cases) {
    graph.ends = start;
    branch(control, 'the case', test ?? body[0] ?? node);
    graph.ends = [...graph.ends, ...falling];
    control.body(body);
    encodings.forget(names);
    falling = graph.ends;
  }
  graph.ends = tests.length < node.cases.length ? [] : start;
  branch(control, 'skipping the "switch"', node);
  graph.ends = [...graph.ends, ...falling, ...control.jumps.Break];
  control.jumps = jumps;
}

/** The tests on `loop` let the first round open what the last one closes. */
export function drawFor(control: Control, node: LinkedOf<'For'>): void {
  const { graph, jumps, encodings } = control;
  const sets = ['loop', node.value, node.key ?? node.value];
  const { names } = assignedIn([node]);
  const at = positionOf(node);
  const loop = (name: string, holds: boolean): Tests =>
    sets.lastIndexOf('loop') > 0
      ? []
      : [[{ type: 'Attribute', object: { type: 'Name', name: 'loop', ...at }, name, ...at }, holds]];
  const work = (): Point => graph.add({ kind: 'work', expressions: [], sets }, node);

  const rounds = (): void => {
    control.jumps = { ...jumps, Break: [], Continue: [] };
    branch(control, 'entering the loop', node, loop('first', true));
    const start = graph.add({ kind: 'work', expressions: [] }, node);
    encodings.forget(names);
    control.body(node.body);
    encodings.forget(names);
    graph.ends = [...graph.ends, ...control.jumps.Continue];
    const again = (): void => {
      branch(control, ANOTHER_ROUND, node, loop('last', false));
      work();
      branch(control, ANOTHER_ROUND, node, loop('first', false));
      graph.leadTo(start);
    };
    graph.fork([() => branch(control, 'leaving the loop', node, loop('last', true)), again]);
    graph.ends = [...graph.ends, ...control.jumps.Break];
    work();
    control.jumps = jumps;
  };
  drawWork(control, node.condition ? [node.iterable, node.condition] : [node.iterable], sets);
  graph.fork([rounds, () => (branch(control, 'skipping the loop', node), control.body(node.otherwise))]);
  encodings.forget(names);
}
