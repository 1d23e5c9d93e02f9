import type { AwilixContainer } from 'awilix';
import { didYouMean } from '../engine/errors/suggest.js';
import { DEFAULT_LIMITS, type Limits } from '../engine/limits.js';
import { isPlain } from '../engine/values/arrays.js';
import type { CompiledTemplate } from '../engine/runtime/template.js';

type CompiledPath = false | string | ((templatePath: string) => string);

/** Every option under its main name, with its default filled in. */
export interface ResolvedOptions {
  /** A folder or a list of them. The default is the framework's setting, else `./views`. */
  views: string | readonly string[] | undefined;
  viewExtension: string;
  /** Where compiled templates go: `false` for memory only, a folder, or a function that names each file. */
  compiledPath: CompiledPath;
  extension: string;
  separator: string;
  prefix: string;
  /** Recompile when a template, or anything that it extends or inlines, has changed. */
  stat: boolean;
  compileAlways: boolean;
  /** The output of `volt compile`, to use in place of the sources. */
  precompiled: readonly CompiledTemplate[] | undefined;
  /** `true` escapes each value for HTML, and `'context'` for the place in the HTML where it lands. */
  autoescape: boolean | 'context';
  /** An undefined variable or attribute, or printing a list, is an error. */
  strict: boolean;
  /** The adapters use `renderAsync`. */
  async: boolean;
  /** The render variables that macros see too. */
  globals: readonly string[];
  layout: string | false;
  hierarchy: boolean | { mainView?: string; layoutsDir?: string };
  container: AwilixContainer | undefined;
  baseUri: string;
  staticBaseUri: string | undefined;
  routes: Record<string, string>;
  timezone: string | undefined;
  keepNewlineAfterEcho: boolean;
  limits: Limits;
}

interface Aliases {
  path: CompiledPath;
  compiledExtension: string;
  compiledSeparator: string;
  always: boolean;
}

type Given = Omit<ResolvedOptions, 'limits'> & Aliases & { limits: Partial<Limits> };
export type VoltOptions = { [Name in keyof Given]?: Given[Name] | undefined };

const ALIASES: Record<keyof Aliases, keyof ResolvedOptions> = {
  path: 'compiledPath',
  compiledExtension: 'extension',
  compiledSeparator: 'separator',
  always: 'compileAlways',
};

type Rule = [wanted: string, accepts: (value: unknown) => boolean];

const isString = (value: unknown): value is string => typeof value === 'string';
const isName = (value: unknown): boolean => isString(value) && value !== '';
const STRING: Rule = ['a string', isString];
const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];

/** Each option's default and rule. */
const OPTIONS: { [Name in keyof ResolvedOptions]: [ResolvedOptions[Name], ...Rule] } = {
  views: [
    undefined,
    'a folder or a list of folders',
    (value) => [value].flat().length > 0 && [value].flat().every(isName),
  ],
  viewExtension: [
    '.volt',
    'an extension such as ".volt"',
    (value) => isString(value) && /^\.[^/\\]+$/.test(value),
  ],
  compiledPath: [
    false,
    'false, a folder or a function',
    (value) => value === false || isName(value) || typeof value === 'function',
  ],
  extension: ['.js', ...STRING],
  separator: ['%%', ...STRING],
  prefix: ['', ...STRING],
  stat: [true, ...BOOLEAN],
  compileAlways: [false, ...BOOLEAN],
  precompiled: [
    undefined,
    'a list of compiled templates',
    (value) => Array.isArray(value) && value.every((each) => isPlain(each) && isString(each.build)),
  ],
  autoescape: [
    false,
    'true, false or "context"',
    (value) => typeof value === 'boolean' || value === 'context',
  ],
  strict: [false, ...BOOLEAN],
  async: [false, ...BOOLEAN],
  globals: [[], 'a list of names', (value) => Array.isArray(value) && value.every(isName)],
  layout: [false, "false or a template's name", (value) => value === false || isName(value)],
  hierarchy: [
    false,
    'true, false or { mainView, layoutsDir }',
    (value) => typeof value === 'boolean' || hasOnly(value, 'hierarchy', ['mainView', 'layoutsDir'], STRING),
  ],
  container: [
    undefined,
    'an Awilix container',
    (value) => typeof (value as AwilixContainer | null)?.createScope === 'function',
  ],
  baseUri: ['/', ...STRING],
  staticBaseUri: [undefined, ...STRING],
  routes: [
    {},
    'an object of patterns by name',
    (value) => isPlain(value) && hasOnly(value, 'routes', Object.keys(value), STRING),
  ],
  timezone: [undefined, 'a time zone such as "Europe/Oslo"', isTimeZone],
  keepNewlineAfterEcho: [true, ...BOOLEAN],
  limits: [
    DEFAULT_LIMITS,
    'an object of limits',
    (value) =>
      hasOnly(value, 'limits', Object.keys(DEFAULT_LIMITS), [
        'a number above 0',
        (each) => typeof each === 'number' && each > 0,
      ]),
  ],
};

export const DEFAULT_OPTIONS = Object.fromEntries(
  Object.entries(OPTIONS).map(([name, [fallback]]) => [name, fallback]),
) as unknown as Readonly<ResolvedOptions>;

/** An option's main name. */
export function optionName(name: string): keyof ResolvedOptions {
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name as keyof Aliases];
  if (Object.hasOwn(OPTIONS, name)) return name as keyof ResolvedOptions;
  throw new TypeError(`Unknown option "${name}"${didYouMean(name, Object.keys({ ...OPTIONS, ...ALIASES }))}`);
}

/** Checks `changes`, and lays them over `current`. One that is undefined changes nothing. */
export function withOptions(current: ResolvedOptions, changes: VoltOptions): ResolvedOptions {
  if (!isPlain(changes)) throw new TypeError('The options must be an object');
  const checked: Record<string, unknown> = {};
  for (const [given, value] of Object.entries<unknown>(changes)) {
    const name = optionName(given);
    const [, wanted, accepts] = OPTIONS[name];
    if (value === undefined) continue;
    if (!accepts(value)) throw new TypeError(`The option "${given}" must be ${wanted}`);
    if (name in checked && checked[name] !== value)
      throw new TypeError(`The option "${name}" is given twice, under two names`);
    checked[name] = value;
  }
  const limits = Object.entries(changes.limits ?? {}).filter(([, value]) => value !== undefined);
  return { ...current, ...checked, limits: { ...current.limits, ...Object.fromEntries(limits) } };
}

function hasOnly(value: unknown, option: string, keys: string[], [wanted, accepts]: Rule): boolean {
  if (!isPlain(value)) return false;
  for (const [key, inner] of Object.entries(value)) {
    if (!keys.includes(key)) throw new TypeError(`Unknown option "${option}.${key}"${didYouMean(key, keys)}`);
    if (inner !== undefined && !accepts(inner))
      throw new TypeError(`The option "${option}.${key}" must be ${wanted}`);
  }
  return true;
}

function isTimeZone(timeZone: unknown): boolean {
  try {
    return timeZone === 'UTC' || (isString(timeZone) && Boolean(new Intl.DateTimeFormat('en', { timeZone })));
  } catch {
    return false;
  }
}
