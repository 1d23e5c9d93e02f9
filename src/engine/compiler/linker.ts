import type { Dialect } from '../dialect.js';
import type { Site, Source } from '../errors/source.js';
import { locate, VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import { cycle } from '../runtime/inheritance.js';
import type { Registry } from '../runtime/registry.js';
import { positionOf, type Expression, type Position, type Statement } from '../syntax/ast.js';
import { checkChild, childSetup } from './outside-blocks.js';
import {
  calledName,
  mapBodies,
  stringOf,
  walk,
  type Linked,
  type LinkedOf,
  type Override,
  type Place,
} from './tree.js';

export interface Parsed {
  source: Source;
  body: Statement[];
}

export interface LinkOptions {
  /** Reads the template that `from` names in an `extends` or `include`. */
  load(name: string, from: string): Parsed;
  autoescape: boolean | 'context';
  keepNewlineAfterEcho: boolean;
  limits: Limits;
  registry: Registry;
  dialect?: Dialect | undefined;
}

export interface PlacedMacro {
  node: LinkedOf<'Macro'>;
  place: Place;
}

/** One template of an inheritance chain. */
interface Level {
  place: Place;
  body: Linked[];
  blocks: Map<string, LinkedOf<'Block'>>;
  macros: Map<string, PlacedMacro>;
  parent: Expression | undefined;
}

const isExtends = (node: Linked): node is LinkedOf<'Extends'> => node.type === 'Extends';
const siteOf = ({ source, via }: Place, { offset }: Position): Site => ({ source, offset, via });

/** Joins a template to its parents and includes, within the limits. */
export class Linker {
  readonly #options: LinkOptions;
  /** The templates being linked, outermost first. */
  readonly #active: string[] = [];
  readonly #spent = { source: 0, blocks: 0 };
  #depth = 0;

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  flatten(template: Parsed, place: Place, macros: Level['macros']): Linked[] | undefined {
    const outer = this.#active.length;
    let level = this.level(template, place);
    const chain = [level];
    for (let name; level.parent && (name = stringOf(level.parent)) !== undefined; chain.push(level)) {
      const parent = this.#load('extends', name, siteOf(level.place, level.parent));
      level = this.level(parent, { ...place, source: parent.source });
    }
    this.#active.length = outer;
    if (level.parent) return undefined;

    for (const { macros: own } of chain.toReversed())
      for (const [name, macro] of own) macros.set(name, macro);
    const at = { offset: 0, line: 1, column: 1 };
    return chain.map((each): Linked => {
      const body: Linked[] = each.parent
        ? [{ type: 'Silent', body: childSetup(each.body), ...at }]
        : this.#applyBlocks(each.body, chain, chain.length - 1, each.place);
      return { type: 'Inline', place: each.place, body, ...at };
    });
  }

  /** Inlines a template's includes, and gathers its blocks and macros. It stays active afterwards. */
  level({ source, body }: Parsed, place: Place): Level {
    this.#active.push(source.name);
    const parent = body.find(isExtends)?.parent;
    if (parent) checkChild(body, source);
    const level: Level = { place, body: [], blocks: new Map(), macros: new Map(), parent };
    level.body = this.#expand(body, place, level);
    return level;
  }

  #expand(body: Linked[], place: Place, level: Level): Linked[] {
    return body.flatMap((node): Linked | Linked[] => {
      const inline = (inner: Linked[], within: Place): Linked => ({
        type: 'Inline',
        place: within,
        body: this.#nested(node, place, () => this.#expand(inner, within, level)),
        ...positionOf(node),
      });
      switch (node.type) {
        case 'Extends':
          return [];
        case 'Autoescape':
          return inline(node.body, { ...place, autoescape: node.enabled });
        case 'Macro': {
          // A dialect that settles the line breaks must see that a tag stood here, and that one opens the body.
          const mark: Linked[] = this.#options.dialect?.keepsLineBreaks
            ? [{ type: 'Set', assignments: [], ...positionOf(node) }]
            : [];
          level.macros.set(node.name, {
            node: { ...node, body: [...mark, inline(node.body, place)] },
            place,
          });
          return mark;
        }
        case 'Block': {
          const block = { ...node, body: [inline(node.body, place)] };
          level.blocks.set(node.name, block);
          return block;
        }
        case 'Include': {
          const name = node.params ? undefined : stringOf(node.template);
          if (name === undefined) return node;
          const via = siteOf(place, node.template);
          const included = this.#load('include', name, via);
          const within = { source: included.source, via, autoescape: place.autoescape };
          // One that extends another has blocks of its own, which the page cannot override.
          if (included.body.some(isExtends)) return this.flatten(included, within, level.macros) ?? node;
          this.#active.push(included.source.name);
          const inlined = inline(included.body, within);
          this.#active.pop();
          return inlined;
        }
        default:
          return mapBodies(node, (inner) =>
            this.#nested(node, place, () => this.#expand(inner, place, level)),
          );
      }
    });
  }

  #load(tag: 'extends' | 'include', name: string, site: Site): Parsed {
    const { limits } = this.#options;
    try {
      const template = this.#options.load(name, site.source.name);
      const start = this.#active.indexOf(template.source.name);
      if (start >= 0) throw cycle(tag, [...this.#active.slice(start), template.source.name]);
      if (this.#active.length > limits.includeDepth) {
        throw pastLimit('The depth of includes and parents is too great', 'includeDepth', limits);
      }
      this.#spend('source', template.source.text.length);
      return template;
    } catch (error) {
      throw locate(error, site);
    }
  }

  /** Replaces each block in `body`, which belongs to `chain[index]`, with its most derived version. */
  #applyBlocks(body: Linked[], chain: Level[], index: number, place: Place): Linked[] {
    return body.map((node) => {
      if (node.type === 'Inline')
        return { ...node, body: this.#applyBlocks(node.body, chain, index, node.place) };
      if (node.type === 'Override') return node;
      if (node.type !== 'Block')
        return mapBodies(node, (inner) => this.#applyBlocks(inner, chain, index, place));
      const versionFrom = (first: number): Override | undefined => {
        const owner = chain.findIndex((level, at) => at >= first && level.blocks.has(node.name));
        const block = owner === index ? node : chain[owner]?.blocks.get(node.name);
        if (!block) return undefined;
        const { size, supers } = measure(block.body);
        return this.#nested(node, place, () => {
          this.#spend('blocks', size);
          const override = { body: this.#applyBlocks(block.body, chain, owner, place), ...positionOf(node) };
          // Every super() repeats the parent's code, so each is paid for.
          const parents = Array.from({ length: supers }, () => versionFrom(owner + 1));
          return { type: 'Override', parent: parents[0], ...override };
        });
      };
      return versionFrom(0) ?? node;
    });
  }

  /** A few small files that each include the next one twice would otherwise fill the memory. */
  #spend(budget: 'source' | 'blocks', size: number): void {
    const { limits } = this.#options;
    if ((this.#spent[budget] += size) <= limits.sourceSize) return;
    throw pastLimit(
      'The source size is too large once includes and parents are inlined',
      'sourceSize',
      limits,
    );
  }

  #nested<T>(at: Position, place: Place, work: () => T): T {
    const { limits } = this.#options;
    try {
      if (++this.#depth > limits.nesting)
        throw pastLimit('The nesting of tags and blocks is too deep', 'nesting', limits);
      return work();
    } catch (error) {
      throw error instanceof VoltError && error.template === undefined ? error.at(siteOf(place, at)) : error;
    } finally {
      this.#depth--;
    }
  }
}

/** Roughly the characters of a block's own source, and how often it calls `super()`. */
function measure(body: Linked[]): { size: number; supers: number } {
  let [size, supers] = [0, 0];
  walk(body, (node) => {
    size += node.type === 'Text' ? node.text.length : node.type === 'Inline' ? 20 : 1;
    if (calledName(node) === 'super') supers++;
    return node.type === 'Block' || node.type === 'Override' ? [] : undefined;
  });
  return { size, supers };
}
