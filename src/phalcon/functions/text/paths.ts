import { integer, optional, string } from '../calling/parameters.js';
import { need, takes, type Family } from '../calling/signature.js';

export const PATH_PARTS = {
  PATHINFO_DIRNAME: 1,
  PATHINFO_BASENAME: 2,
  PATHINFO_EXTENSION: 4,
  PATHINFO_FILENAME: 8,
  PATHINFO_ALL: 15,
};

/** Where the slashes start that lie before `end`. */
function beforeSlashes(path: string, end: number): number {
  let at = end;
  while (path[at - 1] === '/') at--;
  return at;
}

/** Where the last name before `end` starts and ends. */
function lastName(path: string, end = path.length): [start: number, end: number] {
  const stop = beforeSlashes(path, end);
  return [stop && path.lastIndexOf('/', stop - 1) + 1, stop];
}

const basename = (path: string): string => path.slice(...lastName(path));

function dirname(path: string, levels = 1): string {
  let end = path.length;
  for (let left = levels; left > 0 && end > 0; left--) end = beforeSlashes(path, lastName(path, end)[0]);
  return path && (path.slice(0, end) || (path.startsWith('/') ? '/' : '.'));
}

function pathInfo(path: string): [name: string, value: string | undefined][] {
  const name = basename(path);
  const dot = name.lastIndexOf('.');
  return [
    ['dirname', dirname(path) || undefined],
    ['basename', name],
    ['extension', dot < 0 ? undefined : name.slice(dot + 1)],
    ['filename', dot < 0 ? name : name.slice(0, dot)],
  ];
}

/** Paths as text: none of these looks at a file. */
export const pathFunctions: Family = {
  basename: takes([string, optional(string)], (path, suffix = '') => {
    const name = basename(path);
    return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
  }),
  dirname: takes([string, optional(integer)], (path, levels = 1) => {
    need(levels > 0, 'a positive number of levels');
    return dirname(path, levels);
  }),
  pathinfo: takes([string, optional(integer)], (path, flags = PATH_PARTS.PATHINFO_ALL) => {
    const parts = pathInfo(path).filter(([, value], at) => value !== undefined && flags & (1 << at));
    return flags === PATH_PARTS.PATHINFO_ALL ? Object.fromEntries(parts) : (parts[0]?.[1] ?? '');
  }),
};
