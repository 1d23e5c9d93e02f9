import { once } from 'node:events';
import cookie from '@fastify/cookie';
import formbody from '@fastify/formbody';
import secureSession from '@fastify/secure-session';
import fastifySession from '@fastify/session';
import cookieSession from 'cookie-session';
import express5 from 'express';
import expressSession from 'express-session';
import express4 from 'express4';
import fastify from 'fastify';
import { onTestFinished } from 'vitest';
import * as onExpress from 'volt-view/express';
import * as onFastify from 'volt-view/fastify';

const SECRET = 'a secret for tests that is longer than 32 characters';

/** Keeps sessions as JSON, as a store in another process would. */
function serialisingStore() {
  const sessions = new Map();
  return {
    get: (id, done) => done(null, JSON.parse(sessions.get(id) ?? 'null')),
    set: (id, session, done) => (sessions.set(id, JSON.stringify(session)), done()),
    destroy: (id, done) => (sessions.delete(id), done()),
  };
}

const SESSIONS = {
  // Its MemoryStore keeps JSON.
  'express-session': (app) =>
    app.use(expressSession({ secret: SECRET, resave: false, saveUninitialized: false })),
  'cookie-session': (app) => app.use(cookieSession({ secret: SECRET })),
  '@fastify/session': (app) =>
    app
      .register(cookie)
      .register(fastifySession, { secret: SECRET, cookie: { secure: false }, store: serialisingStore() }),
  '@fastify/secure-session': (app) =>
    app.register(secureSession, { key: Buffer.alloc(32, 7), cookie: { path: '/' } }),
};

/** Listens on loopback for the current test, and gives the address. */
export async function listen(app) {
  if (app.inject) await app.ready();
  const server = app.inject ? app.server.listen(0, '127.0.0.1') : app.listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * Each `serve` takes routes by path, whose handlers get the same few members on every framework. An
 * error reaches the framework's own error handling, which answers 500 with its name and message, or with
 * the view that `errorView` names. `prepare` gets the application before Volt does.
 */
const expressServer = (express) =>
  function serve(
    volt,
    routes,
    { session, csrf, views, globals, prepare, errorView, trustProxy = false } = {},
  ) {
    const app = express().set('trust proxy', trustProxy);
    app.engine('volt', onExpress.voltEngine(volt)).set('view engine', 'volt');
    app.set('views', views ?? volt.getOptions().views);
    Object.assign(app.locals, globals);
    app.use(express.urlencoded({ extended: express === express4 }), express.json());
    SESSIONS[session]?.(app);
    prepare?.(app);
    app.use(onExpress.voltServices(volt));
    if (csrf) app.use(onExpress.csrfProtection());
    for (const [path, handler] of Object.entries(routes)) {
      app.all(path, (request, response, next) => {
        const exchange = {
          request,
          response,
          services: request.services,
          locals: response.locals,
          render: (name, vars) => response.render(name, vars),
          redirect: (to) => response.redirect(to),
          send: (body) => response.send(body),
        };
        (async () => handler(exchange))().catch(next);
      });
    }
    app.use((error, request, response, next) => {
      if (response.headersSent) next(error);
      else if (errorView) response.status(error.status ?? 500).render(errorView);
      else response.status(500).send(`${error.name}: ${error.message}`);
    });
    return listen(app);
  };

async function fastifyServer(
  volt,
  routes,
  { session, csrf, views, globals, prepare, errorView, trustProxy = false } = {},
) {
  const app = fastify({ trustProxy, bodyLimit: 100 * 1024 });
  await app.register(formbody);
  await SESSIONS[session]?.(app);
  await prepare?.(app);
  await app.register(onFastify.voltPlugin, { volt, templates: views, defaultContext: globals });
  if (csrf) app.addHook('preHandler', onFastify.csrfProtection());
  app.setErrorHandler((error, request, reply) =>
    errorView
      ? reply.code(error.statusCode ?? 500).view(errorView)
      : reply.code(500).send(`${error.name}: ${error.message}`),
  );
  for (const [path, handler] of Object.entries(routes)) {
    app.all(path, async (request, reply) => {
      await handler({
        request,
        response: reply,
        services: request.services,
        locals: (reply.locals = {}),
        render: (name, vars) => reply.view(name, vars),
        redirect: (to) => reply.redirect(to),
        send: (body) => reply.send(body),
      });
      return reply;
    });
  }
  return listen(app);
}

/** Express knows error middleware by its four parameters. */
export const onError = (handle) => (error, request, response, next) => handle(error, request, response, next);

export const EXPRESSES = [
  ['Express 5', express5],
  ['Express 4', express4],
];

export const FRAMEWORKS = [
  { name: 'Express 5', serve: expressServer(express5), sessions: ['express-session', 'cookie-session'] },
  { name: 'Express 4', serve: expressServer(express4), sessions: ['express-session', 'cookie-session'] },
  { name: 'Fastify', serve: fastifyServer, sessions: ['@fastify/session', '@fastify/secure-session'] },
];

/** Each framework with each of its session libraries. */
export const SETUPS = FRAMEWORKS.flatMap((framework) =>
  framework.sessions.map((session) => ({ ...framework, session })),
);
