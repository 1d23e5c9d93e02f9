import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { FastifyViewOptions } from '@fastify/view';
import type { AwilixContainer } from 'awilix';
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Callable } from '../engine/values/access.js';
import { withExtension } from '../engine/runtime/template-paths.js';
import type { Services } from '../services/container/defaults.js';
import type { Exchange } from '../services/container/exchange.js';
import { RequestServices } from '../services/container/request-services.js';
import { CSRF_REFUSAL, passesCsrf } from '../services/security/security.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import { HAS_LAYOUT, voltEngine } from './fastify-engine.js';
import { SERVICES, whenDone } from './lifecycle.js';

export { voltEngine };

declare module 'fastify' {
  interface FastifyRequest {
    services: Services;
  }
}

export interface VoltPluginOptions extends Omit<FastifyViewOptions, 'engine'> {
  volt: VoltRuntime;
}

type Members = Record<string | symbol, unknown>;

/** Where a reply keeps its services. One Volt may be registered twice, under two property names. */
const keys = new WeakMap<VoltRuntime, symbol>();

class FastifyExchange implements Exchange {
  readonly hostDisposes = true;

  constructor(
    readonly request: FastifyRequest,
    readonly response: FastifyReply,
  ) {}

  hostScope(): AwilixContainer | undefined {
    return (this.request as { diScope?: AwilixContainer | null }).diScope ?? undefined;
  }

  whenDone(callback: () => void): void {
    whenDone(this.response.raw, callback);
  }
}

/** Registers @fastify/view with Volt as its engine, then gives each request its services. */
export const voltPlugin: FastifyPluginAsync<VoltPluginOptions> = async (
  app,
  { volt, templates, ...options },
) => {
  checkVolt(volt, 'voltPlugin');
  const { settings, services: shared } = volt.application;
  const { viewExtension } = settings.options;
  const folders = options.root ?? templates;
  const roots = settings.roots(folders);
  // @fastify/view takes one root, and looks there for its layout.
  const layout = options.layout && withExtension(options.layout, viewExtension);
  const root =
    roots.find((folder) => layout && existsSync(join(folder, layout))) ?? roots[0] ?? resolve('views');

  const { default: fastifyView } = await import('@fastify/view');
  await app.register(fastifyView, {
    viewExt: viewExtension.slice(1),
    ...options,
    root,
    engine: { eta: voltEngine(volt) },
    options: { ...options.options, views: folders },
  });

  if (!app.hasRequestDecorator('services')) app.decorateRequest('services');
  // @fastify/view never passes the request on, so the services travel in the data. reply.locals would
  // not do: applications replace it whole, sometimes with an object that all requests share.
  const own = keys.get(volt) ?? Symbol('volt-view.request');
  keys.set(volt, own);
  const { propertyName = 'view', asyncPropertyName = `${propertyName}Async` } = options;
  const withServices = (method: string) =>
    function (this: Members, page: unknown, data?: object, given?: { layout?: string }): unknown {
      const original = (Object.getPrototypeOf(this) as Members)[method] as Callable;
      const vars: Members = { [SERVICES]: this[own], ...data };
      if (layout || given?.layout) vars[HAS_LAYOUT] = true;
      return original.call(this, page, vars, given);
    };
  const [view, viewAsync] = [withServices(propertyName), withServices(asyncPropertyName)];
  app.addHook('onRequest', (request, reply, done) => {
    const members = reply as unknown as Members;
    const services = (members[own] ??= new RequestServices(shared, new FastifyExchange(request, reply)));
    request.services = (services as RequestServices).cradle;
    members[propertyName] = view;
    members[asyncPropertyName] = viewAsync;
    done();
  });
};

// What fastify-plugin would set: the decorators are for the whole application, not a context of their own.
Object.assign(voltPlugin, {
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'volt-view',
  [Symbol.for('plugin-meta')]: { name: 'volt-view', fastify: '5.x' },
});

/** A `preHandler` hook that answers 403 to an unsafe request without a valid token. `onFailure` sends a page of your own. */
export function csrfProtection({
  onFailure,
}: { onFailure?: (request: FastifyRequest, reply: FastifyReply) => unknown } = {}) {
  return async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
    if (!request.services) throw new VoltError('csrfProtection() needs voltPlugin to be registered');
    if (passesCsrf(request.method, request.services)) return undefined;
    reply.code(403);
    if (onFailure) await onFailure(request, reply);
    else reply.type('text/plain; charset=utf-8').send(CSRF_REFUSAL);
    // Waiting for the reply keeps Fastify from going on to the handler.
    return reply;
  };
}
