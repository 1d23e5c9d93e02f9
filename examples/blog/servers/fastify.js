import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import session from '@fastify/session';
import staticFiles from '@fastify/static';
import fastify from 'fastify';
import { csrfProtection, errorPage, voltPlugin } from 'volt-view/fastify';
import { failure, NOT_FOUND, STALE_FORM } from '../handlers/outcomes.js';
import { METHODS, ROUTES } from '../routes.js';

/** @import { FastifyReply } from 'fastify' */
/** @import { Outcome, Params } from '../types.js' */

/** @type {(reply: FastifyReply, outcome: Outcome) => FastifyReply} */
const send = (reply, outcome) =>
  'redirect' in outcome
    ? reply.redirect(outcome.redirect, 303)
    : reply.code(outcome.status ?? 200).view(outcome.view, { ...outcome.vars });

/** @type {(error: unknown, request: unknown, reply: FastifyReply) => FastifyReply} */
const onError = (error, request, reply) => send(reply, failure(error));

/** @param {import('../blog.js').Blog} blog */
export async function createServer(blog) {
  const app = fastify({
    bodyLimit: blog.maxBodyBytes,
    // A malformed address is refused before any plugin runs, so Volt renders this page itself.
    async frameworkErrors(error, request, /** @type {FastifyReply} */ reply) {
      const { view, vars, status = 400 } = failure(error);
      reply
        .code(status)
        .type('text/html; charset=utf-8')
        .send(await blog.volt.renderAsync(view, vars));
    },
  });
  app.addHook('onRequest', async (request, reply) => void reply.headers(blog.headers));
  await app.register(staticFiles, { root: blog.publicFolder, prefix: '/static/' });
  await app.register(formbody);
  await app.register(cookie);
  // With this prefix the cookie is the one that Express sets, so copies of either kind can run together.
  await app.register(session, { ...blog.session, cookieName: 'blog', cookiePrefix: 's:' });
  await app.register(voltPlugin, { volt: blog.volt });
  app.addHook('preHandler', csrfProtection({ onFailure: (request, reply) => send(reply, STALE_FORM) }));

  for (const route of ROUTES) {
    for (const method of METHODS) {
      const handler = route[method];
      if (!handler) continue;
      app[method](route.path, async (request, reply) =>
        send(reply, await handler(request.services, /** @type {Params} */ (request.params))),
      );
    }
  }
  app.setNotFoundHandler((request, reply) => send(reply, NOT_FOUND));
  app.setErrorHandler(blog.errorPages ? errorPage(onError) : onError);
  await app.ready();
  return app.server;
}
