import { parseArgs } from 'node:util';
import { didYouMean } from '../engine/errors/suggest.js';
import { messageOf } from '../engine/errors/volt-error.js';

export const HELP = `Usage: volt <command> [options]

Commands:
  check DIR...               Report every faulty template, and what is not registered
  compile DIR... --out DIR   Precompile the templates for deployment
  render FILE                Print a page; - reads the template from standard input

Options:
  --config FILE   A module that exports the application's Volt
  --autoescape    Turn that option on; --autoescape=context escapes by context
  --strict        Turn that option on
  --phalcon N     Use the Phalcon preset, for version 2, 3, 4 or 5
  --views DIR     Where parents and partials are found; may be repeated
  --json          For check: report as JSON
  --out DIR       For compile: the folder to write
  --data FILE     For render: the variables as JSON; - reads standard input
  -h, --help      Show this text
  -v, --version   Show the version

The exit code is 0 for success, 1 for a faulty template or data file, and 2 for a wrong command line.
`;

const OPTIONS = {
  config: { type: 'string' },
  autoescape: { type: 'boolean' },
  strict: { type: 'boolean' },
  phalcon: { type: 'string' },
  views: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  out: { type: 'string' },
  data: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** Each command, with the option that is its alone. */
const COMMANDS = { check: 'json', compile: 'out', render: 'data' } as const;

type Command = keyof typeof COMMANDS;
export type Flags = Omit<ReturnType<typeof parse>['values'], 'autoescape'> & {
  autoescape?: boolean | 'context';
};

/** parseArgs has no option whose value may be left out. */
const BY_CONTEXT = '--autoescape=context';

/** The command line is wrong, or names something that is not there. */
export class UsageError extends Error {}

const misuse = (problem: string): UsageError => new UsageError(`${problem}\nSee "volt --help".`);

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const unknown = /^Unknown option '(-+)(.*?)'/.exec(messageOf(error));
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    const given = unknown?.slice(1).join('');
    throw misuse(given ? `Unknown option "${given}"${didYouMean(given, known)}` : messageOf(error));
  }
}

/** There is no command when the help or the version is asked for. */
export function readArguments(args: string[]): { command?: Command; paths: string[]; flags: Flags } {
  const { values, positionals } = parse(args.filter((arg) => arg !== BY_CONTEXT));
  const flags: Flags = args.includes(BY_CONTEXT) ? { ...values, autoescape: 'context' } : values;
  const [name, ...paths] = positionals;
  if (flags.help || flags.version) return { paths, flags };
  if (name === undefined) throw new UsageError(`A command is needed\n\n${HELP}`);
  if (!Object.hasOwn(COMMANDS, name))
    throw misuse(`Unknown command "${name}"${didYouMean(name, Object.keys(COMMANDS))}`);
  for (const [owner, option] of Object.entries(COMMANDS)) {
    if (owner !== name && flags[option] !== undefined) throw misuse(`--${option} belongs to "volt ${owner}"`);
  }
  if (name === 'render' ? paths.length !== 1 : paths.length === 0) {
    throw misuse(`"volt ${name}" needs ${name === 'render' ? 'one file' : 'a folder of templates'}`);
  }
  if (name === 'compile' && !flags.out) throw misuse('"volt compile" needs --out DIR');
  if (paths[0] === '-' && flags.data === '-')
    throw misuse('Only one of the template and the data can be standard input');
  return { command: name as Command, paths, flags };
}
