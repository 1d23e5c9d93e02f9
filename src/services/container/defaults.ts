import type { Resolver } from 'awilix';
import type { Render } from '../../engine/runtime/render.js';
import { Assets } from '../assets.js';
import { Escaper } from '../escaper.js';
import { EXCHANGE, type Exchange } from './exchange.js';
import { ORIGINALS } from './originals.js';
import { Flash } from '../flash.js';
import { HttpRequest } from '../request/request.js';
import { HttpResponse } from '../response.js';
import { Security } from '../security/security.js';
import { Session } from '../session.js';
import { Tag } from '../tag/tag.js';
import { Url } from '../url.js';
import type { ViewCache } from '../view-cache/view-cache.js';
import { View, type ViewSource } from '../view.js';
import { VISITOR } from './visitor.js';

/** The services of a request. Add your own to this interface with `declare module 'volt-view'`. */
export interface Services {
  url: Url;
  flash: Flash;
  flashSession: Flash;
  security: Security;
  session: Session;
  request: HttpRequest;
  response: HttpResponse;
  tag: Tag;
  assets: Assets;
  escaper: Escaper;
  view: View;
  viewCache: ViewCache;
}

export type ServiceName = string | symbol;

/** What the built-in services are made from. */
export interface Supplies extends ViewSource {
  readonly shared: { url: Url; viewCache: ViewCache };
  /** Whether the service is asked of the root container, and so is for the whole application. */
  readonly isRoot: boolean;
  readonly cradle: Services;
  readonly exchange: Exchange | undefined;
  /** The page being rendered, and the name of its view. */
  readonly render: (Render & { viewName?: string | undefined }) | undefined;
  readonly viewName: string | undefined;
}

export type Maker = (supplies: Supplies) => unknown;

/** A resolver that stands for a built-in service. */
export interface BuiltInResolver extends Resolver<unknown> {
  /** `forwarder` marks one on a scope of another container, which only passes the question on. */
  volt: 'built-in' | 'forwarder';
}

export const BUILT_IN_SERVICES = new Map<ServiceName, Maker>([
  ['url', ({ shared, isRoot }) => (isRoot ? shared.url : Url.copy(shared.url))],
  ['flash', ({ cradle }) => new Flash(cradle)],
  ['flashSession', ({ cradle }) => cradle.flash],
  ['security', ({ cradle }) => new Security(cradle)],
  ['session', ({ cradle }) => new Session(cradle)],
  ['request', ({ cradle }) => new HttpRequest(cradle)],
  ['response', ({ cradle }) => new HttpResponse(cradle)],
  ['tag', ({ cradle }) => new Tag(cradle)],
  ['assets', ({ cradle }) => new Assets(cradle)],
  ['escaper', () => new Escaper()],
  ['view', (supplies) => View.attach(new View(), supplies)],
  ['viewCache', ({ shared }) => shared.viewCache],
  [EXCHANGE, ({ exchange }) => exchange],
  [VISITOR, ({ visitor }) => visitor],
  [ORIGINALS, ({ shared }) => shared],
]);

/** They hold nothing of a visitor's, so a singleton may depend on them. */
export const LEAK_SAFE = new Set<ServiceName>(['url', 'escaper', 'viewCache', ORIGINALS]);

/** A fragment that so much as names one of these is private, even where the application has replaced it. */
export const PRIVATE = new Set<ServiceName>(['session', 'flash', 'flashSession', 'security']);

/** A service that depends on one of these can take something personal whenever it runs. */
export const HOLDS_REQUEST = new Set<ServiceName>([
  ...PRIVATE,
  EXCHANGE,
  'request',
  'response',
  'dispatcher',
  'router',
]);

/** What a failed page has put into these is not for the error page. */
export const PAGE_STATE = new Set<ServiceName>(['view', 'tag', 'assets']);

/** The visitor is told when what a handler has put into one of these, or into a subclass, is read back. */
export function reportsItsUses(service: unknown): boolean {
  return [Url, Tag, Assets, View, Escaper].some((type) => service instanceof type);
}
