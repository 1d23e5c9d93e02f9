import { VoltError } from '../../engine/errors/volt-error.js';
import type { Callable } from '../../engine/values/access.js';
import type { Compile, Definition, Definitions, TemplateFunction } from '../../engine/runtime/definition.js';
import { knownAddress } from '../tags/address-gaps.js';
import { ELEMENTS } from '../tags/elements.js';
import { read, withGap, type Reader } from '../tags/gaps.js';
import { compileHelper, type Helper } from '../tags/helper.js';
import type { Shortcuts } from '../tags/page.js';

const TAG_HELPERS = `
  image stylesheet_link javascript_include form end_form tag_html tag_html_close
  text_field password_field hidden_field file_field email_field tel_field url_field search_field
  numeric_field number_field range_field color_field date_field time_field month_field week_field
  date_time_field date_time_local_field check_field radio_field text_area
  submit_button image_input friendly_title get_title render_title get_title_separator get_doc_type
  set_title append_title prepend_title set_title_separator set_doc_type set_default set_defaults
  display_to get_value has_value`
  .trim()
  .split(/\s+/);

/** A function that is a method of a service, so that replacing the service replaces it too. */
export function via(name: string, method: string): TemplateFunction {
  return function (...args: unknown[]) {
    const service = this.service(name) as Record<string, Callable | undefined> | undefined;
    const target = service?.[method];
    if (typeof target !== 'function') throw new VoltError(`The "${name}" service has no method "${method}"`);
    return target.apply(service, args);
  };
}

const camelCase = (name: string): string =>
  name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

function tagHelper(name: string): Definition {
  const method = camelCase(name);
  const definition: Definition = { needsRender: true, run: via('tag', method) };
  const inner = method === 'selectStatic' ? 'select' : method;
  const helper = (ELEMENTS as Record<string, Helper | undefined>)[inner];
  return helper
    ? { ...definition, compile: compileHelper(helper, method, inner), compilesToMarkup: true }
    : definition;
}

/** `url(…)` and `static_url(…)` */
function address(method: 'get' | 'getStatic'): Definition {
  const compile: Compile = (args, lead, escape) => {
    const [uri, query, local] = args.map(withGap);
    const known = args.length === 1 ? knownAddress(uri, method, { lead, escape }) : undefined;
    const ask: Reader<string | undefined> = (page, values) => {
      const address = page.builtInUrl?.[method](
        read(uri, page, values),
        read(query, page, values),
        read(local as boolean, page, values),
      );
      return address === undefined ? undefined : lead + escape(address);
    };
    return (render, values) =>
      known?.(render.shortcuts as Shortcuts, values) ?? ask(render.shortcuts as Shortcuts, values);
  };
  return { needsRender: true, run: via('url', method), compile, compilesToText: true, encodes: 'address' };
}

export const serviceFunctions: Definitions = {
  ...Object.fromEntries(TAG_HELPERS.map((name) => [name, tagHelper(name)])),
  link_to: { ...tagHelper('link_to'), texts: [1, 'text'] },
  select: { ...tagHelper('select'), texts: ['emptyText'] },
  select_static: { ...tagHelper('select_static'), texts: ['emptyText'] },
  url: address('get'),
  static_url: address('getStatic'),
};
