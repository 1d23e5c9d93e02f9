import { didYouMean } from '../../engine/errors/suggest.js';
import { VoltError } from '../../engine/errors/volt-error.js';
import type { Definitions } from '../../engine/runtime/definition.js';
import { item, type Callable } from '../../engine/values/access.js';
import { isArray } from '../../engine/values/arrays.js';
import { isMissing, text } from '../../engine/values/conversions.js';
import { Markup } from '../../engine/values/markup.js';
import { via } from '../../helpers/functions/service-calls.js';
import { isRoute } from '../../helpers/tags/parameters.js';
import type { Services } from '../../services/container/defaults.js';
import { Tag } from '../../services/tag/tag.js';
import { announcePreload } from '../services/preload.js';
import { HELPERS, lastingHelpers, type PageHelpers } from './helpers.js';
import { Html, merged } from './html.js';

const NAMES = [...Object.keys(HELPERS), 'form', 'friendlyTitle', 'preload'];

/** Phalcon 5's `tag`, with the helpers of the earlier versions beside its own. */
export class Factory extends Tag {
  readonly #dependencies: Services;
  #helpers: PageHelpers | undefined;

  static {
    for (const [name, helper] of Object.entries(HELPERS)) {
      Object.defineProperty(this.prototype, name, {
        writable: true,
        configurable: true,
        value(this: Factory, ...args: unknown[]): Markup {
          const result = helper(this.#page, args);
          return typeof result === 'string' ? new Markup(result) : result;
        },
      });
    }
  }

  /** @internal */
  constructor(dependencies: Services) {
    super(dependencies);
    this.#dependencies = dependencies;
  }

  get #page(): PageHelpers {
    if (this.#helpers) return this.#helpers;
    const html = new Html(this.#dependencies);
    return (this.#helpers = { html, lasting: lastingHelpers(html) });
  }

  /** Phalcon 5 takes only attributes. An action as the first argument, even null, is the earlier versions' call. */
  override form(...args: unknown[]): Markup {
    const [first] = args;
    const hasAction = !isArray(first) || isRoute(first) || item(first, 0) !== undefined;
    if (args.length > 1 || (!isMissing(first) && hasAction)) return super.form(...args);
    const attributes = merged({ method: 'post', enctype: 'multipart/form-data' }, first);
    return new Markup(this.#page.html.open('form', attributes));
  }

  formLegacy(...args: unknown[]): Markup {
    return super.form(...args);
  }

  /** A `<link>` that has the browser fetch a file early, and a header that says the same. */
  preload(href: string, type?: string, attributes?: object): Markup {
    const own = { rel: 'preload', href: text(href), as: text(type ?? 'style') };
    announcePreload(this.#dependencies.response, href, { as: own.as });
    return new Markup(this.#page.html.open('link', merged(own, attributes, own), ' />'));
  }

  has(name: string): boolean {
    return NAMES.includes(text(name));
  }

  /** A helper that lasts for the page, as it stands, and any other as a function. */
  newInstance(given: string): unknown {
    const name = text(given);
    if (!this.has(name)) throw new VoltError(`Unknown helper "${name}"${didYouMean(name, NAMES)}`);
    return item(this.#page.lasting, name) ?? (item(this, name) as Callable).bind(this);
  }
}

type Made<Result> = Result extends string ? Markup : Result;

/** The `tag` service under version 5. */
export type TagFactory = Factory & {
  [Name in keyof typeof HELPERS]: (...args: unknown[]) => Made<ReturnType<(typeof HELPERS)[Name]>>;
};

/** The factory's names as functions. */
export const factoryFunctions: Definitions = Object.fromEntries(
  [...Object.keys(HELPERS), 'formLegacy'].map((name) => [
    name,
    { needsRender: true, yields: true, run: via('tag', name) },
  ]),
);
