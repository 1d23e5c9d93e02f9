import { didYouMean } from '../engine/errors/suggest.js';
import { isPlain } from '../engine/values/arrays.js';
import { describe } from '../engine/values/conversions.js';
import type { Plugin } from '../volt/volt-runtime.js';
import { phpConstants, phpFunctions } from './functions/index.js';

const VERSIONS = [2, 3, 4, 5] as const;

export interface PhalconOptions {
  /** The major version of Phalcon that the views were written for. The default is 5. */
  version?: (typeof VERSIONS)[number] | undefined;
}

/** A plugin under which views print what they printed in Phalcon. */
export function phalcon(options: PhalconOptions = {}): Plugin {
  const version = versionOf(options);
  return (volt) => {
    const { settings } = volt.application;
    settings.registry.provide({ functions: phpFunctions });
    for (const [name, value] of Object.entries(phpConstants)) {
      if (!settings.constants.has(name)) settings.constants.set(name, value);
    }
    settings.setDialect({ name: `Phalcon ${version}`, phpStrings: true, parentFromRoot: true });
  };
}

function versionOf(options: unknown): number {
  if (!isPlain(options))
    throw new TypeError('Call the preset with its options: volt.use(phalcon({ version: 4 }))');
  const other = Object.keys(options).find((name) => name !== 'version');
  if (other)
    throw new TypeError(`Unknown option "${other}" of the Phalcon preset${didYouMean(other, ['version'])}`);
  const { version = 5 } = options;
  if (VERSIONS.some((known) => known === version)) return version as number;
  throw new TypeError(`The Phalcon version must be 2, 3, 4 or 5, not ${describe(version)}`);
}
