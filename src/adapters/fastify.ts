import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { FastifyViewOptions } from '@fastify/view';
import type { FastifyError, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Callable } from '../engine/values/access.js';
import { withExtension } from '../engine/runtime/template-paths.js';
import type { Services } from '../services/container/defaults.js';
import { RequestServices } from '../services/container/request-services.js';
import { CSRF_REFUSAL, passesCsrf } from '../services/security/security.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import { answerWithErrorPage, isShown } from './error-page.js';
import { HAS_LAYOUT, voltEngine } from './fastify-engine.js';
import { FastifyExchange } from './fastify-exchange.js';
import { SERVICES } from './lifecycle.js';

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

const EXCHANGE = Symbol('volt-view.exchange');

type Reply = FastifyReply & Members & { [EXCHANGE]?: FastifyExchange };

const exchangeOf = (reply: Reply): FastifyExchange => (reply[EXCHANGE] ??= new FastifyExchange(reply));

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

  // Its decorators get other names, and ours take theirs. Those work in any hook, however early.
  const { propertyName = 'view', asyncPropertyName = `${propertyName}Async` } = options;
  const theirs = (name: string): string => `@fastify/view ${name}`;
  const { default: fastifyView } = await import('@fastify/view');
  await app.register(fastifyView, {
    viewExt: viewExtension.slice(1),
    ...options,
    root,
    propertyName: theirs(propertyName),
    asyncPropertyName: theirs(asyncPropertyName),
    engine: { eta: voltEngine(volt) },
    options: { ...options.options, views: folders },
  });
  app.decorate(propertyName, (app as unknown as Members)[theirs(propertyName)]);

  const own = keys.get(volt) ?? Symbol('volt-view.request');
  keys.set(volt, own);
  const servicesOf = (reply: Reply): RequestServices => {
    if (reply[own]) return reply[own] as RequestServices;
    exchangeOf(reply).folders = folders;
    const services = (reply[own] = new RequestServices(shared, exchangeOf(reply)));
    reply.request.services = services.handlerCradle;
    return services;
  };

  for (const name of [propertyName, asyncPropertyName]) {
    const original = theirs(name);
    app.decorateReply(
      name,
      function (this: FastifyReply, page: unknown, data?: object, given?: { layout?: string }) {
        // @fastify/view never passes the request on, so the services travel in the data. reply.locals would
        // not do: applications replace it whole, sometimes with an object that all requests share.
        const vars: Members = { [SERVICES]: servicesOf(this as Reply), ...data };
        if (layout || given?.layout) vars[HAS_LAYOUT] = true;
        return ((this as Reply)[original] as Callable).call(this, page, vars, given);
      },
    );
  }

  if (!app.hasRequestDecorator('services')) app.decorateRequest('services');
  app.addHook('onRequest', (request, reply, done) => {
    request.services = servicesOf(reply as Reply).handlerCradle;
    done();
  });
  // An earlier hook may have failed, so that ours never ran.
  app.addHook('onError', (_request, reply, error, done) => {
    servicesOf(reply as Reply);
    exchangeOf(reply as Reply).failed(error);
    done();
  });
  app.addHook('onSend', (_request, reply, payload, done) => {
    done(null, (reply as Reply)[EXCHANGE]?.conceal(payload) ?? payload);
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
    await reply;
    // Fastify goes on to the handler when this hook resolves, unless the reply has been sent. Before
    // 5.12.9 the wait above also ends when the client leaves, so then the hook never resolves.
    return reply.sent ? undefined : new Promise(() => {});
  };
}

type ErrorHandler = (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => unknown;

/**
 * For `app.setErrorHandler`: shows a template's fault as a page. Other errors, and all in production, go to
 * `otherwise` or else to the handler of the enclosing context.
 */
export function errorPage(otherwise: ErrorHandler = passOn): ErrorHandler {
  if (typeof otherwise !== 'function') throw new TypeError('errorPage takes an error handler, or nothing');
  return function (this: unknown, error, request, reply) {
    if (!isShown(error)) return otherwise.call(this, error, request, reply);
    request.log.error({ err: error }, error.message);
    return void reply.send(answerWithErrorPage(reply, error));
  };
}

/** Thrown, a value that is no Error would be sent as the page. */
const passOn: ErrorHandler = (error) => Promise.reject(error);
