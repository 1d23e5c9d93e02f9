/** What takes the place of an address that would run code. */
export const HARMLESS = 'about:invalid';

const SCHEMES = ['javascript', 'vbscript', 'livescript', 'mocha', 'data'];
/** Pictures and sounds, which cannot hold a script. */
const MEDIA = 'image/(?:a?png|gif|jpe?g|webp|avif|bmp|x-icon)|(?:audio|video)/(?:mp[34]|mpeg|ogg|wav|webm)';
const SCRIPT_SCHEME = new RegExp(`^(?!data:(?:${MEDIA})[;,])(?:${SCHEMES.join('|')}):`, 'i');

/** The two ways to write a link that goes nowhere. A helper cannot tell the template's own from data. */
const DOES_NOTHING = /^javascript: ?(?:void ?\(0\);?|;)$/;

const ONE_ADDRESS = new Set(
  `action background cite classid codebase data dynsrc formaction href icon longdesc lowsrc manifest
  poster profile src usemap xlink:href xml:base`.split(/\s+/),
);
const MANY_ADDRESSES = new Set(['archive', 'imagesrcset', 'ping', 'srcset']);

/** Browsers ignore control characters in and around a scheme. */
function squeezed(address: string): string {
  return address.replace(/[\p{Cc} ]/gu, '').toLowerCase();
}

/** Whether following the address would run code. */
export function isScript(address: string): boolean {
  const first = address.charCodeAt(0);
  // Nearly all addresses start with "/" or the "h" of "http".
  if (first === 47 || first === 104) return false;
  return address.includes(':') && SCRIPT_SCHEME.test(squeezed(address));
}

/** Whether more text could make a script of an address that starts in this way. */
export function mayBecomeScript(start: string): boolean {
  const letters = squeezed(start);
  return SCHEMES.some((scheme) => scheme.startsWith(letters));
}

/** How many addresses an attribute holds, if it holds any. */
export function addressesIn(attribute: string): 'one' | 'many' | undefined {
  const name = attribute.toLowerCase();
  return ONE_ADDRESS.has(name) ? 'one' : MANY_ADDRESSES.has(name) ? 'many' : undefined;
}

export function safeAddress(address: string): string {
  return isScript(address) ? HARMLESS : address;
}

/** For `<img src>`, where even an SVG runs no script. */
export function safeImage(address: string): string {
  return isScript(address) && !address.startsWith('data:image/') ? HARMLESS : address;
}

/** For a value that follows another, as in `{{ base }}{{ path }}`, where the two could spell a scheme. */
export function safeRest(rest: string): string {
  const colon = rest.indexOf(':');
  if (colon < 0) return rest;
  const end = squeezed(rest.slice(0, colon));
  return SCHEMES.some((scheme) => scheme.endsWith(end)) ? HARMLESS : rest;
}

/** For `{{ scheme }}://`. `start` is what the template has written before it. */
export function safeScheme(scheme: string, start: string): string {
  return squeezed(scheme) !== '' && mayBecomeScript(start + scheme) ? HARMLESS : scheme;
}

/** For `data:{{ type }};base64,…`. */
export function safeMediaType(type: string): string {
  return isScript(`data:${type};`) ? 'application/octet-stream' : type;
}

/** RFC 3986, for a query or a fragment. A lone surrogate becomes U+FFFD. */
export function percentEncoded(value: string): string {
  if (/^[\w.~-]*$/.test(value)) return value;
  const encoded = encodeURIComponent(value.replace(/\p{Cs}/gu, '\ufffd'));
  return encoded.replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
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
