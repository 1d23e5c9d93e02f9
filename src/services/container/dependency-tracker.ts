import type { AwilixContainer, ResolveOptions, Resolver } from 'awilix';
import { Tag } from '../tag/tag.js';
import { HOLDS_REQUEST, reportsItsUses, type ServiceName } from './defaults.js';
import { needsScope, rootOf } from './scopes.js';
import type { Visitor } from './visitor.js';

/** One of the application's services, with what is known of where its state came from. */
export class Resolved {
  /** Whether it lives no longer than the request. */
  readonly isScoped: boolean;
  value: unknown = undefined;
  /** It has used something personal, or was made out of our sight. */
  personal = false;
  /** It has the request within its reach, so it can take something personal at any time and keep it. */
  holdsRequest = false;
  /** The handler has taken it, or a template has given it something personal. */
  filled = false;
  /** For one that is made for the request: the visitor's uses at that time. */
  madeAt: number | undefined = undefined;
  /** Those that it can read from, and those that can write into it. */
  #sources: Resolved[] | undefined = undefined;

  constructor(resolver: Resolver<unknown>) {
    this.isScoped = needsScope(resolver);
  }

  dependOn(other: Resolved): void {
    if (this.#sources?.includes(other)) return;
    (this.#sources ??= []).push(other);
    if (other.#canBeFilled()) (other.#sources ??= []).push(this);
  }

  isPersonal(seen?: Set<Resolved>): boolean {
    if (this.personal || (this.filled && this.#canBeFilled())) return true;
    // Every `tag` has the request, and reports each posted value that it reads from it.
    if (this.holdsRequest && !(this.value instanceof Tag)) return true;
    if (!this.#sources) return false;
    const visited = (seen ?? new Set()).add(this);
    return this.#sources.some((source) => !visited.has(source) && source.isPersonal(visited));
  }

  #canBeFilled(): boolean {
    return Object(this.value) === this.value && !reportsItsUses(this.value);
  }
}

/** The request for which services are resolved. */
export interface Owner {
  readonly visitor: Visitor;
  readonly shared: { readonly container: AwilixContainer };
  get(name: ServiceName, forHandler: boolean): unknown;
  /** Told of each service that has been resolved. */
  adopt(name: ServiceName, service: Resolved): void;
  /** The scope that is to dispose of a transient service of `scope`. */
  keeperFor(scope: AwilixContainer): AwilixContainer;
}

/** Resolves the application's services for one request, and follows what each of them depends on. */
export class DependencyTracker {
  readonly #owner: Owner;
  /** By the entry that Awilix keeps for a scoped service. */
  readonly #scoped = new Map<object, Resolved>();
  readonly #made: [ServiceName, Resolved][] = [];

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Notes it of the service of that name, or without one of all that have been made. */
  fill(name: ServiceName | undefined): void {
    for (const [own, service] of this.#made) service.filled ||= name === undefined || name === own;
  }

  resolve(scope: AwilixContainer, name: ServiceName, resolver: Resolver<unknown>): Resolved {
    const entry = resolver.lifetime === 'SCOPED' ? scope.cache.get(name) : undefined;
    const known = entry && this.#scoped.get(entry);
    const service = known ?? new Resolved(resolver);
    if (entry || !service.isScoped) service.value = scope.resolve(name);
    else this.#make(service, scope, name, resolver);
    if (known) return known;
    service.personal ||= entry !== undefined || !this.#isForEveryone(scope, name, resolver);
    this.#owner.adopt(name, service);
    return service;
  }

  /** What is registered on a request's scope is there because it differs between requests. */
  #isForEveryone(scope: AwilixContainer, name: ServiceName, resolver: Resolver<unknown>): boolean {
    if (this.#owner.shared.container.getRegistration(name) === resolver) return true;
    return rootOf(scope)?.getRegistration(name) === resolver;
  }

  #make(service: Resolved, scope: AwilixContainer, name: ServiceName, resolver: Resolver<unknown>): void {
    const { visitor } = this.#owner;
    const uses = (service.madeAt = visitor.uses);
    service.filled = visitor.isFilled(name);
    this.#made.push([name, service]);
    // Awilix has no hook for dependencies. It keeps its cache and its checks, and for this one call the
    // resolver is handed a container that reports to us. A frozen resolver cannot be followed.
    const original = Reflect.get(resolver, 'resolve');
    const restore = (): boolean => Reflect.set(resolver, 'resolve', original);
    const followed = (): unknown => (restore(), resolver.resolve(this.#reporting(scope, service)));
    service.personal = !Reflect.set(resolver, 'resolve', followed);
    try {
      service.value = scope.resolve(name);
    } finally {
      restore();
    }
    service.personal ||= visitor.uses > uses;
    const entry = scope.cache.get(name);
    if (entry) this.#scoped.set(entry, service);
    // Awilix disposes of what is in a scope's cache, and never puts a transient there.
    else if ('dispose' in resolver && resolver.dispose)
      this.#owner.keeperFor(scope).cache.set(Symbol(String(name)), { resolver, value: service.value });
  }

  #reporting(scope: AwilixContainer, service: Resolved): AwilixContainer {
    const resolve = (name: ServiceName, options?: ResolveOptions): unknown =>
      this.#dependency(service, scope, name, options);
    const cradle = new Proxy(
      {},
      {
        get: (_, name) => resolve(name),
        set: (_, name, value) => Reflect.set(scope.cradle, name, value),
        ownKeys: () => Reflect.ownKeys(scope.cradle),
        getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(scope.cradle, name),
      },
    );
    return new Proxy(scope, {
      get: (_, key): unknown =>
        key === 'cradle' ? cradle : key === 'resolve' ? resolve : Reflect.get(scope, key),
    });
  }

  #dependency(of: Resolved, scope: AwilixContainer, name: ServiceName, options?: ResolveOptions): unknown {
    const resolver = scope.getRegistration<unknown>(name);
    if (!resolver) return scope.resolve(name, options);
    const { visitor } = this.#owner;
    const { uses } = visitor;
    let value: unknown;
    if ('volt' in resolver) {
      value = this.#owner.get(name, visitor.inHandler);
    } else {
      const dependency = this.resolve(scope, name, resolver);
      if (dependency.madeAt !== undefined) of.dependOn(dependency);
      if (dependency.isPersonal()) visitor.use();
      value = dependency.value;
    }
    of.personal ||= visitor.uses > uses;
    of.holdsRequest ||= HOLDS_REQUEST.has(name);
    return value;
  }
}
