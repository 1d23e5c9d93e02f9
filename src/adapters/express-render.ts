import { extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { VoltError } from '../engine/errors/volt-error.js';
import type { Plain } from '../engine/values/arrays.js';
import type { Eventually } from '../engine/values/promises.js';
import { Page } from '../volt/page.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import type { ExpressExchange } from './express-exchange.js';
import { SERVICES } from './lifecycle.js';
import { ownData } from './own-data.js';

export type Locals = { [SERVICES]?: ExpressExchange };
type Done = (error: Error | null, html?: string) => void;
type Roots = string | string[];
type View = { root?: Roots; name?: string; path?: string };
type Data = Plain & { _locals?: Locals };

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
      render(volt, this.root, (page) => orIndex(this.path, page, volt), options, done);
    }
  };
}

function render(
  volt: VoltRuntime,
  roots: Roots | undefined,
  name: (page: Page) => string,
  options: object,
  done: Done,
): void {
  const exchange = (options as Data)._locals?.[SERVICES];
  let html: Eventually<string>;
  try {
    const { application } = volt;
    const views = application.viewsAt(roots);
    let vars = ownData(options as Data);
    const services = exchange?.servicesOf(application.services);
    // What Express mixes in must not hide the application's services.
    const has = (service: string): boolean =>
      services?.has(service) ?? application.services.registration(service) !== null;
    if (typeof vars.cache === 'boolean' && has('cache')) vars = { ...vars, cache: undefined };
    if ((vars.settings as Plain | undefined)?.['x-powered-by'] !== undefined && has('settings'))
      vars = { ...vars, settings: undefined };
    const page = Page.start(views, vars, views.options.async, services);
    const work = (): Eventually<string> => page.view(name(page));
    html = exchange ? exchange.pages.attempt(work) : work();
  } catch (error) {
    return done(error as Error);
  }
  if (typeof html !== 'string')
    html.then(
      (page) => deliver(done, exchange, null, page),
      (error: Error) => deliver(done, exchange, error),
    );
  // Express 5, which has no `req.param`, would itself put off a sync answer, to where nothing catches.
  else if (exchange && !('param' in exchange.request)) process.nextTick(deliver, done, exchange, null, html);
  else done(null, html);
}

/** Sending throws if the handler has answered already. Outside Express's own call, that would end the process. */
function deliver(done: Done, exchange: ExpressExchange | undefined, ...answer: Parameters<Done>): void {
  try {
    done(...answer);
  } catch (error) {
    if (exchange) exchange.request.next(error);
    // The callback of `res.render` passes an error on, as when Express 4 itself catches one.
    else done(error as Error);
  }
}

/** `blog` is `blog.volt` or else `blog/index.volt`, as in Express's own lookup. */
function orIndex(name: string, { render: { catalog, id } }: Page, volt: VoltRuntime): string {
  if (catalog.find(name, id)) return name;
  const { viewExtension } = volt.application.settings.options;
  const index = `${name.endsWith(viewExtension) ? name.slice(0, -viewExtension.length) : name}/index`;
  return catalog.find(index, id) ? index : name;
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
