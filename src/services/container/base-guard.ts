import type { Url } from '../url.js';
import type { Supplies } from './defaults.js';

/**
 * Keeps a base URI that may be one visitor's own out of the fragment cache. `url` is too busy to report
 * each use, but its base shows in the HTML.
 */
export function guardBases(url: unknown, isBuiltIn: boolean, { shared, exchange, visitor }: Supplies): void {
  const host = exchange?.host();
  for (const read of ['getBaseUri', 'getStaticBaseUri'] as const) {
    const base = (url as Partial<Url> | undefined)?.[read]?.();
    if (typeof base !== 'string' || base === shared.url[read]()) continue;
    // Ours differs only where this request has changed it. The application's may always do so.
    if ((isBuiltIn && visitor.uses > 0) || (host && base.includes(host))) visitor.forbid(base);
  }
}
