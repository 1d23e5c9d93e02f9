import { compileFunction } from 'node:vm';

let evaluations = 0;

/**
 * Makes a strict function of generated code, which stack traces show as `filename`.
 *
 * Since Node 22, V8 caches all that `vm` compiles, so each edit of a template and each new string would stay in
 * memory. It caches what `eval` compiles only when one caller seems to repeat itself, so each caller is new.
 */
export function toFunction(body: string, parameters: string[] = [], filename = 'template.js'): unknown {
  let evaluate: (code: string) => unknown;
  try {
    const caller = `'use strict'; (function () { return eval(arguments[0]); }) // ${evaluations++}`;
    evaluate = globalThis.eval(caller) as typeof evaluate;
  } catch {
    // Node was started with --disallow-code-generation-from-strings, which does not cover `vm`.
    return compileFunction(`'use strict'; ${body}`, parameters, { filename });
  }
  const name = filename.replace(/[\s'"]/g, '_');
  return evaluate(`(function (${parameters.join(', ')}) {${body}\n})\n//# sourceURL=${name}`);
}
