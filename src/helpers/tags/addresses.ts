import { isScript } from '../../engine/runtime/context/addresses.js';

const ABSOLUTE = /^(?:\/\/|[a-z][a-z0-9+.-]*:)/i;

/** Whether the address has a scheme or a host of its own, and is safe to follow. */
export function isExternal(address: string): boolean {
  return ABSOLUTE.test(address) && !isScript(address);
}

/** Turns a script address into a harmless path. */
export function withoutScript(address: string): string {
  return isScript(address) ? `/${address}` : address;
}
