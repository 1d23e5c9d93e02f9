import type { ServerResponse } from 'node:http';

/** The key under which a request's services, or its exchange, travel among the view's locals. */
export const SERVICES = Symbol('volt-view.services');

/** For a handler that never ends its response, such as a stream whose client has gone. */
const GRACE_MS = 5 * 60_000;

/**
 * Calls back once the response is closed and the handler has ended it. A client that leaves early
 * closes the response while the handler still runs, and its services must outlast that.
 */
export function whenDone(response: ServerResponse, callback: () => void): void {
  const afterHandler = (): void => {
    const timer = setTimeout(callback, GRACE_MS).unref();
    const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse;
    response.end = (...args: unknown[]) => {
      clearTimeout(timer);
      setImmediate(callback);
      return end(...args);
    };
  };
  if (response.closed) afterHandler();
  else response.once('close', () => (response.writableEnded ? callback() : afterHandler()));
}
