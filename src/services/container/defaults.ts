import type { Resolver } from 'awilix';
import type { Frame } from '../../engine/runtime/frame.js';
import { Assets } from '../assets.js';
import { Escaper } from '../escaper.js';
import { EXCHANGE, type Exchange } from './exchange.js';
import { Flash } from '../flash.js';
import { HttpRequest } from '../request/request.js';
import { HttpResponse } from '../response.js';
import { Security } from '../security/security.js';
import { Session } from '../session.js';
import { Tag } from '../tag/tag.js';
import { Url } from '../url.js';
import type { ViewCache } from '../view-cache/view-cache.js';
import { View } from '../view.js';
import { VISITOR, type Visitor } from './visitor.js';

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
export interface Supplies {
  readonly shared: { url: Url; viewCache: ViewCache };
  /** Whether the service is asked of the root container, and so is for the whole application. */
  readonly isRoot: boolean;
  readonly cradle: Services;
  readonly exchange: Exchange | undefined;
  readonly visitor: Visitor;
  readonly frame: Frame | undefined;
}

/** A resolver that stands for a built-in service. */
export interface BuiltInResolver extends Resolver<unknown> {
  /** `forwarder` marks one on a scope of another container, which only passes the question on. */
  volt: 'built-in' | 'forwarder';
}

export const BUILT_IN_SERVICES = new Map<ServiceName, (services: Supplies) => unknown>([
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
  [
    'view',
    (services) => {
      const view = new View();
      View.stateOf(view)!.renderVariable = (name) => services.frame?.get(name);
      return view;
    },
  ],
  ['viewCache', ({ shared }) => shared.viewCache],
  [EXCHANGE, ({ exchange }) => exchange],
  [VISITOR, ({ visitor }) => visitor],
]);

/** They hold nothing of a visitor's, so a singleton may depend on them. */
export const LEAK_SAFE = new Set<ServiceName>(['url', 'escaper', 'viewCache']);

/** A fragment that so much as names one of these is private, even where the application has replaced it. */
export const PRIVATE = new Set<ServiceName>(['session', 'flash', 'flashSession', 'security']);
