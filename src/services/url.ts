import { didYouMean } from '../engine/errors/suggest.js';
import { VoltError } from '../engine/errors/volt-error.js';
import { checkDataDepth } from '../engine/limits.js';
import { isScript } from '../engine/runtime/context/addresses.js';
import { item } from '../engine/values/access.js';
import { entriesOf, isArray, toRecord } from '../engine/values/arrays.js';
import { isMissing, text } from '../engine/values/conversions.js';
import { isReadByFields } from '../engine/values/objects.js';
import { instantOf } from '../engine/values/times.js';
import { urlEncode } from '../helpers/filters/escaping.js';
import { isExternal, under } from '../helpers/tags/addresses.js';
import { Route } from '../helpers/tags/routes.js';
import { originalOf } from './container/originals.js';

export interface UrlOptions {
  baseUri?: string | undefined;
  /** For images, styles and scripts. The default is `baseUri`. */
  staticBaseUri?: string | undefined;
  /** Patterns by name, such as `{ post: '/posts/:id' }`. */
  routes?: Record<string, string> | undefined;
}

interface UrlSettings extends UrlOptions {
  basePath?: string;
  /** Route parameters go in unencoded and may be missing, and whatever has no scheme or host gets the base. */
  asPhalcon?: boolean;
}

/** A path with no scheme, host or doubled slash, which nothing below would change. */
const SIMPLE_PATH = /^(?!.*\/\/)[\w./?=&%-]*$/;

/** The routes that were last used, by name. The options may be changed in place, so each is checked before use. */
const parsedRoutes = new WeakMap<object, Map<string, Route>>();

/** Builds addresses under the application's base URI. */
export class Url {
  #options: UrlSettings = {};
  /** For a subclass: the application's own `url`, whose settings hold where it has none. */
  #original: Url | undefined;

  constructor(options: UrlOptions = {}) {
    this.#original = originalOf<Url>(options, 'url');
    // Asked with `in`, because an Awilix cradle throws for a name that it lacks.
    for (const name of ['baseUri', 'staticBaseUri', 'routes'] as const) {
      if (name in options) Object.assign(this.#options, { [name]: options[name] });
    }
  }

  /**
   * One with the same settings, for a request to change as it likes.
   * @internal
   */
  static copy(url: Url): Url {
    const copy = new Url();
    copy.#options = url.#options;
    return copy;
  }

  /**
   * For a subclass whose constructor has not passed its dependencies on.
   * @internal
   */
  static inherit(url: Url, original: Url): void {
    if (url !== original) url.#original ??= original;
  }

  /** @internal */
  static configure(url: Url, changes: UrlSettings): void {
    url.#options = { ...url.#options, ...changes };
  }

  /**
   * What `get` fills in for a route of this name. It is `last` if that still holds.
   * @internal
   */
  static route(url: Url, name: string, last: Route | undefined): Route {
    return url.#route(name, url.getBaseUri(), last);
  }

  getBaseUri(): string {
    return this.#options.baseUri ?? this.#inherited?.baseUri ?? '/';
  }

  setBaseUri(uri: string): this {
    Url.configure(this, { baseUri: text(uri) });
    return this;
  }

  getStaticBaseUri(): string {
    return this.#options.staticBaseUri ?? this.#inherited?.staticBaseUri ?? this.getBaseUri();
  }

  setStaticBaseUri(uri: string): this {
    Url.configure(this, { staticBaseUri: text(uri) });
    return this;
  }

  getBasePath(): string {
    return this.#options.basePath ?? this.#inherited?.basePath ?? '';
  }

  setBasePath(path: string): this {
    Url.configure(this, { basePath: text(path) });
    return this;
  }

  /** The base path with `path` after it. No file is looked at. */
  path(path?: string): string {
    return this.getBasePath() + text(path);
  }

  /** `uri` is a path, or a route such as `{ for: 'post', id: 7 }`. `args` become the query. */
  get(uri?: unknown, args?: unknown, local?: boolean): string {
    const address = this.#address(uri, this.getBaseUri(), local ?? true);
    const query = isMissing(args) ? '' : isHash(args) ? pairsOf(args, '', 0).join('&') : text(args);
    if (query === '') return address;
    const [, path = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(address) ?? [];
    return `${path}${path.includes('?') ? '&' : '?'}${query}${fragment}`;
  }

  getStatic(uri?: unknown): string {
    return this.#address(uri, this.getStaticBaseUri(), true);
  }

  /** Where a setting is looked for next. */
  get #inherited(): UrlSettings | undefined {
    return this.#original && this.#original.#options;
  }

  #address(uri: unknown, base: string, local: boolean): string {
    if (base === '/' && local && typeof uri === 'string' && SIMPLE_PATH.test(uri))
      return uri[0] === '/' ? uri : base + uri;
    if (typeof uri === 'object' && isArray(uri)) {
      if (!Object.hasOwn(toRecord(uri), 'for'))
        throw new VoltError(`A route needs its name under "for", as in ['for': 'post', 'id': 7]`);
      const route = this.#route(text(item(uri, 'for')), base);
      return route.address(route.valuesIn(uri), []);
    }
    const path = text(uri);
    if (isExternal(path)) return path;
    if (this.#options.asPhalcon ?? this.#inherited?.asPhalcon) return under(base, path);
    if (!local && !isScript(path)) return path;
    // A path that this service has made already has its base.
    const folder = base.endsWith('/') ? base : `${base}/`;
    return folder.length > 1 && folder.startsWith('/') && path.startsWith(folder) ? path : under(base, path);
  }

  #route(name: string, base: string, last?: Route): Route {
    const routes = this.#options.routes ?? this.#inherited?.routes ?? {};
    const asPhalcon = (this.#options.asPhalcon ?? this.#inherited?.asPhalcon) === true;
    const pattern = routes[name];
    if (last?.fits(pattern, base, asPhalcon)) return last;
    if (pattern === undefined || !Object.hasOwn(routes, name))
      throw new VoltError(`Unknown route "${name}"${didYouMean(name, Object.keys(routes))}`);
    const known = parsedRoutes.get(routes) ?? new Map<string, Route>();
    let route = known.get(name);
    if (route?.fits(pattern, base, asPhalcon)) return route;
    parsedRoutes.set(routes, known.set(name, (route = new Route(name, pattern, base, asPhalcon))));
    return route;
  }
}

function isHash(value: unknown): value is object {
  return isArray(value) || isReadByFields(value);
}

/** PHP's `http_build_query`. */
function pairsOf(args: object, prefix: string, depth: number): string[] {
  checkDataDepth(depth);
  return entriesOf(args).flatMap(([key, value]) => {
    const name = prefix ? `${prefix}%5B${urlEncode(key)}%5D` : urlEncode(key);
    if (isHash(value) || value instanceof Set) return pairsOf(value, name, depth + 1);
    const instant = instantOf(value);
    if (instant !== undefined) return `${name}=${urlEncode(new Date(instant))}`;
    return isMissing(value) ? [] : `${name}=${value === false ? '0' : urlEncode(value)}`;
  });
}
