/** What takes the place of an address that would run code. */
export const HARMLESS = 'about:invalid';

const SCRIPT_SCHEME =
  /^(?:javascript|vbscript|livescript|mocha|data(?!:image\/(?:png|gif|jpeg|webp|avif)[;,])):/i;

/** The two ways to write a link that goes nowhere. A helper cannot tell the template's own from data. */
const DOES_NOTHING = /^javascript: ?(?:void ?\(0\);?|;)$/;

const ONE_ADDRESS = new Set(
  `action background cite classid codebase data dynsrc formaction href icon longdesc lowsrc manifest
  poster profile src usemap xlink:href xml:base`.split(/\s+/),
);
const MANY_ADDRESSES = new Set(['archive', 'imagesrcset', 'ping', 'srcset']);

/** Whether following the address would run code. Browsers ignore control characters in and around a scheme. */
export function isScript(address: string): boolean {
  return address.includes(':') && SCRIPT_SCHEME.test(address.replace(/[\p{Cc} ]/gu, ''));
}

/** How many addresses an attribute holds, if it holds any. */
export function addressesIn(attribute: string): 'one' | 'many' | undefined {
  const name = attribute.toLowerCase();
  return ONE_ADDRESS.has(name) ? 'one' : MANY_ADDRESSES.has(name) ? 'many' : undefined;
}

export function safeAddress(address: string): string {
  return isScript(address) ? HARMLESS : address;
}

/** For a list such as `a.png 1x, b.png 2x`. A script may hold commas and blanks, so all that follows it goes too. */
export function safeAddresses(list: string): string {
  if (!list.includes(':')) return list;
  for (const { index } of list.matchAll(/[^\s,]+/g)) {
    if (isScript(list.slice(index, index + 64))) return list.slice(0, index) + HARMLESS;
  }
  return safeAddress(list);
}

/**
 * The text of an attribute that a helper writes under `autoescape: 'context'`, before it is escaped as HTML.
 * An address is then as safe as one that the template prints into `href="…"`.
 */
export function safeAttribute(name: string, value: string): string {
  if (!value.includes(':') || DOES_NOTHING.test(value)) return value;
  const count = addressesIn(name);
  return count === undefined ? value : count === 'one' ? safeAddress(value) : safeAddresses(value);
}
