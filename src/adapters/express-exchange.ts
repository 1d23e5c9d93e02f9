import type { ServerResponse } from 'node:http';
import type { AwilixContainer } from 'awilix';
import type { Services } from '../services/container/defaults.js';
import {
  Exchange,
  type Folders,
  type NativeRequest,
  type NativeResponse,
} from '../services/container/exchange.js';
import { RequestServices } from '../services/container/request-services.js';
import type { SharedServices } from '../services/container/shared-services.js';
import { whenDone } from './lifecycle.js';

// The parts of Express that are used here, so that the types need no @types/express.
export type Request = NativeRequest & { services: Services; container?: AwilixContainer };
export type Response = ServerResponse & NativeResponse & { locals: object };
export type Next = (error?: unknown) => void;
export type Middleware = (request: Request, response: Response, next: Next) => void;

interface App {
  parent?: App;
  get(setting: string): unknown;
}

interface Routed {
  app: App;
  baseUrl: string;
  route?: { path: unknown };
  socket: { remoteAddress?: string };
  next: Next;
}

export class ExpressExchange extends Exchange {
  readonly request: Request & Routed;
  readonly response: Response;
  /** The services of each engine that has met the request, the latest first. */
  readonly #engines: { services: RequestServices; app: App | undefined }[] = [];

  constructor(request: Request, response: Response) {
    super();
    this.request = request as Request & Routed;
    this.response = response;
  }

  /** What that engine's templates get. */
  servicesOf(shared: SharedServices): RequestServices {
    let services = this.#engines.find((engine) => engine.services.shared === shared)?.services;
    if (!services)
      this.#engines.push({ services: (services = new RequestServices(shared, this)), app: undefined });
    return services;
  }

  /** Makes them `req.services`, until the request leaves the application that it is in. */
  enter(shared: SharedServices): void {
    const { request } = this;
    const services = this.servicesOf(shared);
    this.#engines.unshift({ services, app: request.app });
    if (this.#engines.every((engine) => engine.services === services))
      request.services = services.handlerCradle;
    else
      Object.defineProperty(request, 'services', {
        configurable: true,
        get: () => this.#current(services).handlerCradle,
      });
  }

  host(): string {
    // Express 4 has no property that gives it with its port.
    const { app, headers, socket } = this.request;
    const trusts = app.get('trust proxy fn') as (address: string | undefined, hop: number) => boolean;
    const forwarded = String(headers['x-forwarded-host'] ?? '');
    if (forwarded && trusts(socket.remoteAddress, 0)) return forwarded.split(',', 1)[0]!.trim();
    return String(headers.host ?? '');
  }

  routePattern(): string | undefined {
    const { baseUrl, route } = this.request;
    return typeof route?.path === 'string' ? baseUrl + route.path : undefined;
  }

  viewFolders(): Folders {
    return this.request.app.get('views') as Folders;
  }

  hostScope(): AwilixContainer | undefined {
    const container = Object.hasOwn(this.request, 'container') ? this.request.container : undefined;
    return typeof container?.getRegistration === 'function' ? container : undefined;
  }

  whenDone(callback: () => void): void {
    whenDone(this.response, callback);
  }

  #current(latest: RequestServices): RequestServices {
    for (let app: App | undefined = this.request.app; app; app = app.parent) {
      const engine = this.#engines.find((each) => each.app === app);
      if (engine) return engine.services;
    }
    return latest;
  }
}
