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
import { Tag } from './tag.js';

type Methods = Record<string, unknown>;

/** As they were before anything could patch the classes. */
const TAG_METHODS: Methods = Object.fromEntries(
  Object.getOwnPropertyNames(Tag.prototype).map((name) => [name, Reflect.get(Tag.prototype, name)]),
);
const URL_METHODS: Methods = {
  get: Reflect.get(Url.prototype, 'get'),
  getStatic: Reflect.get(Url.prototype, 'getStatic'),
};

/** Stands for a `tag` that is the application's, and has none of our methods. */
const REPLACED: Methods = {};

/** How the compiled calls of one render reach `tag` and `url`. Each is looked up once, if it is the built-in one. */
export class RenderShortcuts implements Shortcuts {
  readonly guardsAddresses: boolean;
  readonly #render: Render;
  #tag: Methods | undefined;
  #page: HelperPage = BLANK_PAGE;
  #url: Url | undefined;

  /** `untouched` is the application's `url`, for a render that has no services yet and would get only our own. */
  constructor(render: Render, untouched: Url | undefined) {
    this.guardsAddresses = render.options.autoescape === 'context';
    this.#render = render;
    this.#tag = untouched && (Tag.prototype as unknown as Methods);
    this.#url = untouched;
  }

  isBuiltIn(method: string): boolean {
    return (this.#tag ??= this.#findTag())[method] === TAG_METHODS[method];
  }

  get builtInUrl(): Url | undefined {
    const url = (this.#url ??= this.#findUrl());
    return url?.get === URL_METHODS.get && url?.getStatic === URL_METHODS.getStatic ? url : undefined;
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

  #findTag(): Methods {
    const tag = this.#render.service('tag');
    const page = Tag.pageOf(tag);
    // One that the application has made may have another `url`, and each use of it may count as personal.
    if (!page || page.dependencies !== (this.#render.services as RequestServices).cradle) return REPLACED;
    this.#page = page;
    return tag as Methods;
  }

  #findUrl(): Url | undefined {
    const url = this.#render.service('url');
    return url instanceof Url && url.constructor === Url ? url : undefined;
  }
}
