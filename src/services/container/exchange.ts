import type { AwilixContainer } from 'awilix';
import { VoltError } from '../../engine/errors/volt-error.js';

/** The key under which a service finds the request's `Exchange`. */
export const EXCHANGE = Symbol('volt-view.exchange');

export type HeaderValue = string | number | string[];

/** One request and its response, the same on every framework. */
export interface Exchange {
  readonly request: {
    method: string;
    originalUrl: string;
    headers: Record<string, string | string[] | undefined>;
    protocol: string;
    ip?: string | undefined;
    body?: unknown;
    session?: unknown;
  };
  readonly response: {
    statusCode: number;
    getHeader(name: string): HeaderValue | undefined;
    header(name: string, value: string): unknown;
  };
  /** The Awilix scope that the application's own middleware made, if any. */
  hostScope(): AwilixContainer | undefined;
  /** Whether that middleware also disposes of it. */
  readonly hostDisposes: boolean;
  /** Calls back once neither the handler nor the response needs the services. */
  whenDone(callback: () => void): void;
}

export function exchangeOf(dependencies: object): Exchange | undefined {
  return (dependencies as { [EXCHANGE]?: Exchange })[EXCHANGE];
}

export function outsideRequest(what: string, alsoInstall = ''): VoltError {
  const setUp = 'voltServices(volt) on Express, or voltPlugin on Fastify';
  return new VoltError(`${what} needs a request: render from a handler, with ${setUp}${alsoInstall}`);
}
