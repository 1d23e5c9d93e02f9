import { asValue, type AwilixContainer } from 'awilix';
import { BUILT_IN_SERVICES, LEAK_SAFE, type BuiltInResolver, type ServiceName } from './defaults.js';
import { RequestServices } from './request-services.js';
import { Url } from '../url.js';
import { ViewCache } from '../view-cache/view-cache.js';

/** Registered on a request's scope, so that its child scopes find the same services. */
const OWNER = Symbol('volt-view.services');

/** Scopes that the application made itself. They may be roots, so nothing is registered on them. */
const foreign = new WeakMap<AwilixContainer, RequestServices>();

/** The services that outlive requests, and the container that names them all. */
export class SharedServices {
  readonly container: AwilixContainer;
  /** Each request's `url` starts as a copy of this one. */
  readonly url = new Url();
  #viewCache: ViewCache | undefined;

  constructor(container: AwilixContainer) {
    this.container = container;
    for (const name of BUILT_IN_SERVICES.keys()) {
      if (!container.hasRegistration(name)) container.register(name, this.#resolver(name));
    }
  }

  get viewCache(): ViewCache {
    return (this.#viewCache ??= new ViewCache());
  }

  /** The services that belong to a scope. */
  of(scope: AwilixContainer): RequestServices {
    if (scope.hasRegistration(OWNER)) return scope.resolve<RequestServices>(OWNER);
    const services = foreign.get(scope) ?? new RequestServices(this, undefined, scope);
    foreign.set(scope, services);
    return services;
  }

  /** Ties a request's scope to its services. A scope of another container also gets the built-in names. */
  claim(scope: AwilixContainer, services: RequestServices): void {
    scope.register(OWNER, asValue(services));
    for (const name of BUILT_IN_SERVICES.keys()) {
      if (scope.hasRegistration(name)) continue;
      const forwarder: BuiltInResolver = {
        volt: 'forwarder',
        isLeakSafe: LEAK_SAFE.has(name),
        resolve: () => services.get(name),
      };
      scope.register(name, forwarder);
    }
  }

  /** A request keeps its built-ins itself, so a page that uses only those never pays for a scope. */
  #resolver(name: ServiceName): BuiltInResolver {
    return {
      volt: 'built-in',
      lifetime: 'SCOPED',
      isLeakSafe: LEAK_SAFE.has(name),
      resolve: (scope) => this.of(scope).builtIn(name),
    };
  }
}
