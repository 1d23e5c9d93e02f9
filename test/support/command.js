import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from './files.js';
import { run } from './processes.js';

export const BIN = join(ROOT, manifest.bin.volt);

/** What a module outside the project imports in place of `volt-view`. */
export const PACKAGE = JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')));

/** Runs `volt` in a folder. `line` is split at spaces, unless it is a list. */
export function volt(cwd, line, input) {
  return run(process.execPath, [BIN, ...(Array.isArray(line) ? line : line.split(' ').filter(Boolean))], {
    cwd,
    input,
  });
}
