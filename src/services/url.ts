import { didYouMean } from '../engine/errors/suggest.js';
import { VoltError } from '../engine/errors/volt-error.js';
import { checkDataDepth } from '../engine/limits.js';
import { isScript } from '../engine/runtime/context/addresses.js';
import { item } from '../engine/values/access.js';
import { entriesOf, isArray } from '../engine/values/arrays.js';
import { isMissing, text } from '../engine/values/conversions.js';
import { rawUrlEncode, urlEncode } from '../helpers/filters/escaping.js';
import { isExternal, withoutScript } from '../helpers/tags/addresses.js';
import { isRoute } from '../helpers/tags/parameters.js';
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

/** `{id}`, `{id:[0-9]{1,4}}`, `:id`, and `/:id?` for one that may be left out. */
const PARAMETER = /\{(\w+)(?::(?:[^{}]|\{[^{}]*\})*)?\}|(\/?):([a-z_]\w*)(\?(?=\/|$))?/gi;

/** A path with no scheme, host or doubled slash, which nothing below would change. */
const SIMPLE_PATH = /^(?!.*\/\/)[\w./?=&%-]*$/;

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

  getBaseUri(): string {
    return this.#setting('baseUri') ?? '/';
  }

  setBaseUri(uri: string): this {
    Url.configure(this, { baseUri: text(uri) });
    return this;
  }

  getStaticBaseUri(): string {
    return this.#setting('staticBaseUri') ?? this.getBaseUri();
  }

  setStaticBaseUri(uri: string): this {
    Url.configure(this, { staticBaseUri: text(uri) });
    return this;
  }

  getBasePath(): string {
    return this.#setting('basePath') ?? '';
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
    const query = isMissing(args) ? '' : isArray(args) ? pairsOf(args, '', 0).join('&') : text(args);
    if (query === '') return address;
    const [, path = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(address) ?? [];
    return `${path}${path.includes('?') ? '&' : '?'}${query}${fragment}`;
  }

  getStatic(uri?: unknown): string {
    return this.#address(uri, this.getStaticBaseUri(), true);
  }

  #setting<Name extends keyof UrlSettings>(name: Name): UrlSettings[Name] {
    return this.#options[name] ?? (this.#original && this.#original.#options[name]);
  }

  #address(uri: unknown, base: string, local: boolean): string {
    if (base === '/' && local && typeof uri === 'string' && SIMPLE_PATH.test(uri))
      return uri[0] === '/' ? uri : base + uri;
    if (typeof uri === 'object' && isArray(uri)) {
      if (!isRoute(uri))
        throw new VoltError(`A route needs its name under "for", as in ['for': 'post', 'id': 7]`);
      return under(base, this.#route(uri));
    }
    const path = text(uri);
    if (isExternal(path)) return path;
    if (this.#setting('asPhalcon')) return under(base, path);
    if (!local && !isScript(path)) return path;
    // A path that this service has made already has its base.
    const folder = base.endsWith('/') ? base : `${base}/`;
    return folder.length > 1 && folder.startsWith('/') && path.startsWith(folder) ? path : under(base, path);
  }

  #route(values: object): string {
    const name = text(item(values, 'for'));
    const routes = this.#setting('routes') ?? {};
    const pattern = Object.hasOwn(routes, name) ? routes[name] : undefined;
    if (pattern === undefined)
      throw new VoltError(`Unknown route "${name}"${didYouMean(name, Object.keys(routes))}`);
    return pattern.replace(PARAMETER, (_: string, ...groups: (string | undefined)[]) => {
      const [braced, slash = '', plain, optional] = groups;
      const value = text(item(values, braced ?? plain));
      if (this.#setting('asPhalcon')) return value === '' && optional ? '' : slash + value;
      // A browser resolves "." and ".." as path segments, however they are encoded.
      if (value === '.' || value === '..')
        throw new VoltError(`The route "${name}" cannot take "${value}" as "${braced ?? plain}"`);
      if (value !== '') return slash + rawUrlEncode(value);
      if (optional) return '';
      throw new VoltError(`The route "${name}" needs the parameter "${braced ?? plain}"`);
    });
  }
}

/** Joins with one slash, and folds doubled slashes in the path but not in its query. */
function under(base: string, address: string): string {
  const path = address.includes('//')
    ? address.replace(/^[^?#]*/, (part) => part.replace(/(?<!:)\/{2,}/g, '/'))
    : address;
  const rooted = path.startsWith('/');
  let joined = base + path;
  if (base.endsWith('/') && rooted) joined = base + path.slice(1);
  else if (!base.endsWith('/') && !rooted && path !== '' && /^[^?#]+$/.test(base) && !/^[?#]/.test(path))
    joined = `${base}/${path}`;
  // A browser reads "/\host" as another site, and drops tabs and line breaks first.
  return withoutScript(joined.replace(/^\/[\\\t\n\r]/, (start) => `/${rawUrlEncode(start[1])}`));
}

/** PHP's `http_build_query`. */
function pairsOf(args: object, prefix: string, depth: number): string[] {
  checkDataDepth(depth);
  return entriesOf(args).flatMap(([key, value]) => {
    const name = prefix ? `${prefix}%5B${urlEncode(key)}%5D` : urlEncode(key);
    if (isArray(value) || value instanceof Set) return pairsOf(value, name, depth + 1);
    return isMissing(value) ? [] : `${name}=${value === false ? '0' : urlEncode(value)}`;
  });
}
