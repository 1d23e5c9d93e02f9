import type { AwilixContainer } from 'awilix';
import { Application, type SourcesAt } from './application.js';
import { didYouMean } from '../engine/errors/suggest.js';
import { VoltError } from '../engine/errors/volt-error.js';
import { precompiledSupplier } from '../engine/runtime/precompiled.js';
import type { Facts, Kind, TemplateFunction } from '../engine/runtime/definition.js';
import { constantName } from '../helpers/functions/constants.js';
import type { ResolvedOptions, VoltOptions } from './options.js';
import { Page } from './page.js';
import { Settings } from './settings.js';

export interface RenderOptions {
  /** The Awilix scope that services come from. Without one, the render has its own. */
  scope?: AwilixContainer | undefined;
  /** Renders this block alone, with no layouts. */
  block?: string | undefined;
}

/** Adds filters, functions, services or options to a `Volt`. */
export type Plugin<Target extends VoltRuntime = VoltRuntime> = (volt: Target) => unknown;

const RENDER_OPTIONS = ['scope', 'block'];

/** Renders precompiled templates, and loads no compiler. `Volt` adds one. */
export class VoltRuntime {
  /** @internal */
  readonly application: Application;

  constructor(options: VoltOptions = {}) {
    this.application = new Application(new Settings(options), (roots) => this.sourcesAt(roots));
  }

  get container(): AwilixContainer {
    return this.application.services.container;
  }

  render(name: string, vars?: object, options?: RenderOptions): string {
    if (options === undefined) return Page.simple(this.application.views, name, vars);
    return this.page(vars, false, options).view(name, options?.block) as string;
  }

  /** Awaits any promise that a variable, attribute, call or filter gives, and loops over async iterables. */
  async renderAsync(name: string, vars?: object, options?: RenderOptions): Promise<string> {
    return await this.page(vars, true, options).view(name, options?.block);
  }

  /** Calls `plugin(this)`. */
  use(plugin: Plugin<this>): this {
    if (typeof plugin !== 'function') throw new TypeError('A plugin must be a function that takes the Volt');
    plugin(this);
    return this;
  }

  addFunction(name: string, definition: TemplateFunction): this {
    return this.#add('functions', name, definition);
  }

  /** The filter is called with its input, then its arguments. */
  addFilter(name: string, definition: TemplateFunction, facts?: Facts): this {
    return this.#add('filters', name, definition, facts);
  }

  /** For `value is name`. The test is called with the value, then its arguments. */
  addTest(name: string, definition: TemplateFunction, facts?: Pick<Facts, 'asks'>): this {
    return this.#add('tests', name, definition, facts);
  }

  /** For `constant('name')`. */
  addConstant(name: string, value: unknown): this {
    if (typeof name !== 'string' || name === '') throw new TypeError("A constant's name must be a string");
    this.application.settings.constants.set(constantName(name), value);
    return this;
  }

  getOptions(): ResolvedOptions {
    return { ...this.application.settings.snapshot(), container: this.container };
  }

  /** Changes the options that are given, and leaves the others. */
  setOptions(options: VoltOptions): this {
    // The default container is made on first use, so the settings may not know it yet.
    if (options?.container) this.application.settings.update({ container: this.container });
    this.application.settings.update(options);
    return this;
  }

  /** @internal */
  protected page(vars: object | undefined, async: boolean, options: RenderOptions | undefined): Page {
    for (const name in options) {
      if (!RENDER_OPTIONS.includes(name))
        throw new TypeError(`Unknown render option "${name}"${didYouMean(name, RENDER_OPTIONS)}`);
    }
    const { views } = this.application;
    return Page.start(views, vars, async, this.application.servicesOf(options?.scope));
  }

  /** @internal */
  protected sourcesAt: SourcesAt = () =>
    precompiledSupplier([], this.application.settings.registry, () => {
      throw new VoltError('A template in a string needs the compiler: use Volt from "volt-view"');
    });

  #add(kind: Kind, name: string, definition: TemplateFunction, facts?: Facts): this {
    const { settings } = this.application;
    settings.registry.add(kind, name, definition, facts);
    settings.changed();
    return this;
  }
}
