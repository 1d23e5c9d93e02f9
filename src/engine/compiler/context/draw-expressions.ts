import type { Registry } from '../../runtime/registry.js';
import type { Expression, ExpressionOf } from '../../syntax/ast.js';
import { text } from '../../values/conversions.js';
import { calledName, childrenOf, stringOf, walk, type AnyNode } from '../tree.js';
import type { Encodings } from './encodings.js';
import type { Graph } from './graph.js';
import { notesOf } from './landing.js';
import type { Point } from './points.js';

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
  drawing.graph.add({ kind: 'work', expressions, sets }, first);
  walk(expressions, (node) => {
    if (node.type !== 'Call') return;
    if (calledName(node) === 'super') drawing.drawSuper(node);
    for (const label of labelsOf(node, drawing.registry)) drawMarkup(drawing, label);
  });
}

function drawParts(drawing: Drawing, node: Expression, role: 'output' | 'part', isRaw = false): void {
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

function drawValue(drawing: Drawing, node: Expression, role: 'output' | 'part', isRaw = false): void {
  const { graph, encodings, registry } = drawing;
  const encoding = isRaw || (!graph.place.autoescape && role === 'output') ? 'raw' : encodings.of(node);
  const sources = sourcesOf(node, registry);
  const last = sources.length === 2 ? sources[1] : undefined;
  graph.add({ kind: 'value', node, role, encoding, fallback: last && stringOf(last) }, node);
  if (encoding !== 'raw') for (const source of sources) drawMarkup(drawing, source);
}

/** The template's strings are markup here too, as in `('<a href="' ~ url ~ '">')|trim`. */
function drawMarkup(drawing: Drawing, node: Expression): void {
  let hasTag = false;
  walk([node], (inner) => {
    hasTag ||= inner.type === 'Literal' && String(inner.value).includes('<');
    return inner.type === 'Call' ? [] : childrenOf(inner);
  });
  if (hasTag) drawing.graph.fragment('This markup', node, () => drawParts(drawing, node, 'part'));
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

/** The arguments that a helper prints as markup, such as the text of a link. */
function labelsOf(node: ExpressionOf<'Call'>, registry: Registry): Expression[] {
  const name = node.callee.type === 'Attribute' ? node.callee.name : calledName(node);
  const texts = registry.builtIn('functions', name ?? '')?.texts;
  if (!texts) return [];
  const first = node.args[0]?.expr;
  const items =
    first?.type === 'Array'
      ? first.items.map(({ key, expr }) => ({ name: key && (stringOf(key) ?? ''), expr }))
      : [];
  return [node.args, items].flatMap((args) => {
    let position = 0;
    return args.filter((arg) => texts.includes(arg.name ?? position++)).map(({ expr }) => expr);
  });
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
