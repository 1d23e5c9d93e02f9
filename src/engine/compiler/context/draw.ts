import type { Registry } from '../../runtime/registry.js';
import type { Expression, ExpressionOf, Position } from '../../syntax/ast.js';
import { assignedIn } from '../analyse.js';
import {
  calledName,
  childrenOf,
  type AnyNode,
  type Linked,
  type LinkedOf,
  type Override,
  type Place,
} from '../tree.js';
import { namesIn } from './assumptions.js';
import { drawOutput, drawWork, type Drawing } from './draw-expressions.js';
import { Encodings } from './encodings.js';
import { Graph } from './graph.js';
import { ANOTHER_ROUND, type Point, type PointOf } from './points.js';

export interface DrawOptions {
  registry: Registry;
  splits: boolean;
  /** Whether `super()` still means the parent's block. */
  hasSuper: boolean;
  /** The bodies of an open template's blocks. */
  blocks?: Map<string, Linked[]> | undefined;
}

/** Draws statements as a graph of what they print. */
export class Drawer implements Drawing {
  readonly graph: Graph;
  readonly encodings: Encodings;
  readonly registry: Registry;
  readonly splits: boolean;
  /** The blocks of an open template that have been drawn. */
  readonly drawn = new Set<string>();
  readonly #options: DrawOptions;
  /** The points that wait for where a jump leads. */
  #jumps = { Break: [] as Point[], Continue: [] as Point[], Return: [] as Point[] };
  #block: Override | string | undefined;

  constructor(body: Linked[], place: Place, options: DrawOptions) {
    this.graph = new Graph(place);
    this.encodings = new Encodings(body, options.registry);
    this.registry = options.registry;
    this.splits = options.splits;
    this.#options = options;
  }

  /** The body of a function, which a `return` may leave. */
  whole(body: Linked[]): void {
    this.#body(body);
    this.graph.ends = [...this.graph.ends, ...this.#jumps.Return.splice(0)];
  }

  block(name: string, at: Position): void {
    const body = this.#options.blocks?.get(name);
    if (!body || this.#block === name) return;
    this.drawn.add(name);
    this.graph.add({ kind: 'blockStart', name }, at);
    this.#inBlock(name, body);
    this.graph.add({ kind: 'blockEnd', name }, at);
  }

  drawSuper(call: ExpressionOf<'Call'>): void {
    const parent = typeof this.#block === 'object' ? this.#block.parent : undefined;
    if (parent)
      this.graph.fragment('The block that this prints', call, () => this.#inBlock(parent, parent.body));
  }

  #body(body: Linked[]): void {
    for (const node of body) this.#statement(node);
  }

  #statement(node: Linked): void {
    const { graph } = this;
    switch (node.type) {
      case 'Text':
        return void graph.add({ kind: 'text', text: node.text, rewrite: (text) => (node.text = text) }, node);
      case 'Output':
        return calledName(node.expr) === 'super' && this.#options.hasSuper
          ? this.#super(node)
          : drawOutput(this, node.expr);
      case 'If':
        return this.#if(node);
      case 'Switch':
        return this.#switch(node);
      case 'For':
        return this.#for(node);
      case 'Return':
      case 'Break':
      case 'Continue':
        drawWork(this, childrenOf(node));
        this.#jumps[node.type].push(...graph.ends);
        graph.ends = [];
        return;
      case 'Include':
        drawWork(this, childrenOf(node));
        return this.#markup(node);
      case 'CallBlock':
        drawWork(this, [node.call], [...assignedIn([node]).names]);
        graph.fragment('The body of this call', node, () => this.#body(node.body));
        return this.#markup(node);
      case 'Capture':
      case 'Push':
      case 'Slot':
        drawWork(this, [node].flatMap(childrenOf).slice(0, -node.body.length || undefined));
        graph.add({ kind: 'work', expressions: [], sets: [...assignedIn([node]).names] }, node);
        return graph.fragment(
          `This "${node.type === 'Capture' ? 'set' : node.type.toLowerCase()}"`,
          node,
          () => this.#body(node.body),
        );
      case 'Cache':
        drawWork(this, node.lifetime ? [node.key, node.lifetime] : [node.key]);
        this.#body(node.body);
        // The text may be from a render in which the tests inside had other results.
        return void graph.add({ kind: 'work', expressions: [], sets: [...namesIn(node.body)] }, node);
      case 'Inline':
        return graph.within(node.place, () => this.#body(node.body));
      case 'Override':
        return this.#inBlock(node, node.body);
      case 'Silent':
        return this.#body(node.body);
      case 'Block':
        return graph.fork([() => this.block(node.name, node), () => this.#join(node, node.name)]);
      default:
        return drawWork(this, childrenOf(node), [...assignedIn([node]).names]);
    }
  }

  #markup(node: Linked): void {
    const encoding = this.graph.place.autoescape ? undefined : 'raw';
    this.graph.add({ kind: 'value', node, role: 'output', encoding }, node);
  }

  #join(node: AnyNode, block: string): void {
    this.graph.add({ kind: 'value', node, role: 'join', block }, node);
  }

  /** `{{ super() }}` on its own stands for the parent's statements. */
  #super(node: LinkedOf<'Output'>): void {
    const block = this.#block;
    if (typeof block === 'string') this.#join(node, block);
    else if (block?.parent) this.#inBlock(block.parent, block.parent.body);
  }

  #inBlock(block: Override | string, body: Linked[]): void {
    const outer = this.#block;
    this.#block = block;
    this.#body(body);
    this.#block = outer;
  }

  #branch(label: string, at: Position, tests: PointOf<'branch'>['tests'] = []): void {
    this.graph.add({ kind: 'branch', label, tests }, at);
  }

