import { isGuarded } from '../values/access.js';
import type { Personal } from './origins.js';
import type { Plain } from '../values/arrays.js';

/** The variables that one template sees: its own `values`, then those of the frames around it. */
export class Frame {
  // Only declared, which spares each partial a call to an initializer.
  declare readonly values: Plain;
  declare readonly outer: Frame | undefined;
  /** Whether these are a template's own variables, which a partial with parameters does not see. */
  declare readonly local: boolean;
  declare readonly depth: number;
  /** What the template has set. It leaves this for its layouts. */
  declare assigned: Plain | undefined;
  declare personal: Personal;

  constructor(values: Plain, outer?: Frame, local = false, depth = 0) {
    this.values = values;
    this.outer = outer;
    this.local = local;
    this.depth = depth;
    this.assigned = undefined;
    this.personal = outer?.personal;
  }

  get(name: string): unknown {
    const value = isGuarded(name) && !Object.hasOwn(this.values, name) ? undefined : this.values[name];
    if (value !== undefined || this.outer === undefined) return value;
    return this.hides(name) ? null : this.outer.get(name);
  }

  /** A parameter hides the render variable of its name, even when it was given a missing value. */
  hides(name: string): boolean {
    return !this.local && Object.hasOwn(this.values, name);
  }

  /** The render variables and parameters alone. */
  shared(): Frame {
    return this.local && this.outer ? this.outer.shared() : this;
  }

  names(): string[] {
    return [...Object.keys(this.values), ...(this.outer?.names() ?? [])];
  }
}
