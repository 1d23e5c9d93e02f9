import { posix } from 'node:path';
import { VoltError } from '../errors/volt-error.js';
import { unwrap } from '../values/markup.js';
import { settled } from '../values/promises.js';
import { describe } from '../values/conversions.js';

/**
 * A template's name as a path under the views folders. `./` and `../` start from the template `from`.
 * With `parentFromRoot`, `../` starts from a views folder and stays in the path: whoever reads the file
 * checks where it lands.
 */
export function templatePath(name: unknown, from = '', parentFromRoot = false): string {
  const given = unwrap(settled(name));
  if (typeof given !== 'string' || given === '') {
    throw new VoltError(`A template's name must be a string with something in it, not ${describe(given)}`);
  }
  if (given.includes('\0')) throw new VoltError(`The template name ${describe(given)} holds a NUL character`);
  const slashed = given.replaceAll('\\', '/');
  if (parentFromRoot && slashed.startsWith('../')) return posix.normalize(slashed);
  const base = /^\.\.?\//.test(slashed) ? posix.dirname(from) : '.';
  const path = posix.join(base, slashed);
  if (parentFromRoot && base.startsWith('../')) return path;
  if (path === '..' || path.startsWith('../') || /^[a-z]:/i.test(path)) {
    throw outsideViews(given);
  }
  return path;
}

export function outsideViews(name: string): VoltError {
  return new VoltError(`The template "${name}" is outside the views folders`);
}

export function withExtension(path: string, extension: string): string {
  return path.endsWith(extension) ? path : path + extension;
}
