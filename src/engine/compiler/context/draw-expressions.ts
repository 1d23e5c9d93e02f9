import type { Registry } from '../../runtime/registry.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { text } from '../../values/conversions.js';
import { calledName, childrenOf, stringOf, walk, type AnyNode } from '../tree.js';
import { codeArgumentsOf, labelsOf } from './draw-helpers.js';
import type { Encodings } from './encodings.js';
import type { Graph } from './graph.js';
import { notesOf } from './landing.js';
import type { Point, PointOf } from './points.js';

type Role = Exclude<PointOf<'value'>['role'], 'join'>;

export interface Drawing {
  graph: Graph;
  encodings: Encodings;
  registry: Registry;
  /** False where an extension may compile any expression, so that an output is not split into parts. */
  splits: boolean;
  /** Draws what a `super()` prints, where that becomes markup. */
  drawSuper(call: ExpressionOf<'Call'>): void;
}

/** `{{ … }}`, in the parts that `emit/output.ts` prints one by one. */
export function drawOutput(drawing: Drawing, node: Expression): void {
  drawWork(drawing, [node]);
  if (drawing.splits) drawParts(drawing, node, 'output');
  else drawValue(drawing, node, 'output');
}

/** Expressions that run here. Some hold markup of their own. */
export function drawWork(drawing: Drawing, expressions: AnyNode[], sets?: string[]): void {
  const [first] = expressions;
  if (!first) return;
  const { graph, registry } = drawing;
  graph.add({ kind: 'work', expressions, sets }, first);
  walk(expressions, (node) => {
    if (node.type !== 'Call') return;
    if (calledName(node) === 'super') drawing.drawSuper(node);
    // The helper's end tag follows, so a label may well be "<".
    for (const label of labelsOf(node, registry)) drawMarkup(drawing, label, '</a>');
    for (const [code, start] of graph.place.autoescape ? codeArgumentsOf(node, registry) : [])
      graph.fragment(undefined, code, () => drawParts(drawing, code, 'code'), start);
  });
}

function drawParts(drawing: Drawing, node: Expression, role: Role, isRaw = false): void {
  const { graph, encodings } = drawing;
  if (node.type === 'Literal' && (typeof node.value === 'string' || typeof node.value === 'number')) {
    graph.add({ kind: 'text', text: text(node.value), rewrite: (written) => (node.value = written) }, node);
  } else if (node.type === 'Conditional') {
    const way = (holds: boolean, part: Expression) => (): void => {
      graph.add({ kind: 'branch', label: 'the branch', tests: [[node.test, holds]] }, part);
      drawParts(drawing, part, role, isRaw);
    };
    graph.fork([way(true, node.consequent), way(false, node.alternate)]);
  } else if (node.type === 'Concat') {
    const isOne = role === 'output' && !isRaw && graph.place.autoescape && mayBeOneValue(node, encodings);
    const whole: Point = { kind: 'value', node, role, site: graph.site(node), next: [] };
    if (isOne) graph.add({ kind: 'concat', node, whole }, node);
    for (const part of node.parts) drawParts(drawing, part, role, isRaw);
    if (isOne) graph.ends = [...graph.ends, whole];
  } else if (
    node.type === 'Fallback' &&
    role === 'output' &&
    !isRaw &&
    graph.place.autoescape &&
    encodings.of(node.left) !== encodings.of(node.right) &&
    node.right.type !== 'Literal'
  ) {
    notesOf(node).isSplit = true;
    graph.fork([() => drawValue(drawing, node.left, role), () => drawParts(drawing, node.right, role)]);
  } else if (node.type === 'Filter' && drawing.registry.find('filters', node.name)?.encodes === 'raw') {
    drawParts(drawing, node.input, role, true);
  } else drawValue(drawing, node, role, isRaw);
}

function drawValue(drawing: Drawing, node: Expression, role: Role, isRaw = false): void {
  const { graph, encodings, registry } = drawing;
  const encoding = isRaw || (!graph.place.autoescape && role === 'output') ? 'raw' : encodings.of(node);
  const sources = sourcesOf(node, registry);
  const last = sources.length === 2 ? sources[1] : undefined;
  const [fallback, own] = [last && stringOf(last), encodings.stringsOf(node)];
  graph.add({ kind: 'value', node, role, encoding, fallback, own }, node);
  if (encoding !== 'raw' && role !== 'code') for (const source of sources) drawMarkup(drawing, source);
}

/** The template's strings are markup here too, as in `('<a href="' ~ url ~ '">')|trim`. */
function drawMarkup(drawing: Drawing, node: Expression, followedBy = ''): void {
  let hasTag = false;
  walk([node], (inner) => {
    hasTag ||= inner.type === 'Literal' && String(inner.value).includes('<');
    return inner.type === 'Call' ? [] : childrenOf(inner);
  });
  if (!hasTag) return;
  drawing.graph.fragment('This markup', node, () => {
    drawParts(drawing, node, 'part');
    drawing.graph.add({ kind: 'text', text: followedBy, rewrite: () => {} }, node);
  });
}

/** The expressions whose markup an expression passes on. */
function sourcesOf(node: Expression, registry: Registry): Expression[] {
  if (node.type === 'Fallback') return [node.left, node.right];
  if (node.type === 'Concat') return node.parts;
  if (node.type === 'Conditional') return [node.consequent, node.alternate];
  const definition = node.type === 'Filter' ? registry.find('filters', node.name) : undefined;
  if (node.type !== 'Filter' || !definition?.keepsMarkup) return [];
  return [node.input, ...(definition.chooses ? node.args.map(({ expr }) => expr) : [])];
}

/** In a script, `first ~ ' ' ~ last` is a string. But `'take("' ~ name ~ '")'` is code with a value in it. */
function mayBeOneValue({ parts }: ExpressionOf<'Concat'>, encodings: Encodings): boolean {
  const isLiteral = (part: Expression): boolean =>
    part.type === 'Literal' ||
    (part.type === 'Conditional' && isLiteral(part.consequent) && isLiteral(part.alternate));
  const isCode = (part: Expression): boolean =>
    /["'`]$|<script/i.test(stringOf(part) ?? '') || ['raw', 'json'].includes(encodings.of(part) ?? '');
  return !parts.every(isLiteral) && !parts.some(isCode);
}
