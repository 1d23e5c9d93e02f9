import { EventEmitter } from 'node:events';
import { overhear } from '../services/request/posted-names.js';
import type { Middleware, Next, Request, Response } from './express-exchange.js';

interface App {
  request: { emit: unknown };
  use(path: unknown, handler: unknown): unknown;
}

/**
 * Middleware never sees what was mounted before it: neither a failure, which skips it, nor the body that a
 * parser has read. So this gives it the members by which `app.use` knows a sub-application, and that is told
 * where it has been mounted. To a router, and to any other caller, it stays the function that it was.
 */
export function seeingEarlierMiddleware(middleware: Middleware): Middleware {
  const afterFailure = (error: unknown, request: Request, response: Response, next: Next): void =>
    middleware(request, response, () => next(error));
  return Object.assign(middleware, {
    handle: middleware,
    set() {},
    emit(this: { mountpath: unknown }, _event: 'mount', app: App) {
      app.use(this.mountpath, afterFailure);
      if (app.request.emit === emitter.emit) app.request.emit = emitOverheard;
    },
  });
}

const emitter: { emit: unknown } = EventEmitter.prototype;

/** A listener would start the stream before the parser is there to read it. */
function emitOverheard(this: Request & EventEmitter, event: string | symbol, ...args: unknown[]): boolean {
  if (event === 'data') overhear(this, args[0]);
  return EventEmitter.prototype.emit.call(this, event, ...args);
}
