import { Security } from '../../services/security/security.js';
import { Url } from '../../services/url.js';
import type { Application } from '../../volt/application.js';
import { Factory } from '../tag/factory.js';
import { PhalconAssets } from './assets.js';
import { Cookies } from './cookies.js';
import { Di } from './di.js';
import { Dispatcher } from './dispatcher.js';
import { PhalconFlash } from './flash.js';
import { PhalconRequest } from './request.js';
import { Router } from './router.js';
import { PhalconSession } from './session.js';
import { PhalconView } from './view.js';

class PhalconSecurity extends Security {
  /** A token stays valid here, so the one in the session is as good as a new one. */
  getSessionToken(): string {
    return this.getToken();
  }
}

/** Each gives way to a service that the application registers under its name. */
export function provideServices({ services, settings }: Application, version: number): void {
  Url.configure(services.url, { asPhalcon: true });
  services.provide('view', (supplies) => new PhalconView(supplies));
  services.provide('dispatcher', (supplies) => new Dispatcher(supplies));
  services.provide('router', (supplies) => new Router(supplies, settings.options.routes));
  services.provide('request', ({ cradle }) => new PhalconRequest(cradle));
  services.provide('session', ({ cradle }) => new PhalconSession(cradle));
  services.provide('cookies', ({ cradle }) => new Cookies(cradle));
  services.provide('security', ({ cradle }) => new PhalconSecurity(cradle));
  services.provide('assets', ({ cradle }) => new PhalconAssets(cradle));
  services.provide('flash', ({ cradle }) => new PhalconFlash(cradle));
  services.provide('di', ({ cradle }) => new Di(cradle));
  if (version === 5) services.provide('tag', ({ cradle }) => new Factory(cradle));
}
