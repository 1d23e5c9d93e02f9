import { Volt } from 'volt-view';
import { phalcon } from 'volt-view/phalcon';
import { folder } from '../support/files.js';

/** A Volt with the preset, and with these files as its views. */
export function moved(files = {}, { version, ...options } = {}) {
  return new Volt({ views: folder(files), ...options }).use(phalcon({ version }));
}

export function render(source, vars, options) {
  return moved({}, options).renderString(source, vars);
}
