import type { Plain } from '../engine/values/arrays.js';
import { andThen, type Eventually } from '../engine/values/promises.js';
import { Page } from '../volt/page.js';
import type { RequestServices } from '../services/container/request-services.js';
import type { VoltRuntime } from '../volt/volt-runtime.js';
import { checkVolt } from './check-volt.js';
import type { FastifyExchange } from './fastify-exchange.js';
import { SERVICES } from './lifecycle.js';
import { ownData } from './own-data.js';
import { concealed } from './production.js';

/** Set by `voltPlugin`, which sees a reply's options, when @fastify/view is going to add a layout. */
export const HAS_LAYOUT = Symbol('volt-view.layout');

type Data = Plain & { [SERVICES]?: RequestServices; [HAS_LAYOUT]?: true };
type Method = (page: string, data: Data, config?: { views?: string | string[] }) => Eventually<string>;

/** The methods that @fastify/view calls on the engine that it knows as `eta`. */
export interface FastifyViewEngine {
  configure(): void;
  render: Method;
  renderAsync: Method;
  renderString: Method;
  renderStringAsync: Method;
}

interface Rendered {
  page: Page;
  data: Data;
  html: string;
  /** Where its changes begin, since they are undone too if its layout fails. */
  mark: number | undefined;
}

/**
 * @fastify/view renders its `layout` as a second page, with the same data and the first page's HTML as a
 * plain string in `body`. Nothing else marks that call, so pages are remembered for one turn of the event
 * loop, which is as long as it takes to come. A `body` from anywhere else stays data.
 */
class RecentPages {
  #pages: Rendered[] = [];

  add(rendered: Rendered): void {
    if (this.#pages.push(rendered) === 1) setImmediate(() => (this.#pages = []));
  }

  wrappedBy(data: Data): Rendered | undefined {
    if (typeof data.body !== 'string') return undefined;
    const sameData = (other: Data): boolean =>
      Reflect.ownKeys(data).every(
        (key) => key === 'body' || Object.is(Reflect.get(data, key), Reflect.get(other, key)),
      );
    const index = this.#pages.findIndex((each) => each.html === data.body && sameData(each.data));
    return index < 0 ? undefined : this.#pages.splice(index, 1)[0];
  }
}

/** Without `voltPlugin` we never see the reply, so there it is the error that must hide the template. */
function attempt(
  services: RequestServices | undefined,
  mark: number | undefined,
  work: () => Eventually<string>,
): Eventually<string> {
  const exchange = services?.exchange as FastifyExchange | undefined;
  const fail = (error: unknown): never => {
    exchange?.failed(error);
    throw exchange ? error : concealed(error);
  };
  try {
    const html = exchange ? exchange.pages.attempt(work, mark) : work();
    return typeof html === 'string' ? html : html.catch(fail);
  } catch (error) {
    return fail(error);
  }
}

/** For registering @fastify/view yourself: `{ engine: { eta: voltEngine(volt) }, viewExt: 'volt' }`. */
export function voltEngine(volt: VoltRuntime): FastifyViewEngine {
  checkVolt(volt, 'voltEngine');
  const recent = new RecentPages();
  const method =
    (kind: 'view' | 'string', async: boolean): Method =>
    (source, given, config) => {
      const data = ownData(given);
      const mayHaveLayout = data[SERVICES] === undefined || data[HAS_LAYOUT];
      const inner = mayHaveLayout && kind === 'view' ? recent.wrappedBy(data) : undefined;
      const services = data[SERVICES];
      const mark = inner ? inner.mark : services?.exchange?.pages.mark;
      return attempt(services, mark, () => {
        if (inner) return inner.page.wrap(source, inner.html);
        const views = volt.application.viewsAt(config?.views);
        const page = Page.start(views, data, async || views.options.async, services);
        const result = page[kind](source);
        if (!mayHaveLayout) return result;
        return andThen(result, (html) => (recent.add({ page, data, html, mark }), html));
      });
    };
  return {
    configure() {},
    render: method('view', false),
    renderAsync: method('view', true),
    renderString: method('string', false),
    renderStringAsync: method('string', true),
  };
}
