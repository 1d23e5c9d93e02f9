import { VoltError } from '../engine/errors/volt-error.js';
import type { Services } from '../services/container/defaults.js';
import { keepPosted } from '../services/request/posted-names.js';
import { CSRF_REFUSAL, passesCsrf } from '../services/security/security.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import { answerWithErrorPage, isShown } from './error-page.js';
import {
  ExpressExchange,
  type Middleware,
  type Next,
  type Request,
  type Response,
} from './express-exchange.js';
import { seeingEarlierMiddleware } from './express-mount.js';
import type { Locals } from './express-render.js';
import { SERVICES } from './lifecycle.js';

export { voltEngine, voltView } from './express-render.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express's own way to extend its request
  namespace Express {
    interface Request {
      services: Services;
    }
  }
}

/** Gives each request its services, as `req.services` and by name in its templates. */
export function voltServices(volt: VoltRuntime): Middleware {
  checkVolt(volt, 'voltServices');
  const shared = volt.application.services;
  return seeingEarlierMiddleware((request, response, next) => {
    // A sub-application may add this middleware again, for the same engine or another.
    ((response.locals as Locals)[SERVICES] ??= new ExpressExchange(request, response)).enter(shared);
    next();
  });
}

/** For `express.urlencoded({ extended: true, verify: keepForm })`, so that `qty[5]` is refilled as `qty[5]`. */
export function keepForm(request: object, _response: unknown, body: Buffer): void {
  if (!Buffer.isBuffer(body))
    throw new TypeError('keepForm is for the "verify" option of express.urlencoded()');
  keepPosted(request, body);
}

/** Answers 403 to an unsafe request without a valid token. `onFailure` sends a page of your own. */
export function csrfProtection<Req extends Request = Request, Res extends Response = Response>({
  onFailure,
}: { onFailure?: (request: Req, response: Res) => unknown } = {}): Middleware {
  return (request, response, next) => {
    if (!request.services) return next(new VoltError('csrfProtection() must come after voltServices(volt)'));
    if (passesCsrf(request.method, request.services)) return next();
    response.statusCode = 403;
    if (!onFailure)
      return void response.setHeader('Content-Type', 'text/plain; charset=utf-8').end(CSRF_REFUSAL);
    // Given nothing, or a word such as "route", `next` would go on to a handler.
    new Promise((resolve) => resolve(onFailure(request as Req, response as Res))).catch((cause: unknown) =>
      next(typeof cause === 'object' && cause ? cause : new Error(CSRF_REFUSAL, { cause })),
    );
  };
}

/** Error middleware that shows a template's fault as a page. It passes on other errors, and all in production. */
export function errorPage(): (error: unknown, request: Request, response: Response, next: Next) => void {
  return (error, _request, response, next) => {
    if (!isShown(error) || response.headersSent) return next(error);
    // As Express's own handler does, which this one stands in for.
    if (process.env.NODE_ENV !== 'test') console.error(error);
    response.end(answerWithErrorPage(response, error));
  };
}
