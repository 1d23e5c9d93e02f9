import { VoltRuntime } from '../volt/volt-runtime.js';

export function checkVolt(volt: unknown, adapter: string): asserts volt is VoltRuntime {
  if (!(volt instanceof VoltRuntime)) throw new TypeError(`${adapter} needs a Volt instance as "volt"`);
}
