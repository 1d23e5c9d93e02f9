import { VoltError } from '../../engine/errors/volt-error.js';
import type { Definition } from '../../engine/runtime/definition.js';
import { text } from '../../engine/values/conversions.js';

/** Phalcon's container, as views use it: `di.get('config')`. */
export class Di {
  readonly #cradle: object;

  constructor(cradle: object) {
    this.#cradle = cradle;
  }

  get(name: string): unknown {
    // Awilix answers some names that nobody has registered, such as `constructor`.
    if (!this.has(name)) throw new VoltError(`Unknown service "${text(name)}"`);
    return Reflect.get(this.#cradle, text(name));
  }

  getShared(name: string): unknown {
    return this.get(name);
  }

  has(name: string): boolean {
    return text(name) in this.#cradle;
  }
}

/** `this.getDI()` */
export const getDI: Definition = {
  needsRender: true,
  yields: true,
  run() {
    return this.service('di');
  },
};
