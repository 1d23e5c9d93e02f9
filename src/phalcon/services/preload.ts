import type { Definition } from '../../engine/runtime/definition.js';
import { item } from '../../engine/values/access.js';
import { isArray } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import type { HttpResponse } from '../../services/response.js';
import { merged } from '../tag/html.js';

/** Nothing that a visitor wrote may end the address, a parameter or the header. */
const encoded = (value: unknown): string =>
  text(value).replace(/[^!-~]|["<>\\]/gu, (char) =>
    Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );

/** Adds a `Link` header that has the browser fetch `href` early. */
export function announcePreload(response: HttpResponse, href: unknown, parameters: unknown): void {
  let link = `<${encoded(href)}>; rel="preload"`;
  for (const [name, value] of merged(parameters)) {
    if (!/^[\w-]+$/.test(name) || value === false) continue;
    link += value === true ? `; ${name}` : `; ${name}="${encoded(value)}"`;
  }
  response.setHeader('Link', [response.getHeader('Link') ?? [], link].flat().join(', '));
}

/** `preload('a.css', ['as': 'style'])` adds that header, and gives the address back. */
export const preload: Definition = {
  needsRender: true,
  yields: true,
  run(first: unknown, second?: unknown) {
    const [href, parameters] = isArray(first) ? [item(first, 0), item(first, 1)] : [first, second];
    announcePreload(this.service('response') as HttpResponse, href, parameters ?? { as: 'style' });
    return href;
  },
};
