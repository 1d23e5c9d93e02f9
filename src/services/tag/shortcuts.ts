import type { Render } from '../../engine/runtime/render.js';
import {
  BLANK_PAGE,
  type Addresses,
  type FieldValues,
  type HelperPage,
  type Shortcuts,
} from '../../helpers/tags/page.js';
import type { Route } from '../../helpers/tags/routes.js';
import type { RequestServices } from '../container/request-services.js';
import { Url } from '../url.js';
import { printsAsWeDo, TAG_METHODS, type Methods } from './methods.js';
import { Tag } from './tag.js';

/** Stands for a `tag` that no one has asked for. V8 caches an inherited lookup, and would search the prototype itself each time. */
const UNMADE_TAG = Object.create(Tag.prototype) as object;
const URL_GET: unknown = Reflect.get(Url.prototype, 'get');
const URL_GET_STATIC: unknown = Reflect.get(Url.prototype, 'getStatic');

/** How the compiled calls of one render reach `tag` and `url`. Each is looked up once, if it is the built-in one. */
export class RenderShortcuts implements Shortcuts {
  readonly #render: Render;
  /** Null until it has been looked up. */
  #tag: object | undefined | null;
  /** Whether there is no `tag` yet that could be patched, and its class was found as we wrote it. */
  #isPlain = false;
  #page: HelperPage = BLANK_PAGE;
  #url: Url | undefined;

  /** `untouched` is the application's `url`, for a render that has no services yet and would get only our own. */
  constructor(render: Render, untouched: Url | undefined) {
    this.#render = render;
    this.#tag = untouched ? UNMADE_TAG : null;
    this.#url = untouched;
  }

  hasOurs(method: string, inner: string): boolean {
    return this.#isPlain || this.#tagHasOurs(method, inner);
  }

  get builtInUrl(): Url | undefined {
    const url = this.#url ?? this.#findUrl();
    return url !== undefined && url.get === URL_GET && url.getStatic === URL_GET_STATIC ? url : undefined;
  }

  get guardsAddresses(): boolean {
    return this.#render.options.autoescape === 'context';
  }

  get url(): Addresses {
    return this.builtInUrl ?? (this.#render.service('url') as Addresses);
  }

  route(name: string, last: Route | undefined): Route | undefined {
    const url = this.builtInUrl;
    return url && Url.route(url, name, last);
  }

  get doctype(): number {
    return this.#page.doctype;
  }

  get values(): FieldValues {
    return this.#page.values;
  }

  get nonce(): string | undefined {
    return this.#page.nonce;
  }

  get timezone(): string | undefined {
    return this.#render.options.timezone;
  }

  /** The service or its class may be patched at any time. */
  #tagHasOurs(method: string, inner: string): boolean {
    const tag = (this.#tag === null ? (this.#tag = this.#findTag()) : this.#tag) as Methods | undefined;
    if (tag === undefined) return false;
    this.#isPlain = tag === UNMADE_TAG && printsAsWeDo(tag);
    return this.#isPlain || (tag[method] === TAG_METHODS[method] && tag[inner] === TAG_METHODS[inner]);
  }

  #findTag(): object | undefined {
    const tag = this.#render.service('tag');
    const page = Tag.pageOf(tag);
    // One that the application has made may have another `url`, and each use of it may count as personal.
    if (!page || page.dependencies !== (this.#render.services as RequestServices).cradle) return undefined;
    this.#page = page;
    return tag as object;
  }

  #findUrl(): Url | undefined {
    const url = this.#render.service('url');
    if (!(url instanceof Url) || url.constructor !== Url) return undefined;
    // One that the application has made is asked for each time, since each use of it may count as personal.
    if (url === (this.#render.services as RequestServices).builtIn('url')) this.#url = url;
    return url;
  }
}
