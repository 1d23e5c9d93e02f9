import type { AwilixContainer, Resolver } from 'awilix';
import { awilix } from '#libraries';
import type { Catalog } from '../../engine/runtime/catalog.js';
import type { RenderSettings } from '../../engine/runtime/definition.js';
import {
  BUILT_IN_SERVICES,
  LEAK_SAFE,
  type BuiltInResolver,
  type Maker,
  type ServiceName,
} from './defaults.js';
import type { Folders } from './exchange.js';
import { RequestServices } from './request-services.js';
import { Url } from '../url.js';
import { ViewCache } from '../view-cache/view-cache.js';

/** Registered on a request's scope, so that its child scopes find the same services. */
const OWNER = Symbol('volt-view.services');

/** Scopes that the application made itself. They may be roots, so nothing is registered on them. */
const foreign = new WeakMap<AwilixContainer, RequestServices>();

/** The services that outlive requests, and the container that names them all. */
export class SharedServices {
  /** Each request's `url` starts as a copy of this one. */
  readonly url = new Url();
  readonly makers = new Map<ServiceName, Maker>();
  /** The templates, for a service that is asked about them when no page is being rendered. */
  catalogAt: ((folders: Folders) => Catalog) | undefined = undefined;
  /** The application sets this whenever its options change. */
  options: RenderSettings | undefined = undefined;
  readonly #resolvers = new Map<ServiceName, BuiltInResolver>();
  #container: AwilixContainer | undefined;
  #viewCache: ViewCache | undefined;
  /** The resolvers of the services that the tag helpers use, until a plugin provides one of its own. */
  #helpers: Record<'url' | 'tag' | 'request', BuiltInResolver> | undefined;

  constructor(container: AwilixContainer | undefined) {
    this.#container = container;
    for (const [name, make] of BUILT_IN_SERVICES) this.provide(name, make);
    const own = (name: string): BuiltInResolver => this.#resolvers.get(name)!;
    this.#helpers = { url: own('url'), tag: own('tag'), request: own('request') };
  }

  /** Whether `url`, `tag` and `request` are still the engine's own. Each render asks, so it must be quick. */
  get hasOwnHelpers(): boolean {
    const helpers = this.#helpers;
    const container = this.#container;
    if (helpers === undefined || container === undefined) return helpers !== undefined;
    return (
      container.getRegistration('url') === helpers.url &&
      container.getRegistration('tag') === helpers.tag &&
      container.getRegistration('request') === helpers.request
    );
  }

  /** Awilix is slow to load, and an application that has only the built-in services never needs it. */
  get container(): AwilixContainer {
    if (this.#container) return this.#container;
    this.#container = awilix().createContainer({ strict: true });
    for (const [name, resolver] of this.#resolvers) this.#container.register(name, resolver);
    return this.#container;
  }

  get viewCache(): ViewCache {
    return (this.#viewCache ??= new ViewCache());
  }

  /** Adds or replaces a built-in service. It gives way to whatever the application registers, before or after. */
  provide(name: ServiceName, make: Maker): void {
    // A request keeps its built-ins itself, so a page that uses only those never pays for a scope.
    const resolver: BuiltInResolver = {
      volt: 'built-in',
      lifetime: 'SCOPED',
      isLeakSafe: LEAK_SAFE.has(name),
      resolve: (scope) => this.of(scope).builtIn(name),
    };
    if (this.#helpers && name in this.#helpers) this.#helpers = undefined;
    this.makers.set(name, make);
    this.#resolvers.set(name, resolver);
    if (this.#container?.hasRegistration(name) === false) this.#container.register(name, resolver);
  }

  registration(name: ServiceName): Resolver<unknown> | null {
    return this.#container ? this.#container.getRegistration(name) : (this.#resolvers.get(name) ?? null);
  }

  names(): string[] {
    return Object.keys(this.#container?.registrations ?? Object.fromEntries(this.#resolvers));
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
    scope.register(OWNER, { resolve: () => services, isLeakSafe: true });
    for (const name of this.makers.keys()) {
      if (scope.hasRegistration(name)) continue;
      const forwarder: BuiltInResolver = {
        volt: 'forwarder',
        isLeakSafe: LEAK_SAFE.has(name),
        resolve: () => scope.resolve<RequestServices>(OWNER).get(name),
      };
      scope.register(name, forwarder);
    }
  }
}
