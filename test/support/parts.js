import { readFileSync } from 'node:fs';

/** The build joins modules, so a part of the package is known by a name that only it declares. */
const PARTS = { compiler: /class Lexer\b/, forms: /function paginate\b/, preset: /function phalcon\b/ };

/** The parts beyond the runtime that these built files hold. */
export const partsIn = (paths) =>
  Object.keys(PARTS).filter((part) => paths.some((path) => PARTS[part].test(readFileSync(path, 'utf8'))));
