import type { Position } from '../../syntax/ast.js';
import type { Emitter } from '../emit/emitter.js';
import { quote } from '../emit/writer.js';
import { fused, type Step } from './landing.js';

/** The code that takes a value through its steps. */
export function escaped(g: Emitter, steps: Step[], value: string, at?: Position): string {
  return fused(steps).reduce(
    (js, { run, args }, index) => g.call(run, [js, ...args.map(quote)], index === 0 ? at : undefined),
    value,
  );
}
