import type { Dispatcher } from './services/dispatcher.js';
import type { Router } from './services/router.js';

export { phalcon, type PhalconOptions } from './preset.js';
export type { TagFactory } from './tag/factory.js';
export type { Dispatcher, Router };

declare module '../services/container/defaults.js' {
  interface Services {
    dispatcher: Dispatcher;
    router: Router;
  }
}
