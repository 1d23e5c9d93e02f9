import { isArray, toRecord, type Plain } from '../engine/values/arrays.js';
import { text } from '../engine/values/conversions.js';
import { rawUrlEncode } from '../helpers/filters/escaping.js';
import { printHelper } from '../helpers/tags/helper.js';
import { SCRIPT, STYLESHEET } from '../helpers/tags/links.js';
import { BLANK_PAGE, type Addresses } from '../helpers/tags/page.js';
import { attributesOf } from '../helpers/tags/parameters.js';
import { nonceOf } from './security/nonce.js';
import { optionsOf } from './tag/tag-page.js';

export type Kind = 'css' | 'js';

export type Code = [code: string, attributes: Plain];

/** @internal */
export const INLINE_ELEMENTS = Symbol('inline elements');

interface Asset {
  local: unknown;
  attributes: Plain;
  version: string;
}

/** For each kind, how to spell the `<` of whatever would end its element early, or keep it from ending. */
const KINDS = {
  css: { file: STYLESHEET, type: 'text/css', element: 'style', ends: /<(?=\/style)/gi, less: '\\3c ' },
  js: {
    file: SCRIPT,
    type: 'application/javascript',
    element: 'script',
    ends: /<(?=\/script|!--)/gi,
    less: '\\u003c',
  },
};

/** Styles and scripts that are printed together. One that is added twice is printed once. */
export class AssetCollection {
  readonly #files: Record<Kind, Map<string, Asset>> = { css: new Map(), js: new Map() };
  readonly #inline: Record<Kind, Map<string, Plain>> = { css: new Map(), js: new Map() };
  #prefix = '';
  #local = true;
  #version = '';

  /** Takes Phalcon's `(path, local, filter, attributes, version)`, or the last two sooner. */
  addCss(path: string, ...options: unknown[]): this {
    return this.#add('css', path, options);
  }

  addJs(path: string, ...options: unknown[]): this {
    return this.#add('js', path, options);
  }

  /** Takes Phalcon's `(code, filter, attributes)`, or the attributes sooner. */
  addInlineCss(code: string, ...options: unknown[]): this {
    this.#inline.css.set(text(code), attributesIn(options));
    return this;
  }

  addInlineJs(code: string, ...options: unknown[]): this {
    this.#inline.js.set(text(code), attributesIn(options));
    return this;
  }

  setPrefix(prefix: string): this {
    this.#prefix = text(prefix);
    return this;
  }

  setLocal(local: boolean): this {
    this.#local = local;
    return this;
  }

  /** For the files that have no version of their own. */
  setVersion(version: string | number): this {
    this.#version = text(version);
    return this;
  }

  /**
   * The elements that the inline code is printed in.
   * @internal
   */
  protected [INLINE_ELEMENTS](codes: Code[]): Code[] {
    return codes;
  }

  #add(kind: Kind, path: string, options: unknown[]): this {
    const attributesAt = options.findIndex(isArray);
    const version = options[attributesAt < 0 ? 3 : attributesAt + 1];
    this.#files[kind].set(text(path), {
      local: attributesAt === 0 ? undefined : options[0],
      attributes: attributesIn(options),
      version: typeof version === 'boolean' ? '' : text(version),
    });
    return this;
  }

  /** @internal */
  static files(collection: AssetCollection, kind: Kind, dependencies: { url: Addresses }): string[] {
    const { file, type } = KINDS[kind];
    const guardsAddresses = optionsOf(dependencies)?.autoescape === 'context';
    return Array.from(collection.#files[kind], ([path, { local, attributes, version }]) => {
      const address = versioned(collection.#prefix + path, version || collection.#version);
      const all = withNonce({ type, local: collection.#local, ...attributes }, dependencies);
      return printHelper(file, [address, local, all], {
        ...BLANK_PAGE,
        url: dependencies.url,
        guardsAddresses,
      });
    });
  }

  /** @internal */
  static inline(collection: AssetCollection, kind: Kind, dependencies: object): string[] {
    const { type, element, ends, less } = KINDS[kind];
    return collection[INLINE_ELEMENTS]([...collection.#inline[kind]]).map(([code, attributes]) => {
      const all = attributesOf(withNonce({ type, ...attributes }, dependencies));
      return `<${element}${all.html()}>${code.replace(ends, less)}</${element}>\n`;
    });
  }
}

function attributesIn(options: unknown[]): Plain {
  return toRecord(options.find(isArray) ?? {});
}

function withNonce(attributes: Plain, dependencies: object): Plain {
  return { ...attributes, nonce: attributes.nonce ?? nonceOf(dependencies) };
}

function versioned(address: string, version: string): string {
  if (version === '') return address;
  return address.replace(
    /^[^#]*/,
    (path) => `${path}${path.includes('?') ? '&' : '?'}ver=${rawUrlEncode(version)}`,
  );
}
