import { posix } from 'node:path';
import { entriesOf, type Plain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import type { Supplies } from '../../services/container/defaults.js';
import { sanitized, type Sanitizers } from '../../services/request/sanitizers.js';

/** `user-profiles` and `user_profiles` are `UserProfiles`. */
const camelized = (name: string): string =>
  name.replace(/(?:^|[-_]+)(.)/g, (_, letter: string) => letter.toUpperCase());

/** Says which controller and action a page belongs to. They come from the view's name, unless a handler sets them. */
export class Dispatcher {
  readonly #supplies: Supplies;
  #module: string | undefined;
  #namespace: string | undefined;
  #controller: string | undefined;
  #action: string | undefined;
  /** Those that were set here. The route's lie beneath them, until `setParams` replaces them all. */
  #params = new Map<string, unknown>();
  #hasRouteParams = true;

  /** @internal */
  constructor(supplies: Supplies) {
    this.#supplies = supplies;
  }

  /** The folders above the controller's: `admin` for `admin/posts/show`. */
  getModuleName(): string | null {
    return this.#set(this.#module) ?? (this.#parts().slice(0, -2).join('/') || null);
  }

  getNamespaceName(): string | null {
    return this.#set(this.#namespace) ?? null;
  }

  getControllerName(): string {
    return this.#set(this.#controller) ?? this.#parts().at(-2) ?? '';
  }

  getActionName(): string {
    return this.#set(this.#action) ?? this.#parts().at(-1) ?? '';
  }

  /** `PostsController`, under the namespace if there is one. */
  getHandlerClass(): string {
    const namespace = this.getNamespaceName()?.replace(/\\?$/, '\\') ?? '';
    return `${namespace}${camelized(this.getControllerName())}Controller`;
  }

  getControllerClass(): string {
    return this.getHandlerClass();
  }

  /** `showAction` */
  getActiveMethod(): string {
    return `${camelized(this.getActionName()).replace(/^./, (letter) => letter.toLowerCase())}Action`;
  }

  getParams(): Plain {
    const names = [...this.#routeParams().keys(), ...this.#params.keys()];
    return Object.fromEntries(names.map((name) => [name, this.getParam(name)]));
  }

  getParam(name: string | number, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    const key = text(name);
    const isSet = this.#params.has(key);
    const value = sanitized(
      isSet ? this.#set(this.#params.get(key)) : this.#routeParams().get(key),
      sanitizers,
    );
    if (!isSet && this.#supplies.exchange) this.#supplies.visitor.useAddress(value, `param ${key}`);
    return value === undefined ? fallback : value;
  }

  hasParam(name: string | number): boolean {
    return this.getParam(name) !== undefined;
  }

  // Phalcon 5.6 added these names.
  getParameters(): Plain {
    return this.getParams();
  }

  getParameter(name: string | number, sanitizers?: Sanitizers, fallback?: unknown): unknown {
    return this.getParam(name, sanitizers, fallback);
  }

  hasParameter(name: string | number): boolean {
    return this.hasParam(name);
  }

  setModuleName(name: string): this {
    this.#module = text(name);
    return this;
  }

  setNamespaceName(name: string): this {
    this.#namespace = text(name) || undefined;
    return this;
  }

  setControllerName(name: string): this {
    this.#controller = text(name);
    return this;
  }

  setActionName(name: string): this {
    this.#action = text(name);
    return this;
  }

  setParam(name: string | number, value: unknown): this {
    this.#params.set(text(name), value);
    return this;
  }

  /** A list or a hash, in place of the route's parameters. */
  setParams(params: object): this {
    this.#params = new Map(entriesOf(params).map(([name, value]) => [text(name), value]));
    this.#hasRouteParams = false;
    return this;
  }

  /** A value that was set here may be personal, for all that the fragment cache can tell. */
  #set<Value>(value: Value): Value {
    if (value !== undefined) this.#supplies.visitor.readBack('dispatcher');
    return value;
  }

  #routeParams(): Map<string, unknown> {
    const params = this.#hasRouteParams && this.#supplies.exchange?.request.params;
    return new Map(Object.entries(params || {}));
  }

  /** The view's name as folders, controller and action. A view in no folder is a controller's `index`. */
  #parts(): string[] {
    const { viewName } = this.#supplies;
    if (viewName === undefined) return [];
    const { dir, name } = posix.parse(viewName);
    return dir ? [...dir.split('/'), name] : [name, 'index'];
  }
}
