import type { Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import { ROUTE_PARAMETER } from '../../helpers/tags/routes.js';
import type { Supplies } from '../../services/container/defaults.js';

/** A route as views know it. */
export class Route {
  readonly #name: string | undefined;
  readonly #pattern: string;

  /** @internal */
  constructor(name: string | undefined, pattern: string) {
    this.#name = name;
    this.#pattern = pattern;
  }

  getName(): string | null {
    return this.#name ?? null;
  }

  getPattern(): string {
    return this.#pattern;
  }
}

/** `/posts/{id:[0-9]+}` and `/posts/:id/` are both `/posts/:id`, or `/posts/:` without the names. */
function shapeOf(pattern: string, withNames: boolean): string {
  const shape = pattern.replace(ROUTE_PARAMETER, (_, braced?: string, slash: string = '', plain?: string) =>
    withNames ? `${slash}:${braced ?? plain}` : `${slash}:`,
  );
  return shape.replace(/\/$/, '');
}

/** What views ask of Phalcon's router, answered from the framework's route and the `routes` option. */
export class Router {
  readonly #supplies: Supplies;
  readonly #routes: Readonly<Record<string, string>>;
  #name: string | undefined;

  /** @internal */
  constructor(supplies: Supplies, routes: Readonly<Record<string, string>>) {
    this.#supplies = supplies;
    this.#routes = routes;
  }

  /** The request's path, from the base URI on. */
  getRewriteUri(): string {
    return this.#underBase(this.#supplies.cradle.request.getURI(true));
  }

  /** Null if the request matched none. Outside a request it is the route of `/`. */
  getMatchedRoute(): Route | null {
    const { exchange, visitor } = this.#supplies;
    const pattern = exchange ? exchange.routePattern() : '/';
    if (pattern === undefined && this.#name === undefined) return null;
    const name = this.#name ?? exchange?.routeName() ?? this.#nameOf(this.#underBase(pattern ?? ''));
    if (exchange) visitor.useAddress(name ?? pattern, 'route');
    return new Route(name, this.getRouteByName(name ?? '')?.getPattern() ?? pattern ?? '');
  }

  /** Names this request's route, where neither the framework nor the `routes` option does. */
  setMatchedRouteName(name: string): this {
    this.#name = text(name);
    return this;
  }

  wasMatched(): boolean {
    return this.getMatchedRoute() !== null;
  }

  getRouteByName(name: string): Route | null {
    return this.getRoutes().find((route) => route.getName() === text(name)) ?? null;
  }

  getRoutes(): Route[] {
    return Object.entries(this.#routes).map(([name, pattern]) => new Route(name, pattern));
  }

  getModuleName(): string | null {
    return this.#supplies.cradle.dispatcher.getModuleName();
  }

  getNamespaceName(): string | null {
    return this.#supplies.cradle.dispatcher.getNamespaceName();
  }

  getControllerName(): string {
    return this.#supplies.cradle.dispatcher.getControllerName();
  }

  getActionName(): string {
    return this.#supplies.cradle.dispatcher.getActionName();
  }

  getParams(): Plain {
    return this.#supplies.cradle.dispatcher.getParams();
  }

  #nameOf(pattern: string): string | undefined {
    const alike = (withNames: boolean): string | undefined =>
      Object.entries(this.#routes).find(
        ([, own]) => shapeOf(own, withNames) === shapeOf(pattern, withNames),
      )?.[0];
    return alike(true) ?? alike(false);
  }

  #underBase(path: string): string {
    const base = this.#supplies.cradle.url.getBaseUri().replace(/^(?:\w+:)?\/\/[^/]*|\/$/g, '');
    return path === base || path.startsWith(`${base}/`) ? path.slice(base.length) || '/' : path;
  }
}
