import { Echo, type Markup } from '../engine/values/markup.js';
import { text } from '../engine/values/conversions.js';
import type { Addresses } from '../helpers/tags/page.js';
import { visitorOf } from './container/visitor.js';
import { AssetCollection, type Kind } from './asset-collection.js';

export { AssetCollection };

/** @internal */
export const NEW_COLLECTION = Symbol('new collection');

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

  addInlineCss(code: string, ...options: unknown[]): this {
    this.collection('css').addInlineCss(code, ...options);
    return this;
  }

  addInlineJs(code: string, ...options: unknown[]): this {
    this.collection('js').addInlineJs(code, ...options);
    return this;
  }

  /** The collection of that name, which is made if it is new. */
  collection(name: string): AssetCollection {
    const collection = this.#collections.get(text(name)) ?? this[NEW_COLLECTION]();
    this.#collections.set(text(name), collection);
    return collection;
  }

  has(name: string): boolean {
    return this.#readBack(name) !== undefined;
  }

  exists(name: string): boolean {
    return this.has(name);
  }

  outputCss(name?: string): Markup {
    return this.#output('files', 'css', name);
  }

  outputJs(name?: string): Markup {
    return this.#output('files', 'js', name);
  }

  outputInlineCss(name?: string): Markup {
    return this.#output('inline', 'css', name);
  }

  outputInlineJs(name?: string): Markup {
    return this.#output('inline', 'js', name);
  }

  /** @internal */
  protected [NEW_COLLECTION](): AssetCollection {
    return new AssetCollection();
  }

  #output(part: 'files' | 'inline', kind: Kind, name: string | undefined): Markup {
    const collection = this.#readBack(name ?? kind);
    return new Echo(collection ? AssetCollection[part](collection, kind, this.#dependencies).join('') : '');
  }

  #readBack(name: string): AssetCollection | undefined {
    const collection = this.#collections.get(text(name));
    if (collection) visitorOf(this.#dependencies)?.readBack('assets');
    return collection;
  }
}
