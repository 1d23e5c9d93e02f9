import { posix } from 'node:path';
import { VoltError } from '../errors/volt-error.js';
import { unwrap } from '../values/markup.js';
import { settled } from '../values/promises.js';
import { describe } from '../values/conversions.js';

/** A template's name as a path under the views folders. `./` and `../` start from the template `from`. */
export function templatePath(name: unknown, from = ''): string {
  const given = unwrap(settled(name));
  if (typeof given !== 'string' || given === '') {
    throw new VoltError(`A template's name must be a string with something in it, not ${describe(given)}`);
  }
  if (given.includes('\0')) throw new VoltError(`The template name ${describe(given)} holds a NUL character`);
  const slashed = given.replaceAll('\\', '/');
  const path = posix.join(/^\.\.?\//.test(slashed) ? posix.dirname(from) : '.', slashed);
  if (path === '..' || path.startsWith('../') || /^[a-z]:/i.test(path)) {
    throw new VoltError(`The template "${given}" is outside the views folders`);
  }
  return path;
}

export function withExtension(path: string, extension: string): string {
  return path.endsWith(extension) ? path : path + extension;
}
