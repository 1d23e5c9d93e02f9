import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, ROOT, write } from './files.js';
import { run, start } from './processes.js';

/** What an example may take for granted, and a way to learn where its server listens. */
const PRELUDE = `import { Server } from 'node:net';
  import { Volt } from 'volt-view';
  globalThis.volt = new Volt({ autoescape: true });
  globalThis.same = (await import('node:assert')).strictEqual;
  process.env.SESSION_SECRET = 'x'.repeat(32);
  const { listen } = Server.prototype;
  Server.prototype.listen = function (...args) {
    this.once('listening', () => console.log('Listening on http://127.0.0.1:' + this.address().port));
    return listen.call(this, 0, '127.0.0.1', args.find((arg) => typeof arg === 'function'));
  };`;
const WITH_PRELUDE = ['--import', './prelude.mjs', 'example.mjs'];

/** The files that a page's blocks name. */
export const filesOf = ({ blocks }) =>
  Object.fromEntries(blocks.flatMap(({ file, code }) => (file ? [[file, code]] : [])));

/** A folder with the page's files and these, where the package and its development dependencies are installed. */
export function projectOf(page, files) {
  const outer = folder();
  const cwd = write(join(outer, 'app'), { ...filesOf(page), ...files, 'prelude.mjs': PRELUDE });
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/volt-view'));
  return cwd;
}

/** Runs a project's example.mjs to its end. */
export const runExample = (cwd) => run(process.execPath, WITH_PRELUDE, { cwd });

/** Starts a project's example.mjs for the current test, and gives its server's address. */
export const serveExample = async (cwd) =>
  (await start(process.execPath, WITH_PRELUDE, /(?<=^Listening on )http:\S+/, { cwd })).match[0];
