import type { Definitions } from '../../engine/runtime/definition.js';

export const componentFunctions: Definitions = {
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
