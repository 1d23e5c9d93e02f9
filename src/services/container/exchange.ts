import type { AwilixContainer } from 'awilix';
import { VoltError } from '../../engine/errors/volt-error.js';
import { Pages } from './pages.js';
import { Visitor } from './visitor.js';

/** The key under which a service finds the request's `Exchange`. */
export const EXCHANGE = Symbol('volt-view.exchange');

export type HeaderValue = string | number | string[];
export type Folders = string | readonly string[] | undefined;

/** What the frameworks' requests have in common. */
export interface NativeRequest {
  method: string;
  originalUrl: string;
  headers: Record<string, string | string[] | undefined>;
  protocol: string;
  ip?: string | undefined;
  params?: unknown;
  body?: unknown;
  session?: unknown;
}

export interface NativeResponse {
  statusCode: number;
  getHeader(name: string): HeaderValue | undefined;
  header(name: string, value: string | string[]): unknown;
  removeHeader(name: string): unknown;
}

/** One request and its response, the same on every framework. Every engine that serves it has this one. */
export abstract class Exchange {
  abstract readonly request: NativeRequest;
  abstract readonly response: NativeResponse;
  readonly pages = new Pages();
  #visitor: Visitor | undefined = undefined;

  get visitor(): Visitor {
    return (this.#visitor ??= new Visitor(this.pages));
  }

  /** With its port, and from a proxy if the framework trusts it. */
  abstract host(): string;
  /** The pattern of the route that matched, such as `/posts/:id`. */
  abstract routePattern(): string | undefined;
  /** The name that the application gave that route, where the framework has a place for one. */
  routeName(): string | undefined {
    return undefined;
  }

  /** The framework's own setting for the views folders. */
  abstract viewFolders(): Folders;
  /** The Awilix scope that the application's own middleware made, if any. It is theirs to dispose of. */
  abstract hostScope(): AwilixContainer | undefined;
  /** Calls back once neither the handler nor the response needs the services. */
  abstract whenDone(callback: () => void): void;
}

export function exchangeOf(dependencies: object): Exchange | undefined {
  return (dependencies as { [EXCHANGE]?: Exchange })[EXCHANGE];
}

export function outsideRequest(what: string, alsoInstall = ''): VoltError {
  const setUp = 'voltServices(volt) on Express, or voltPlugin on Fastify';
  return new VoltError(`${what} needs a request: render from a handler, with ${setUp}${alsoInstall}`);
}
