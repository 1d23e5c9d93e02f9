import type { Registry } from '../../runtime/registry.js';
import type { Position } from '../../syntax/ast.js';
import type { Extensions } from '../extensions.js';
import type { Linked, Place } from '../tree.js';
import { Drawer } from './draw.js';
import { follow, type Findings } from './follow.js';
import type { Start } from './points.js';
import { TEXT, type Html } from './reading/state.js';

export interface AnalysisOptions {
  registry: Registry;
  extensions: Extensions;
  /** The names of the template's macros. */
  macros?: ReadonlyMap<string, unknown>;
}

/** The blocks of an open template, and the states in which its parent prints each. */
export interface Blocks {
  bodies: Map<string, Linked[]>;
  starts: Map<string, Html[]>;
}

/** A body whose text is printed as markup, such as a macro's. */
export interface Fragment {
  name: string;
  at: Position;
}

export interface Role {
  /** Names the body if it must end in HTML text. */
  what?: Fragment | undefined;
  blocks?: Blocks | undefined;
  /** Where it is printed. */
  start?: Html;
  /** Its name, if it is itself a block of an open template. */
  block?: string | undefined;
}

const START = { offset: 0, line: 1, column: 1 };

/** Finds where each value in a body lands. */
export function analyse(
  body: Linked[],
  place: Place,
  options: AnalysisOptions,
  { what, blocks, start = TEXT, block }: Role = {},
): Findings {
  const { registry, extensions, macros } = options;
  const drawer = new Drawer(place, {
    registry,
    splits: !extensions.has('resolveExpression'),
    hasSuper:
      !macros?.has('super') &&
      !registry.slot('super').registered &&
      !extensions.names('compileFunction').includes('super'),
    blocks: blocks?.bodies,
  });
  const { graph } = drawer;
  const starts: Start[] = [
    [graph.apart(what?.name, what?.at ?? START, () => drawer.whole(body, block)), start],
  ];
  // A block inside another is drawn with it, and comes before it in the map.
  for (const name of [...(blocks?.bodies.keys() ?? [])].reverse()) {
    const states = blocks?.starts.get(name) ?? (drawer.drawn.has(name) ? [] : [TEXT]);
    if (states.length === 0) continue;
    const first = graph.apart(undefined, START, () => drawer.block(name, START));
    starts.push(...states.map((state): Start => [first, state]));
  }
  return follow([...starts, ...graph.fragments]);
}
