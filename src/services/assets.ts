import { isArray, toRecord } from '../engine/values/arrays.js';
import { Echo, type Markup } from '../engine/values/markup.js';
import { text } from '../engine/values/conversions.js';
import { DOCTYPES } from '../helpers/tags/doctypes.js';
import { javascriptInclude, stylesheetLink, type Addresses } from '../helpers/tags/links.js';

type Kind = 'css' | 'js';

interface Asset {
  local: unknown;
  attributes: object;
}

/** Styles and scripts that are printed together. A file that is added twice is printed once. */
export class AssetCollection {
  readonly #assets: Record<Kind, Map<string, Asset>> = { css: new Map(), js: new Map() };
  #prefix = '';
  #local = true;

  /** Takes Phalcon's `(path, local, filter, attributes)`, or the attributes sooner. */
  addCss(path: string, ...options: unknown[]): this {
    return this.#add('css', path, options);
  }

  addJs(path: string, ...options: unknown[]): this {
    return this.#add('js', path, options);
  }

  setPrefix(prefix: string): this {
    this.#prefix = text(prefix);
    return this;
  }

  setLocal(local: boolean): this {
    this.#local = local;
    return this;
  }

  #add(kind: Kind, path: string, options: unknown[]): this {
    const attributes = toRecord(options.find(isArray) ?? {});
    this.#assets[kind].set(text(path), { local: isArray(options[0]) ? undefined : options[0], attributes });
    return this;
  }

  /** @internal */
  static html(collection: AssetCollection, kind: Kind, url: Addresses): string {
    const [helper, type] =
      kind === 'css' ? [stylesheetLink, 'text/css'] : [javascriptInclude, 'application/javascript'];
    return Array.from(collection.#assets[kind], ([path, { local, attributes }]) => {
      return helper(
        url,
        [collection.#prefix + path, local, { type, local: collection.#local, ...attributes }],
        DOCTYPES.XHTML5,
      );
    }).join('');
  }
}

/** Gathers the styles and scripts that a page's parts ask for, for the layout to print. */
export class Assets {
  readonly #dependencies: { url: Addresses };
  readonly #collections = new Map<string, AssetCollection>();

  constructor(dependencies: { url: Addresses }) {
    this.#dependencies = dependencies;
  }

  addCss(path: string, ...options: unknown[]): this {
    this.collection('css').addCss(path, ...options);
    return this;
  }

  addJs(path: string, ...options: unknown[]): this {
    this.collection('js').addJs(path, ...options);
    return this;
  }

  /** The collection of that name, which is made if it is new. */
  collection(name: string): AssetCollection {
    const collection = this.#collections.get(text(name)) ?? new AssetCollection();
    this.#collections.set(text(name), collection);
    return collection;
  }

  has(name: string): boolean {
    return this.#collections.has(text(name));
  }

  exists(name: string): boolean {
    return this.has(name);
  }

  outputCss(name?: string): Markup {
    return this.#output('css', name);
  }

  outputJs(name?: string): Markup {
    return this.#output('js', name);
  }

  #output(kind: Kind, name: string | undefined): Markup {
    const collection = this.#collections.get(text(name ?? kind));
    return new Echo(collection ? AssetCollection.html(collection, kind, this.#dependencies.url) : '');
  }
}
