import type { AwilixContainer, Resolver } from 'awilix';
import { messageOf } from '../../engine/errors/volt-error.js';
import type { Frame } from '../../engine/runtime/frame.js';
import type { Eventually } from '../../engine/values/promises.js';
import type { Render, ServiceSource } from '../../engine/runtime/render.js';
import {
  BUILT_IN_SERVICES,
  PRIVATE,
  type BuiltInResolver,
  type ServiceName,
  type Services,
  type Supplies,
} from './defaults.js';
import type { Exchange } from './exchange.js';
import { ViewCache } from '../view-cache/view-cache.js';
import { View, type ViewState } from '../view.js';
import { Visitor } from './visitor.js';

/** What a request's services ask of the application's. */
type Shared = Supplies['shared'] & {
  readonly container: AwilixContainer;
  claim(scope: AwilixContainer, services: RequestServices): void;
};

const CRADLE: ProxyHandler<RequestServices> = {
  get: (services, name) => services.require(name),
  has: (services, name) => services.has(name),
  set(_, name) {
    throw new TypeError(`Cannot set the service "${String(name)}": register it with the container`);
  },
  // Spreading or logging it must not make every service.
  ownKeys: () => [],
};

/** The services of one request, or of one render outside a request. Nothing is made until it is asked for. */
export class RequestServices implements ServiceSource {
  readonly shared: Shared;
  readonly exchange: Exchange | undefined;
  /** The variables of the page being rendered. */
  frame: Frame | undefined = undefined;
  /** The application's scope, and the one made here. */
  #given: AwilixContainer | undefined;
  #own: AwilixContainer | undefined = undefined;
  #builtIns: Map<ServiceName, unknown> | undefined = undefined;
  /** So that a transient service is the same for the handler and every template, as in Phalcon. */
  #resolved: Map<Resolver<unknown>, unknown> | undefined = undefined;
  #cradle: Services | undefined = undefined;
  #visitor: Visitor | undefined = undefined;

  constructor(shared: Shared, exchange?: Exchange, scope?: AwilixContainer) {
    this.shared = shared;
    this.exchange = exchange;
    this.#given = scope;
    this.#hostScope();
  }

  get isRoot(): boolean {
    return this.#given === this.shared.container;
  }

  get cradle(): Services {
    return (this.#cradle ??= new Proxy(this, CRADLE) as unknown as Services);
  }

  get visitor(): Visitor {
    return (this.#visitor ??= new Visitor());
  }

  get uses(): number {
    return this.#visitor?.uses ?? 0;
  }

  use(): void {
    this.visitor.uses++;
  }

  /** What has been asked of the `view` service, if anything has used it. */
  get view(): ViewState | undefined {
    if (!this.#builtIns && !this.#resolved && !this.#given) return undefined;
    const resolver = this.#registration('view');
    if (resolver && 'volt' in resolver) return View.stateOf(this.#builtIns?.get('view'));
    return View.stateOf(this.get('view'));
  }

  has(name: ServiceName): boolean {
    return this.#registration(name) !== null;
  }

  get(name: ServiceName): unknown {
    const resolver = this.#registration(name);
    if (!resolver) return undefined;
    if (PRIVATE.has(name)) this.visitor.uses++;
    if ('volt' in resolver) return this.builtIn(name);
    this.#resolved ??= new Map();
    if (!this.#resolved.has(resolver))
      this.#resolved.set(resolver, this.#containerFor(name, resolver).resolve(name));
    return this.#resolved.get(resolver);
  }

  /** An unknown name gets Awilix's own error. */
  require(name: ServiceName): unknown {
    const service = this.get(name);
    if (service !== undefined || this.has(name) || typeof name === 'symbol') return service;
    return this.shared.container.resolve(name);
  }

  builtIn(name: ServiceName): unknown {
    let service = (this.#builtIns ??= new Map()).get(name) as unknown;
    if (service === undefined) this.#builtIns.set(name, (service = BUILT_IN_SERVICES.get(name)?.(this)));
    return service;
  }

  fallback(name: string): unknown {
    const value = this.view?.vars[name];
    return value !== undefined ? value : this.get(name);
  }

  names(): string[] {
    return Object.keys({ ...this.shared.container.registrations, ...this.#given?.registrations });
  }

  fragment(
    render: Render,
    key: unknown,
    lifetime: unknown,
    body: () => Eventually<string>,
  ): Eventually<string> {
    return ViewCache.render(this.get('viewCache'), { render, visitor: this.visitor, key, lifetime, body });
  }

  /** Disposes of the scope that was made here, if one was. */
  release(): Promise<void> | undefined {
    const scope = this.#own;
    this.#own = this.#resolved = undefined;
    return scope && dispose(scope);
  }

  /** The application's middleware may run after ours, so this looks until it finds a scope. */
  #hostScope(): AwilixContainer | undefined {
    const { exchange } = this;
    const scope = this.#given ? undefined : exchange?.hostScope();
    if (exchange && scope && isScope(scope)) {
      this.shared.claim((this.#given = scope), this);
      if (!exchange.hostDisposes) exchange.whenDone(() => void dispose(scope));
    }
    return this.#given;
  }

  #registration(name: ServiceName): Resolver<unknown> | BuiltInResolver | null {
    const resolver = this.#hostScope()?.getRegistration(name) as Partial<BuiltInResolver> | null | undefined;
    return resolver && resolver.volt !== 'forwarder'
      ? (resolver as Resolver<unknown>)
      : this.shared.container.getRegistration(name);
  }

  #containerFor(name: ServiceName, resolver: Resolver<unknown>): AwilixContainer {
    const { container } = this.shared;
    if (this.#given?.getRegistration(name) === resolver) return this.#given;
    // A singleton or a plain value needs no scope. Anything else would be cached in the root, for everyone.
    if (resolver.lifetime === 'SINGLETON' || (!resolver.lifetime && resolver.resolve.length === 0))
      return container;
    if (!this.#own) {
      this.shared.claim((this.#own = container.createScope()), this);
      this.exchange?.whenDone(() => void this.release());
    }
    return this.#own;
  }
}

/** The page has gone by now, so a disposer's failure can only be a warning. */
function dispose(scope: AwilixContainer): Promise<void> {
  return scope.dispose().catch((error: unknown) => {
    // Anything else means that the application is disposing of it already.
    if (error instanceof AggregateError)
      for (const cause of error.errors)
        process.emitWarning(`A service failed to dispose: ${messageOf(cause)}`);
  });
}

/** Awilix has no public way to ask. If its inside changes, every container counts as a scope. */
function isScope(container: AwilixContainer): boolean {
  const key = Object.getOwnPropertySymbols(container).find((symbol) => symbol.description === 'familyTree');
  return key === undefined || (Reflect.get(container, key) as unknown[]).length > 1;
}
