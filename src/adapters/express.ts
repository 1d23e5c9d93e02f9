import type { ServerResponse } from 'node:http';
import { extname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { AwilixContainer } from 'awilix';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Plain } from '../engine/values/arrays.js';
import { Page } from '../volt/page.js';
import type { Services } from '../services/container/defaults.js';
import type { Exchange } from '../services/container/exchange.js';
import { RequestServices } from '../services/container/request-services.js';
import { CSRF_REFUSAL, passesCsrf } from '../services/security/security.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import { SERVICES, whenDone } from './lifecycle.js';
import { ownData } from './own-data.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Express's own way to extend its request
  namespace Express {
    interface Request {
      services: Services;
    }
  }
}

// The parts of Express that are used here, so that the types need no @types/express.
type Request = Exchange['request'] & { services: Services; container?: AwilixContainer };
type Response = ServerResponse & Exchange['response'] & { locals: object };
type Middleware = (request: Request, response: Response, next: (error?: unknown) => void) => void;
type Done = (error: Error | null, html?: string) => void;
type Roots = string | string[];
type View = { root?: Roots; name?: string; path?: string };
type Data = Plain & { _locals?: { [SERVICES]?: RequestServices } };

class ExpressExchange implements Exchange {
  readonly hostDisposes = false;

  constructor(
    readonly request: Request,
    readonly response: Response,
  ) {}

  hostScope(): AwilixContainer | undefined {
    const container = Object.hasOwn(this.request, 'container') ? this.request.container : undefined;
    return typeof container?.getRegistration === 'function' ? container : undefined;
  }

  whenDone(callback: () => void): void {
    whenDone(this.response, callback);
  }
}

/** For `app.engine('volt', voltEngine(volt))`. */
export function voltEngine(volt: VoltRuntime): (path: string, options: object, done: Done) => void {
  checkVolt(volt, 'voltEngine');
  // With "view cache" on, Express keeps each View, so its name is worked out once.
  const names = new WeakMap<View, string>();
  // Express calls this as a method of its View. The data can overwrite `options.settings`, but not `this.root`.
  return function (this: View | undefined, path, options, done) {
    const view = this ?? {};
    const name = (): string => {
      let known = names.get(view);
      if (known === undefined) {
        known = nameOf(path, view.name, [view.root ?? [], volt.application.settings.roots(view.root)].flat());
        if (view.path === path) names.set(view, known);
      }
      return known;
    };
    render(volt, view.root, name, options, done);
  };
}

/**
 * For `app.set('view', voltView(volt))`, in place of `app.engine`. Express then leaves finding the view
 * to Volt, so the sources need not be on disk, nor in Express's own `views` folder.
 */
export function voltView(volt: VoltRuntime): unknown {
  checkVolt(volt, 'voltView');
  return class VoltView {
    readonly root: Roots | undefined;

    constructor(
      readonly path: string,
      options: { root?: Roots },
    ) {
      this.root = options.root;
    }

    render(options: object, done: Done): void {
      render(volt, this.root, () => this.path, options, done);
    }
  };
}

/** Gives each request its services, as `req.services` and by name in its templates. */
export function voltServices(volt: VoltRuntime): Middleware {
  checkVolt(volt, 'voltServices');
  const shared = volt.application.services;
  return (request, response, next) => {
    const locals = response.locals as { [SERVICES]?: RequestServices };
    // A sub-application may add this middleware again.
    if (locals[SERVICES]?.shared !== shared) {
      const services = (locals[SERVICES] = new RequestServices(
        shared,
        new ExpressExchange(request, response),
      ));
      request.services = services.cradle;
    }
    next();
  };
}

/** Answers 403 to an unsafe request without a valid token. `onFailure` sends a page of your own. */
export function csrfProtection<Req extends Request = Request, Res extends Response = Response>({
  onFailure,
}: { onFailure?: (request: Req, response: Res) => unknown } = {}): Middleware {
  return (request, response, next) => {
    if (!request.services) return next(new VoltError('csrfProtection() must come after voltServices(volt)'));
    if (passesCsrf(request.method, request.services)) return next();
    response.statusCode = 403;
    if (onFailure) Promise.resolve(onFailure(request as Req, response as Res)).catch(next);
    else response.setHeader('Content-Type', 'text/plain; charset=utf-8').end(CSRF_REFUSAL);
  };
}

function render(
  volt: VoltRuntime,
  roots: Roots | undefined,
  name: () => string,
  options: object,
  done: Done,
): void {
  let html: string | Promise<string>;
  try {
    const { application } = volt;
    const views = application.viewsAt(roots);
    let vars = ownData(options as Data);
    const services = vars._locals?.[SERVICES];
    // What Express mixes in must not hide the application's services.
    const has = (service: string): boolean =>
      services?.has(service) ?? volt.container.hasRegistration(service);
    if (typeof vars.cache === 'boolean' && has('cache')) vars = { ...vars, cache: undefined };
    if ((vars.settings as Plain | undefined)?.['x-powered-by'] !== undefined && has('settings'))
      vars = { ...vars, settings: undefined };
    html = Page.start(views, vars, views.options.async, services).view(name());
  } catch (error) {
    return done(error as Error);
  }
  if (typeof html === 'string') done(null, html);
  else html.then((page) => done(null, page), done);
}

/** Express hands over a file, and lets `..` and absolute names out of its root. */
function nameOf(path: string, asked: string | undefined, folders: string[]): string {
  const roots = folders.map((folder) => resolve(folder));
  const inside = roots.filter((root) => path.startsWith(root.endsWith(sep) ? root : root + sep));
  // Where one views folder holds another, the name that was asked for tells which is meant.
  const stem =
    asked === undefined || isAbsolute(asked)
      ? undefined
      : asked.slice(0, asked.length - extname(asked).length);
  const root = inside.find((each) => stem !== undefined && path.startsWith(resolve(each, stem))) ?? inside[0];
  if (root === undefined) throw new VoltError(`The template "${asked ?? path}" is outside the views folders`);
  return relative(root, path);
}
