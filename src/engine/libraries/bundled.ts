import { createContainer } from 'awilix/browser';
import { LRUCache } from 'lru-cache';
import type * as OnDemand from './on-demand.js';

// What a bundler takes in place of `on-demand.ts`, by the "module" condition in package.json. This build
// of Awilix leaves out `loadModules`, whose glob library cannot start in an ES module bundle.
export const awilix: typeof OnDemand.awilix = () => ({ createContainer });
export const lruCache: typeof OnDemand.lruCache = () => ({ LRUCache });
