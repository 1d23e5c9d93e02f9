import type { AwilixContainer } from 'awilix';
import type { Dialect } from '../engine/dialect.js';
import { VoltError } from '../engine/errors/volt-error.js';
import type { CompiledTemplate } from '../engine/runtime/template.js';
import { Catalog, type Supplier } from '../engine/runtime/catalog.js';
import { precompiledSupplier } from '../engine/runtime/precompiled.js';
import { Layouts } from './layouts.js';
import type { ResolvedOptions } from './options.js';
import type { Views } from './page.js';
import { SharedServices } from '../services/container/shared-services.js';
import { RequestServices } from '../services/container/request-services.js';
import { RenderShortcuts } from '../services/tag/shortcuts.js';
import { Url } from '../services/url.js';
import type { Settings } from './settings.js';

/** Reads templates from their sources. Only an application with a compiler has one. */
export type SourcesAt = (roots: string[]) => Supplier;

const URL_OPTIONS = ['baseUri', 'staticBaseUri', 'routes'] as const;

/** What all the renders of one `Volt` share. A render reads it, and does not pass through it. */
export class Application {
  readonly settings: Settings;
  readonly services: SharedServices;
  readonly #sourcesAt: SourcesAt;
  /** By the framework's views setting: one application can serve several. */
  readonly #byFolders = new Map<string, Views>();
  #default: Views | undefined = undefined;

  constructor(settings: Settings, sourcesAt: SourcesAt) {
    this.settings = settings;
    this.services = new SharedServices(settings.options.container);
    this.services.catalogAt = (folders) => this.viewsAt(folders).catalog;
    this.#sourcesAt = sourcesAt;
    this.#changed();
    settings.onChange = (before) => this.#changed(before);
  }

  get views(): Views {
    return (this.#default ??= this.viewsAt(undefined));
  }

  viewsAt(folders: string | readonly string[] | undefined): Views {
    const key =
      this.settings.options.views !== undefined
        ? ''
        : typeof folders === 'object'
          ? folders.join('\0')
          : (folders ?? '');
    let views = this.#byFolders.get(key);
    if (!views) this.#byFolders.set(key, (views = this.#newViews(this.settings.roots(folders))));
    return views;
  }

  /** The root container is no scope: what a render kept there would be kept for everyone. */
  servicesOf(scope: AwilixContainer | undefined): RequestServices | undefined {
    if (scope === undefined || scope === this.services.container) return undefined;
    if (typeof scope?.getRegistration !== 'function')
      throw new TypeError('The option "scope" must be an Awilix scope');
    return this.services.of(scope);
  }

  #newViews(roots: string[]): Views {
    const { options, registry, constants, dialect } = this.settings;
    checkDialect(options.precompiled ?? [], dialect);
    const sources = this.#sourcesAt(roots);
    const supplier = options.precompiled
      ? precompiledSupplier(options.precompiled, registry, (source) => sources.fromString(source))
      : sources;
    const catalog = new Catalog(supplier, options.viewExtension, dialect?.parentFromRoot);
    return {
      catalog,
      layouts: new Layouts(options, catalog, !supplier.watches),
      registry,
      options,
      constants,
      dialect: dialect?.name,
      wraps: Boolean(options.layout || options.hierarchy),
      newServices: (render) => new RequestServices(this.services).serve(render, render.top),
      newShortcuts: (render) => {
        const isUntouched = render.services === undefined && this.services.hasOwnHelpers;
        return new RenderShortcuts(render, isUntouched ? this.services.url : undefined);
      },
    };
  }

  #changed(before?: ResolvedOptions): void {
    const { options } = this.settings;
    this.services.options = options;
    this.#byFolders.clear();
    this.#default = undefined;
    for (const name of URL_OPTIONS) {
      if (options[name] !== before?.[name]) Url.configure(this.services.url, { [name]: options[name] });
    }
  }
}

/** This waits for the first render, because a plugin chooses the dialect after the constructor has run. */
function checkDialect(templates: readonly CompiledTemplate[], dialect: Dialect | undefined): void {
  const other = templates.find((template) => template.dialect !== dialect?.name);
  if (!other) return;
  throw new VoltError(
    `The template "${other.name}" was compiled for ${other.dialect ?? 'plain Volt'}, and this engine reads ${dialect?.name ?? 'plain Volt'}: use the same plugins here and in the config file of "volt compile"`,
  );
}
