import { createServer as createHttpServer } from 'node:http';
import express from 'express';
import session from 'express-session';
import { csrfProtection, errorPage, voltEngine, voltServices } from 'volt-view/express';
import { failure, NOT_FOUND, STALE_FORM } from '../handlers/outcomes.js';
import { METHODS, ROUTES } from '../routes.js';

/** @type {(res: express.Response, outcome: import('../types.js').Outcome) => void} */
const send = (res, outcome) =>
  'redirect' in outcome
    ? res.redirect(303, outcome.redirect)
    : res.status(outcome.status ?? 200).render(outcome.view, outcome.vars);

/** @type {express.ErrorRequestHandler} */
const onError = (error, req, res, next) => (res.headersSent ? next(error) : send(res, failure(error)));

/** @param {import('../blog.js').Blog} blog */
export async function createServer(blog) {
  const app = express();
  app.engine('volt', voltEngine(blog.volt));
  app.set('view engine', 'volt');
  app.set('views', blog.volt.getOptions().views);

  app.use((req, res, next) => (res.set(blog.headers), next()));
  app.use('/static', express.static(blog.publicFolder));
  app.use(express.urlencoded({ limit: blog.maxBodyBytes }));
  app.use(session({ ...blog.session, name: 'blog', resave: false }));
  app.use(voltServices(blog.volt));
  app.use(csrfProtection({ onFailure: (req, /** @type {express.Response} */ res) => send(res, STALE_FORM) }));

  for (const route of ROUTES) {
    for (const method of METHODS) {
      const handler = route[method];
      if (handler)
        app[method](route.path, async (req, res) => send(res, await handler(req.services, req.params)));
    }
  }
  app.use((req, res) => send(res, NOT_FOUND));
  if (blog.errorPages) app.use(errorPage());
  app.use(onError);
  return createHttpServer(app);
}
