import { didYouMean } from '../engine/errors/suggest.js';
import { isPlain } from '../engine/values/arrays.js';
import { describe } from '../engine/values/conversions.js';
import { DOCTYPES } from '../helpers/tags/doctypes.js';
import type { Settings } from '../volt/settings.js';
import type { Plugin } from '../volt/volt-runtime.js';
import { classFunctions } from './classes.js';
import { askingFilters } from './dialect/asking.js';
import { compact } from './dialect/compact.js';
import { dialectOf } from './dialect/index.js';
import { linkTextFilters } from './dialect/link-text.js';
import { lendMethod } from './dialect/methods.js';
import { partialFilters } from './dialect/partials.js';
import { phpConstants, phpFunctions } from './functions/index.js';
import { getDI } from './services/di.js';
import { provideServices } from './services/index.js';
import { preload } from './services/preload.js';
import { factoryFunctions } from './tag/factory.js';

const VERSIONS = [2, 3, 4, 5] as const;

export interface PhalconOptions {
  /** The major version of Phalcon that the views were written for. The default is 5. */
  version?: (typeof VERSIONS)[number] | undefined;
}

/** Phalcon's own ways, for the options that the application has not set. */
const DEFAULTS = { hierarchy: true, keepNewlineAfterEcho: false } as const;

/** A plugin under which views print what they printed in Phalcon. */
export function phalcon(options: PhalconOptions = {}): Plugin {
  const version = versionOf(options);
  return ({ application }) => {
    const { settings } = application;
    const dialect = dialectOf(version, settings.registry);
    if (settings.dialect && settings.dialect.name !== dialect.name)
      throw new TypeError(
        `This Volt reads ${settings.dialect.name} already, and cannot read ${dialect.name} too`,
      );
    provideNames(settings, version);
    provideServices(application, version);
    settings.update(
      Object.fromEntries(
        Object.entries(DEFAULTS).filter(([name]) => !settings.given.has(name as keyof typeof DEFAULTS)),
      ),
    );
    settings.setDialect(dialect);
  };
}

function provideNames({ registry, constants }: Settings, version: number): void {
  registry.provide({
    filters: { ...linkTextFilters, ...askingFilters, ...partialFilters },
    // The factory comes last, because its link() is not PHP's.
    functions: {
      ...phpFunctions,
      ...classFunctions,
      compact,
      preload,
      getDI,
      ...(version === 5 && factoryFunctions),
    },
  });
  registry.lendMethod = lendMethod;
  const doctypes = Object.entries(DOCTYPES).map(
    ([name, value]) => [`Phalcon\\Html\\Helper\\Doctype::${name}`, value] as const,
  );
  for (const [name, value] of [...Object.entries(phpConstants), ...doctypes]) {
    if (!constants.has(name)) constants.set(name, value);
  }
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
