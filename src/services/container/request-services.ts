import type { AwilixContainer, Resolver } from 'awilix';
import type { Catalog } from '../../engine/runtime/catalog.js';
import type { Frame } from '../../engine/runtime/frame.js';
import type { Eventually } from '../../engine/values/promises.js';
import type { Render, ServiceSource } from '../../engine/runtime/render.js';
import { guardBases } from './base-guard.js';
import { cradleOf } from './cradle.js';
import {
  PAGE_STATE,
  PRIVATE,
  type BuiltInResolver,
  type Maker,
  type ServiceName,
  type Services,
  type Supplies,
} from './defaults.js';
import type { Exchange, Folders } from './exchange.js';
import { DependencyTracker, type Resolved } from './dependency-tracker.js';
import { dispose, needsScope, rootOf } from './scopes.js';
import { Url } from '../url.js';
import { ViewCache } from '../view-cache/view-cache.js';
import { View, type ViewState } from '../view.js';
import { Visitor } from './visitor.js';

/** What a request's services ask of the application's. */
type Shared = Supplies['shared'] & {
  readonly container: AwilixContainer;
  readonly makers: ReadonlyMap<ServiceName, Maker>;
  catalogAt: ((folders: Folders) => Catalog) | undefined;
  registration(name: ServiceName): Resolver<unknown> | null;
  names(): string[];
  claim(scope: AwilixContainer, services: RequestServices): void;
};

/** The services of one request, or of one render outside a request. Nothing is made until it is asked for. */
export class RequestServices implements ServiceSource, Supplies {
  readonly shared: Shared;
  readonly exchange: Exchange | undefined;
  /** The page being rendered, and its variables. */
  render: Supplies['render'] = undefined;
  frame: Frame | undefined = undefined;
  /** The application's scope, and the one made here. */
  #given: AwilixContainer | undefined;
  #own: AwilixContainer | undefined = undefined;
  #builtIns: Map<ServiceName, unknown> | undefined = undefined;
  /** So that a transient service is the same for the handler and every template, as in Phalcon. */
  #resolved: Map<Resolver<unknown>, Resolved> | undefined = undefined;
  #tracker: DependencyTracker | undefined = undefined;
  #cradle: Services | undefined = undefined;
  #handlerCradle: Services | undefined = undefined;
  #visitor: Visitor | undefined = undefined;

  constructor(shared: Shared, exchange?: Exchange, scope?: AwilixContainer) {
    this.shared = shared;
    this.exchange = exchange;
    this.#given = scope;
    this.#hostScope();
  }

  get isRoot(): boolean {
    return this.#given !== undefined && this.#given === this.shared.container;
  }

  get viewName(): string | undefined {
    return this.render?.viewName;
  }

  get catalog(): Catalog | undefined {
    return this.render?.catalog ?? this.shared.catalogAt?.(this.exchange?.viewFolders());
  }

