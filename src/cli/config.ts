import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../engine/errors/volt-error.js';
import { statIfPresent } from '../engine/loading/source-files.js';
import { Volt } from '../volt/volt.js';
import { UsageError, type Flags } from './arguments.js';

/** The application's Volt or else a plain one, with the command line's options over its own. */
export async function loadVolt({ config, autoescape, strict, phalcon, views }: Flags): Promise<Volt> {
  const absent = views?.find((folder) => !statIfPresent(folder)?.isDirectory());
  if (absent !== undefined) throw new UsageError(`There is no folder ${absent}`);
  const volt = config === undefined ? new Volt() : await exportedVolt(config);
  if (phalcon !== undefined) await usePreset(volt, phalcon);
  // Escaping by context is on already, and must not be weakened.
  const isByContext = volt.getOptions().autoescape === 'context';
  return volt.setOptions({
    autoescape: isByContext ? undefined : autoescape,
    strict,
    views,
    compiledPath: false,
  });
}

async function usePreset(volt: Volt, given: string): Promise<void> {
  const { phalcon } = await import('../phalcon/preset.js');
  try {
    volt.use(phalcon({ version: (/^\d+$/.test(given) ? Number(given) : given) as 5 }));
  } catch (cause) {
    throw new UsageError(`--phalcon: ${messageOf(cause)}`, { cause });
  }
}

async function exportedVolt(file: string): Promise<Volt> {
  if (!statIfPresent(file)?.isFile()) throw new UsageError(`There is no file ${file}`);
  let module: { default?: unknown };
  try {
    module = (await import(pathToFileURL(resolve(file)).href)) as typeof module;
  } catch (cause) {
    throw new UsageError(`${file} failed to load: ${messageOf(cause)}`, { cause });
  }
  const exported: unknown[] = [
    module.default,
    ...Object.values(module),
    ...Object.values<unknown>({ ...(module.default as object) }),
  ];
  const volt = exported.find((value) => value instanceof Volt);
  if (volt) return volt;
  throw new UsageError(`${file} exports no Volt made by this installation of volt-view`);
}
