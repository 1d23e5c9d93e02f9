import type { Expression, Parameter } from '../syntax/ast.js';
import { noteChangedArguments } from './analyse.js';
import { Linker, type LinkOptions, type Parsed, type PlacedMacro } from './linker.js';
import { childSetup, pageSetup } from './outside-blocks.js';
import * as tree from './tree.js';
import { stringOf, type Linked, type Place } from './tree.js';

/** What a dialect's pass is given. It gets `tree` here, so that a bundle with its plugin holds none of the compiler. */
export interface PassContext extends Pick<LinkOptions, 'keepNewlineAfterEcho' | 'registry'> {
  place: Place;
  /** Of the macro whose body this is, and otherwise none. */
  params: readonly Parameter[];
  /** Whether the template has a macro of that name, or the application a function. */
  isReplaced: (name: string) => boolean;
  tree: typeof tree;
}

interface Unit {
  place: Place;
  macros: Map<string, PlacedMacro>;
}

/** A page with its parents and includes flattened in. It has no body when a parent is chosen at run time. */
export interface FlatUnit extends Unit {
  body: Linked[] | undefined;
}

/** One template with its includes inlined, and its blocks left for the runtime to join. */
export interface OpenUnit extends Unit {
  blocks: Map<string, Linked[]>;
  setup: Linked[];
  /** Either a parent, with its file where that is known already, or a body. */
  parent?: { node: Expression; file: string | undefined };
  body?: Linked[];
}

export function linkFlat(template: Parsed, options: LinkOptions): FlatUnit {
  const place = { source: template.source, via: undefined, autoescape: options.autoescape !== false };
  const macros = new Map<string, PlacedMacro>();
  const body = new Linker(options).flatten(template, place, macros);
  return {
    place,
    body: body && finished(body, place, options, macros),
    macros: finishedMacros(macros, options),
  };
}

export function linkOpen(template: Parsed, options: LinkOptions): OpenUnit {
  const place = { source: template.source, via: undefined, autoescape: options.autoescape !== false };
  const { parent, ...level } = new Linker(options).level(template, place);
  const [body, macros] = [
    finished(level.body, place, options, level.macros),
    finishedMacros(level.macros, options),
  ];
  const blocks = new Map(
    [...level.blocks].map(([name, block]) => [name, finished(block.body, place, options, level.macros)]),
  );
  if (!parent) return { place, macros, blocks, body, setup: pageSetup(body) };
  const name = stringOf(parent);
  const file = name === undefined ? undefined : options.load(name, template.source.name).source.name;
  return { place, macros, blocks, parent: { node: parent, file }, setup: childSetup(body) };
}

/** The passes that need a whole linked body. */
function finished(
  body: Linked[],
  place: Place,
  options: LinkOptions,
  macros: Map<string, PlacedMacro>,
  params: Parameter[] = [],
): Linked[] {
  const { dialect, keepNewlineAfterEcho, registry } = options;
  noteChangedArguments(body, registry);
  const isReplaced = (name: string): boolean => macros.has(name) || Boolean(registry.slot(name).registered);
  const context: PassContext = { keepNewlineAfterEcho, registry, place, params, isReplaced, tree };
  return (dialect?.pass?.(body, context) as Linked[] | undefined) ?? body;
}

function finishedMacros(macros: Map<string, PlacedMacro>, options: LinkOptions): Map<string, PlacedMacro> {
  return new Map(
    [...macros].map(([name, { node, place }]) => [
      name,
      { node: { ...node, body: finished(node.body, place, options, macros, node.params) }, place },
    ]),
  );
}
