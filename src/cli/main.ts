import { messageOf, VoltError } from '../engine/errors/volt-error.js';
import { VERSION } from '../engine/version.js';
import { HELP, readArguments, UsageError } from './arguments.js';
import { check } from './check.js';
import { compile } from './compile.js';
import { loadVolt } from './config.js';
import { printError } from './faults.js';
import { render } from './render.js';

const COMMANDS = { check, compile, render };

/** Runs the `volt` command, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const { command, paths, flags } = readArguments(args);
    if (command) return await COMMANDS[command](await loadVolt(flags), paths, flags);
    process.stdout.write(flags.help ? HELP : `${VERSION}\n`);
    return 0;
  } catch (error) {
    if (error instanceof VoltError && error.template !== undefined) {
      printError(error, process.stderr);
      return 1;
    }
    const isExpected = error instanceof UsageError || error instanceof VoltError;
    const text =
      !isExpected && error instanceof Error && !('syscall' in error) ? error.stack : messageOf(error);
    process.stderr.write(`volt: ${text?.trimEnd()}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}