  /** What the built-in services find each other in. */
  get cradle(): Services {
    return (this.#cradle ??= cradleOf(this, false));
  }

  /** `req.services` */
  get handlerCradle(): Services {
    return (this.#handlerCradle ??= cradleOf(this, true));
  }

  get visitor(): Visitor {
    return (this.#visitor ??= this.exchange?.visitor ?? new Visitor());
  }

  get uses(): number {
    return (this.#visitor ?? this.exchange?.visitor)?.uses ?? 0;
  }

  use(): void {
    this.visitor.uses++;
  }

  fill(name?: ServiceName): void {
    if (name !== undefined) this.visitor.fill(name);
    this.#tracker?.fill(name);
  }

  /** What has been asked of the `view` service, if anything has used it. */
  get view(): ViewState | undefined {
    if (!this.#builtIns && !this.#resolved && !this.#given) return undefined;
    const resolver = this.#registration('view');
    if (!resolver || 'volt' in resolver) return View.stateOf(this.#builtIns?.get('view'));
    return View.stateOf(this.#resolve('view', resolver).value);
  }

  /** Tells the services which page is being rendered. */
  serve(render: Render, frame: Frame): this {
    this.render = render;
    this.frame = frame;
    const state = this.exchange && this.view;
    if (state) this.exchange?.pages.onFailure(state.snapshot());
    return this;
  }

  has(name: ServiceName): boolean {
    return this.#registration(name) !== null;
  }

  get(name: ServiceName, forHandler = false): unknown {
    const resolver = this.#registration(name);
    if (!resolver) return undefined;
    if (PRIVATE.has(name)) this.use();
    if (forHandler) this.fill(name);
    if ('volt' in resolver) return this.builtIn(name);
    const service = this.#resolve(name, resolver);
    if (service.madeAt !== undefined && this.uses > service.madeAt) this.visitor.carriers++;
    if (service.isPersonal()) this.use();
    return service.value;
  }

  builtIn(name: ServiceName): unknown {
    const builtIns = (this.#builtIns ??= new Map<ServiceName, unknown>());
    let service = builtIns.get(name);
    if (service !== undefined) return service;
    builtIns.set(name, (service = this.shared.makers.get(name)?.(this)));
    if (this.exchange && PAGE_STATE.has(name)) this.exchange.pages.onFailure(() => builtIns.delete(name));
    return service;
  }

  fallback(name: string): unknown {
    const value = this.view?.variable(name);
    return value !== undefined ? value : this.get(name);
  }

  names(): string[] {
    return [...new Set([...this.shared.names(), ...Object.keys(this.#given?.registrations ?? {})])];
  }

  fragment(
    render: Render,
    key: unknown,
    lifetime: unknown,
    body: () => Eventually<string>,
  ): Eventually<string> {
    const { visitor } = this;
    const watch = (name: string) => {
      const isPublic = visitor.watch(name);
      return (html: string) => (this.#guardBases(), isPublic(html));
    };
    return ViewCache.render(this.get('viewCache'), { render, visitor, watch, key, lifetime, body });
  }

  /** A subclass's constructor may not pass its dependencies on, so what it would lose is given here. */
  adopt(name: ServiceName, { value, isScoped }: Resolved): void {
    if (isScoped) View.attach(value, this);
    if (name === 'url' && value instanceof Url && value.constructor !== Url)
      Url.inherit(value, this.shared.url);
  }

  /** A host's scope may never be disposed of, so what we made through it goes with our own. */
  keeperFor(scope: AwilixContainer): AwilixContainer {
    return this.exchange ? this.#ownScope() : scope;
  }

  /** Disposes of the scope that was made here, if one was. */
  release(): Promise<void> | undefined {
    const scope = this.#own;
    this.#own = this.#resolved = undefined;
    return scope && dispose(scope);
  }

  #guardBases(): void {
    const resolver = this.#registration('url');
    const theirs = resolver && this.#resolved?.get(resolver);
    guardBases(theirs ? theirs.value : this.#builtIns?.get('url'), !theirs, this);
  }

  /** The application's middleware may run after ours, so this looks until it finds a scope. */
  #hostScope(): AwilixContainer | undefined {
    const scope = this.#given ? undefined : this.exchange?.hostScope();
    if (scope && rootOf(scope) !== scope) this.shared.claim((this.#given = scope), this);
    return this.#given;
  }

  #registration(name: ServiceName): Resolver<unknown> | BuiltInResolver | null {
    const resolver = this.#hostScope()?.getRegistration(name) as Partial<BuiltInResolver> | null | undefined;
    return resolver && resolver.volt !== 'forwarder'
      ? (resolver as Resolver<unknown>)
      : this.shared.registration(name);
  }

  #resolve(name: ServiceName, resolver: Resolver<unknown>): Resolved {
    let service = this.#resolved?.get(resolver);
    if (service) return service;
    service = (this.#tracker ??= new DependencyTracker(this)).resolve(
      this.#containerFor(name, resolver),
      name,
      resolver,
    );
    (this.#resolved ??= new Map()).set(resolver, service);
    return service;
  }

  #containerFor(name: ServiceName, resolver: Resolver<unknown>): AwilixContainer {
    if (this.#given?.getRegistration(name) === resolver) return this.#given;
    // In the root, a scoped service would be cached for everyone.
    return needsScope(resolver) ? this.#ownScope() : this.shared.container;
  }

  #ownScope(): AwilixContainer {
    if (!this.#own) {
      this.shared.claim((this.#own = this.shared.container.createScope()), this);
      this.exchange?.whenDone(() => void this.release());
    }
    return this.#own;
  }
}
