import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { ROOT } from './files.js';

/** Runs a command to its end. */
export async function run(command, args, { input = '', ...options } = {}) {
  const child = spawn(command, args, { cwd: ROOT, ...options });
  const result = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (result[name] += text));
  // A command that reads no input may have closed the pipe already.
  child.stdin.on('error', () => {}).end(input);
  const [code, signal] = await once(child, 'close');
  return { ...result, code, signal };
}

/** Node's arguments for running `source` as a module. From the project's root it can import `volt-view`. */
export const moduleArgs = (source, flags = []) => [...flags, '--input-type=module', '--eval', source];

/** What a module prints in a process of its own. */
export async function output(source, flags, options) {
  const { stdout, stderr, code, signal } = await run(process.execPath, moduleArgs(source, flags), options);
  if (code !== 0) throw new Error(`The process ended with ${code ?? signal}:\n${stderr}`);
  return stdout.trimEnd();
}

/** Starts a process that lasts for the current test, and waits for a line of its output to match. */
export async function start(command, args, ready, options) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const exit = once(child, 'exit');
  const stop = (signal = 'SIGTERM') => (child.kill(signal), exit);
  onTestFinished(() => stop('SIGKILL'));
  const match = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => ready.test(line) && resolve(ready.exec(line)));
    exit.then(() => reject(new Error(`${command} ended before it was ready:\n${log}`)), reject);
  });
  return { child, match, stop, log: () => log };
}
