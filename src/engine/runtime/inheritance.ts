import { didYouMean } from '../errors/suggest.js';
import { VoltError } from '../errors/volt-error.js';
import { pastLimit, type Limits } from '../limits.js';
import type { Plain } from '../values/arrays.js';
import { Frame } from './frame.js';
import { andThen, type Eventually } from '../values/promises.js';
import type { Catalog } from './catalog.js';
import type { Macro } from './macros.js';
import type { OpenTemplate, Part, Template } from './template.js';
import { Writes } from '../values/writes.js';

/** What joining templates asks of the render. */
interface Host {
  readonly id: number;
  readonly async: boolean;
  readonly catalog: Catalog;
  readonly limits: Limits;
  define(macros: Map<string, Macro>, yielding: boolean): void;
}

/**
 * Joins a template to its parents at run time. That serves the two cases that the compiler cannot
 * flatten, a parent chosen by an expression and a block rendered alone, and needs no compiler itself.
 */
export class Inheritance {
  /** The variables that the whole chain has set. */
  readonly locals = Object.create(null) as Plain;
  readonly writes = new Writes();
  /** The block that is rendered alone, if one is. */
  readonly only: string | undefined;
  readonly #render: Host;
  readonly #frame: Frame;
  readonly #templates: Template[] = [];
  /** Child first. */
  readonly #chain: OpenTemplate[] = [];

  constructor(render: Host, frame: Frame, only?: string) {
    this.#render = render;
    this.#frame = frame;
    this.only = only;
  }

  run(template: Template): Eventually<string> {
    const [render, frame] = [this.#render, this.#frame];
    frame.assigned = this.locals;
    this.#templates.push(template);
    const open = template.open(render.async);
    if (!open) {
      if (this.only !== undefined) return this.#alone(this.only);
      return template.flat(render.async)(render, new Frame(this.locals, frame, true, frame.depth));
    }
    this.#chain.push(open);
    render.define(open.macros, this.#chain.length > 1);
    if (open.body && this.only === undefined) return open.body(render, frame, this);
    return andThen(open.setup(render, frame, this), (parent) =>
      parent === undefined
        ? this.#alone(this.only ?? '')
        : this.run(render.catalog.getFile(parent, render.id)),
    );
  }

  get(name: string): unknown {
    const value = this.locals[name];
    return value !== undefined ? value : this.#frame.get(name);
  }

  /** Checks the parent that an `extends` names, while the error can still point at that tag. */
  parent(file: string): string {
    const names = this.#templates.map((template) => template.name);
    if (names.includes(file)) throw cycle('extends', [...names.slice(names.indexOf(file)), file]);
    const { catalog, limits, id } = this.#render;
    if (names.length > limits.includeDepth)
      throw pastLimit('The depth of parents is too great', 'includeDepth', limits);
    return catalog.getFile(file, id).name;
  }

  /** The most derived body of a block or, for `super()`, the next one after `after`. */
  part(name: string, after?: Map<string, Part>): Part | undefined {
    const start = this.#chain.findIndex((open) => open.blocks === after) + 1;
    return this.#chain.find((open, index) => index >= start && open.blocks.has(name))?.blocks.get(name);
  }

  block(name: string, after?: Map<string, Part>): Eventually<string> {
    const part = this.part(name, after);
    return part ? part(this.#render, this.#frame, this) : '';
  }

  #alone(name: string): Eventually<string> {
    const names = this.#chain.flatMap((open) => [...open.blocks.keys()]);
    if (names.includes(name)) return this.block(name);
    const template = this.#templates[0]!;
    throw new VoltError(`"${template.name}" has no block "${name}"${didYouMean(name, names)}`).at(
      template.start,
    );
  }
}

export function cycle(tag: string, names: string[]): VoltError {
  return new VoltError(`These templates form a cycle of "${tag}": ${names.join(' → ')}`);
}
