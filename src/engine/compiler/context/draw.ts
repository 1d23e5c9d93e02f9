import type { Registry } from '../../runtime/registry.js';
import type { ExpressionOf, Position } from '../../syntax/ast.js';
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
import { drawFor, drawIf, drawSwitch, type Control } from './draw-control.js';
import { drawOutput, drawWork } from './draw-expressions.js';
import { Encodings } from './encodings.js';
import { Graph } from './graph.js';

export interface DrawOptions {
  registry: Registry;
  splits: boolean;
  /** Whether `super()` still means the parent's block. */
  hasSuper: boolean;
  /** The bodies of an open template's blocks. */
  blocks?: Map<string, Linked[]> | undefined;
}

const TAGS = { Capture: 'set', Push: 'push', Slot: 'slot' };

/** Draws statements as a graph of what they print. */
export class Drawer implements Control {
  readonly graph: Graph;
  readonly encodings: Encodings;
  readonly registry: Registry;
  readonly splits: boolean;
  /** The blocks of an open template that have been drawn. */
  readonly drawn = new Set<string>();
  jumps: Control['jumps'] = { Break: [], Continue: [], Return: [] };
  readonly #options: DrawOptions;
  #block: Override | string | undefined;

  constructor(place: Place, options: DrawOptions) {
    this.graph = new Graph(place);
    this.encodings = new Encodings(options.registry);
    this.registry = options.registry;
    this.splits = options.splits;
    this.#options = options;
  }

  /** The body of a function, which a `return` may leave. */
  whole(body: Linked[], block?: string): void {
    this.#inBlock(block, body);
    this.graph.ends = [...this.graph.ends, ...this.jumps.Return.splice(0)];
  }

  block(name: string, at: Position): void {
    const body = this.#options.blocks?.get(name);
    if (!body || this.#block === name) return;
    this.drawn.add(name);
    this.graph.add({ kind: 'blockStart', name }, at);
    // Another template's block may have run before this one, and may take its place.
    this.encodings.forget();
    this.#inBlock(name, body);
    this.encodings.forget();
    this.graph.add({ kind: 'blockEnd', name }, at);
  }

  drawSuper(call: ExpressionOf<'Call'>): void {
    const parent = typeof this.#block === 'object' ? this.#block.parent : undefined;
    if (parent)
      this.graph.fragment('The block that this prints', call, () => this.#inBlock(parent, parent.body));
  }

  body(body: Linked[]): void {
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
        return drawIf(this, node);
      case 'Switch':
        return drawSwitch(this, node);
      case 'For':
        return drawFor(this, node);
      case 'Return':
      case 'Break':
      case 'Continue':
        drawWork(this, childrenOf(node));
        this.jumps[node.type].push(...graph.ends);
        graph.ends = [];
        return;
      case 'Include':
        drawWork(this, childrenOf(node));
        return this.#markup(node);
      case 'CallBlock':
        drawWork(this, [node.call]);
        this.#closure(node, () => graph.fragment('The body of this call', node, () => this.body(node.body)));
        return this.#markup(node);
      case 'Capture':
      case 'Push':
      case 'Slot':
        drawWork(this, node.type === 'Capture' ? node.target.path : node.type === 'Push' ? [node.stack] : []);
        return this.#closure(node, () =>
          graph.fragment(`This "${TAGS[node.type]}"`, node, () => this.body(node.body)),
        );
      case 'Cache':
        drawWork(this, node.lifetime ? [node.key, node.lifetime] : [node.key]);
        return this.#closure(node, () => this.body(node.body));
      case 'Set':
        for (const assignment of node.assignments) this.encodings.assign(assignment);
        return drawWork(this, childrenOf(node), [...assignedIn([node]).names]);
      case 'Inline':
        return graph.within(node.place, () => this.body(node.body));
      case 'Override':
        return this.#inBlock(node, node.body);
      case 'Silent':
        return this.body(node.body);
      case 'Block':
        return graph.fork([() => this.block(node.name, node), () => this.#join(node, node.name)]);
      default:
        return drawWork(this, childrenOf(node));
    }
  }

  /** A body that may run often, or not at all. A cached one's text may be from a render with other values. */
  #closure(node: Linked, draw: () => void): void {
    const { names } = assignedIn([node]);
    this.encodings.forget(names);
    draw();
    this.encodings.forget(names);
    const sets = [...(node.type === 'Cache' ? namesIn([node]) : []), ...names];
    this.graph.add({ kind: 'work', expressions: [], sets }, node);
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

  #inBlock(block: Override | string | undefined, body: Linked[]): void {
    const outer = this.#block;
    this.#block = block;
    this.body(body);
    this.#block = outer;
  }
}