  #if(node: LinkedOf<'If'>): void {
    const tests = testsOf(node.branches);
    const failed = (count: number) =>
      tests.slice(0, count).map((test): [Expression, boolean] => [test, false]);
    drawWork(this, tests);
    const ways = node.branches.map(({ test, body }, index) => (): void => {
      const at = body[0] ?? test ?? node;
      this.#branch('the branch', at, test ? [...failed(index), [test, true]] : failed(index));
      this.#body(body);
    });
    const skipped = (): void => this.#branch('skipping the "if"', node, failed(tests.length));
    this.graph.fork(tests.length < node.branches.length ? ways : [...ways, skipped]);
  }

  #switch(node: LinkedOf<'Switch'>): void {
    const { graph } = this;
    const tests = testsOf(node.cases);
    drawWork(this, [node.subject, ...tests]);
    const start = graph.ends;
    const outer = this.#jumps;
    this.#jumps = { ...outer, Break: [] };
    let falling: Point[] = [];
    for (const { test, body } of node.cases) {
      graph.ends = start;
      this.#branch('the case', test ?? body[0] ?? node);
      graph.ends = [...graph.ends, ...falling];
      this.#body(body);
      falling = graph.ends;
    }
    graph.ends = tests.length < node.cases.length ? [] : start;
    this.#branch('skipping the "switch"', node);
    graph.ends = [...graph.ends, ...falling, ...this.#jumps.Break];
    this.#jumps = outer;
  }

  #for(node: LinkedOf<'For'>): void {
    const { graph } = this;
    const sets = ['loop', node.value, node.key ?? node.value];
    drawWork(this, node.condition ? [node.iterable, node.condition] : [node.iterable], sets);
    const rounds = (): void => {
      const outer = this.#jumps;
      this.#jumps = { ...outer, Break: [], Continue: [] };
      this.#branch('entering the loop', node);
      const start = graph.add({ kind: 'work', expressions: [], sets }, node);
      this.#body(node.body);
      graph.ends = [...graph.ends, ...this.#jumps.Continue];
      const again = (): void => (this.#branch(ANOTHER_ROUND, node), graph.leadTo(start));
      graph.fork([() => this.#branch('leaving the loop', node), again]);
      graph.ends = [...graph.ends, ...this.#jumps.Break];
      graph.add({ kind: 'work', expressions: [], sets }, node);
      this.#jumps = outer;
    };
    graph.fork([rounds, () => (this.#branch('skipping the loop', node), this.#body(node.otherwise))]);
  }
}

function testsOf(arms: { test?: Expression }[]): Expression[] {
  return arms.flatMap(({ test }) => test ?? []);
}
