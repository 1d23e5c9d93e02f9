import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Awilix from 'awilix';
import type * as LruCache from 'lru-cache';

/** Loads a library in the middle of sync code. A bundler cannot follow this, and is given `bundled.ts`. */
function load(name: string): unknown {
  const require = createRequire(import.meta.url);
  try {
    // The copy that the application's own `import` gives, so that its `instanceof` knows the errors.
    return require(fileURLToPath(import.meta.resolve(name)));
  } catch {
    // That copy is being imported at this moment, or this Node has been told not to require ES modules.
    return require(name);
  }
}

export const awilix = () => load('awilix') as Pick<typeof Awilix, 'createContainer'>;
export const lruCache = () => load('lru-cache') as Pick<typeof LruCache, 'LRUCache'>;
