import { VoltError } from '../../engine/errors/volt-error.js';
import { isArray, sizeOf, toRecord, type Plain } from '../../engine/values/arrays.js';
import { text, truthy } from '../../engine/values/conversions.js';
import { AssetCollection, INLINE_ELEMENTS, type Code } from '../../services/asset-collection.js';
import { Assets, NEW_COLLECTION } from '../../services/assets.js';

/** A collection as Phalcon prints one that has no filters. Its paths on disk and its target then change nothing. */
class PhalconCollection extends AssetCollection {
  #attributes: Plain = {};
  #joins = true;
  #targetUri = '';

  override addCss(path: string, ...options: unknown[]): this {
    return super.addCss(path, ...this.#withAttributes(options));
  }

  override addJs(path: string, ...options: unknown[]): this {
    return super.addJs(path, ...this.#withAttributes(options));
  }

  override addInlineCss(code: string, ...options: unknown[]): this {
    return super.addInlineCss(code, ...this.#withAttributes(options));
  }

  override addInlineJs(code: string, ...options: unknown[]): this {
    return super.addInlineJs(code, ...this.#withAttributes(options));
  }

  /** For what is added later with none of its own. */
  setAttributes(attributes: object): this {
    this.#attributes = toRecord(attributes ?? {});
    return this;
  }

  /** Phalcon 5's name for `setLocal`. */
  setIsLocal(local: boolean): this {
    return this.setLocal(local);
  }

  /** Whether the inline code shares one element. */
  join(flag: unknown): this {
    this.#joins = truthy(flag);
    return this;
  }

  setTargetUri(uri: string): this {
    this.#targetUri = text(uri);
    return this;
  }

  getTargetUri(): string {
    return this.#targetUri;
  }

  setTargetPath(): this {
    return this;
  }

  setSourcePath(): this {
    return this;
  }

  addFilter(): never {
    throw new VoltError(
      'An asset filter writes files, which a page cannot: add what your bundler makes instead',
    );
  }

  protected override [INLINE_ELEMENTS](codes: Code[]): Code[] {
    const last = codes.at(-1);
    const elements: Code[] = last && this.#joins ? [[codes.map(([code]) => code).join(''), last[1]]] : codes;
    // Phalcon writes the usual type only where there are no attributes.
    return elements.map(([code, own]) => [code, sizeOf(own) > 0 ? { type: null, ...own } : own]);
  }

  #withAttributes(options: unknown[]): unknown[] {
    const at = options.findIndex(isArray);
    if (at < 0) return [options[0], options[1], this.#attributes, options[3]];
    return sizeOf(options[at] as object) > 0 ? options : options.with(at, this.#attributes);
  }
}

/**
 * The `assets` service, with Phalcon's collections.
 * @internal
 */
export class PhalconAssets extends Assets {
  get(name: string): AssetCollection {
    return this.collection(name);
  }

  getCss(): AssetCollection {
    return this.collection('css');
  }

  getJs(): AssetCollection {
    return this.collection('js');
  }

  protected override [NEW_COLLECTION](): AssetCollection {
    return new PhalconCollection();
  }
}
