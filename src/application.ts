import { createContainer, type AwilixContainer } from 'awilix';
import { Catalog, type Supplier } from './engine/runtime/catalog.js';
import { precompiledSupplier } from './engine/runtime/precompiled.js';
import type { ResolvedOptions } from './options.js';
import type { Site } from './page.js';
import { SharedServices } from './services/container.js';
import { RequestServices } from './services/request-services.js';
import { Url } from './services/url.js';
import type { Settings } from './settings.js';

/** Reads templates from their sources. Only an application with a compiler has one. */
export type SourcesAt = (roots: string[]) => Supplier;

const URL_OPTIONS = ['baseUri', 'staticBaseUri', 'routes'] as const;

/** Wires the engine to the services. `Volt` and the adapters are its public faces. */
export class Application {
  readonly settings: Settings;
  readonly services: SharedServices;
  readonly #sourcesAt: SourcesAt;
  /** By the framework's views setting: one application can serve several. */
  readonly #sites = new Map<string, Site>();
  #default: Site | undefined = undefined;

  constructor(settings: Settings, sourcesAt: SourcesAt) {
    const container = settings.options.container ?? createContainer({ strict: true });
    settings.update({ container });
    this.settings = settings;
    this.services = new SharedServices(container);
    this.#sourcesAt = sourcesAt;
    this.#changed();
    settings.onChange = (before) => this.#changed(before);
  }

  get site(): Site {
    return (this.#default ??= this.siteFor(undefined));
  }

  siteFor(views: string | readonly string[] | undefined): Site {
    const key =
      this.settings.options.views !== undefined
        ? ''
        : typeof views === 'object'
          ? views.join('\0')
          : (views ?? '');
    let site = this.#sites.get(key);
    if (!site) this.#sites.set(key, (site = this.#newSite(this.settings.roots(views))));
    return site;
  }

  /** The root container is no scope: what a render kept there would be kept for everyone. */
  servicesOf(scope: AwilixContainer | undefined): RequestServices | undefined {
    if (scope === undefined || scope === this.services.container) return undefined;
    if (typeof scope?.getRegistration !== 'function')
      throw new TypeError('The option "scope" must be an Awilix scope');
    return this.services.of(scope);
  }

  #newSite(roots: string[]): Site {
    const { options, registry } = this.settings;
    const sources = this.#sourcesAt(roots);
    const supplier = options.precompiled
      ? precompiledSupplier(options.precompiled, registry, (source) => sources.fromString(source))
      : sources;
    return {
      catalog: new Catalog(supplier, options.viewExtension),
      registry,
      options,
      limits: options.limits,
      wraps: Boolean(options.layout || options.hierarchy),
      newServices: (frame) => Object.assign(new RequestServices(this.services), { frame }),
    };
  }

  #changed(before?: ResolvedOptions): void {
    const { options } = this.settings;
    this.#sites.clear();
    this.#default = undefined;
    for (const name of URL_OPTIONS) {
      if (options[name] !== before?.[name]) Url.configure(this.services.url, { [name]: options[name] });
    }
  }
}
