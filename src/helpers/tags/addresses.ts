import { isScript } from '../../engine/runtime/context/addresses.js';
import { rawUrlEncode } from '../filters/escaping.js';

const ABSOLUTE = /^(?:\/\/|[a-z][a-z0-9+.-]*:)/i;

/** Whether the address has a scheme or a host of its own, and is safe to follow. */
export function isExternal(address: string): boolean {
  return ABSOLUTE.test(address) && !isScript(address);
}

/** Turns a script address into a harmless path. */
export function withoutScript(address: string): string {
  return isScript(address) ? `/${address}` : address;
}

/** Joins with one slash, and folds doubled slashes in the path but not in its query. */
export function under(base: string, address: string): string {
  const path = address.includes('//')
    ? address.replace(/^[^?#]*/, (part) => part.replace(/(?<!:)\/{2,}/g, '/'))
    : address;
  const rooted = path.startsWith('/');
  let joined = base + path;
  if (base.endsWith('/') && rooted) joined = base + path.slice(1);
  else if (!base.endsWith('/') && !rooted && path !== '' && /^[^?#]+$/.test(base) && !/^[?#]/.test(path))
    joined = `${base}/${path}`;
  // A browser reads "/\host" as another site, and drops tabs and line breaks first.
  return /^\/[\\\t\n\r]/.test(joined)
    ? `/${rawUrlEncode(joined[1])}${joined.slice(2)}`
    : withoutScript(joined);
}
