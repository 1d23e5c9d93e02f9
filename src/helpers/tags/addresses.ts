const SCRIPT_SCHEME =
  /^(?:javascript|vbscript|livescript|mocha|data(?!:image\/(?:png|gif|jpeg|webp|avif)[;,])):/i;
const ABSOLUTE = /^(?:\/\/|[a-z][a-z0-9+.-]*:)/i;

/** Whether following the address would run code. Browsers ignore control characters in and around a scheme. */
export function isScript(address: string): boolean {
  return address.includes(':') && SCRIPT_SCHEME.test(address.replace(/[\p{Cc} ]/gu, ''));
}

/** Whether the address has a scheme or a host of its own, and is safe to follow. */
export function isExternal(address: string): boolean {
  return ABSOLUTE.test(address) && !isScript(address);
}

/** Turns a script address into a harmless path. */
export function withoutScript(address: string): string {
  return isScript(address) ? `/${address}` : address;
}
