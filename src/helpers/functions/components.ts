import type { Definitions } from '../../engine/runtime/definition.js';
import { mergedAttributes } from './attributes.js';

export const componentFunctions: Definitions = {
  /** `attributes(['class': 'a'], extra)` */
  attributes: {
    needsRender: true,
    yields: true,
    encodes: 'attributes',
    run(...hashes: unknown[]) {
      return mergedAttributes(hashes, this.options.autoescape === 'context');
    },
  },
  /** `stack('head')` prints all that `{% push 'head' %}` adds, before it or after. */
  stack: {
    needsRender: true,
    late: true,
    yields: true,
    run(name: unknown) {
      return this.stacks.place(name);
    },
  },
};
