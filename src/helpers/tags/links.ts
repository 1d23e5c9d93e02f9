import { item } from '../../engine/values/access.js';
import { html, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { Hole } from '../../engine/runtime/compiled-calls.js';
import { withoutScript } from './addresses.js';
import type { Attributes } from './attributes.js';
import { DOCTYPES, voidEnd } from './doctypes.js';
import { ArrayGap, derived, either, Gap, read, type Reader } from './gaps.js';
import { printHelper, type Helper } from './helper.js';
import { BLANK_PAGE, type Addresses } from './page.js';
import { isRoute, type Parameters } from './parameters.js';
import type { Route } from './routes.js';
import type { Sheet } from './sheet.js';

export type { Addresses };

function isLocal(attributes: Attributes, positional: unknown): boolean | Gap<boolean> {
  return derived(either(positional, attributes.take('local')), (local) => truthy(local ?? true));
}

/** For a route that a compiled call names in a literal: fills its pattern, where `url` would do no more. */
export function routeReader(uri: unknown): Reader<string | undefined> | undefined {
  if (!(uri instanceof ArrayGap) || !isRoute(uri.literal)) return undefined;
  const { literal } = uri;
  const name = item(literal, 'for');
  const isFlat = Object.values(literal).every((value) => typeof value !== 'object' || value instanceof Hole);
  if (typeof name !== 'string' || literal instanceof Map || !isFlat) return undefined;
  let last: Route | undefined;
  let given: unknown[] = [];
  return (page, values) => {
    const route = page.route?.(name, last);
    if (route && route !== last) given = (last = route).valuesIn(literal);
    return route?.address(given, values);
  };
}

export const LINK: Helper = {
  reserved: 2,
  write({ positional, attributes }, sheet) {
    const [first] = positional;
    const uri =
      first instanceof Hole || first instanceof ArrayGap
        ? first
        : either(first, either(attributes.action, ''));
    const label = either(positional[1], attributes.take('text'));
    const query = attributes.take('query');
    const local = isLocal(attributes, positional[2]);
    const route = isMissing(query) ? routeReader(uri) : undefined;
    attributes.action = undefined;
    attributes.href = new Gap(
      (page, values) =>
        route?.(page, values) ??
        page.url.get(read(uri, page, values), read(query, page, values), read(local, page, values)),
    );
    sheet.write('<a');
    attributes.writeOn(sheet);
    sheet.write('>');
    sheet.write(derived(label, html));
    sheet.write('</a>');
  },
};

export const FORM: Helper = {
  write({ positional, attributes }, sheet) {
    const named = attributes.action;
    const target = either(positional[0], named);
    const query = attributes.take('parameters');
    attributes.action = new Gap((page, values) => {
      const [uri, parameters] = [read(target, page, values), read(query, page, values)];
      const action = truthy(uri) ? page.url.get(uri) : read(named, page, values);
      return isMissing(parameters) ? action : `${text(action)}?${text(parameters)}`;
    });
    attributes.update('method', (method) => either(method, 'post'));
    sheet.write('<form');
    attributes.writeOn(sheet);
    sheet.write('>');
  },
};

export const FORM_END: Helper = { write: (_, sheet) => sheet.write('</form>') };

/** The start of an element that loads a file, whose address is the attribute `name`. */
function writeFile(
  element: string,
  name: 'src' | 'href',
  { positional, attributes }: Parameters,
  sheet: Sheet,
): void {
  const path = either(attributes[name], either(positional[0], ''));
  const local = isLocal(attributes, positional[1]);
  attributes[name] = new Gap((page, values) => {
    const address = read(path, page, values);
    return read(local, page, values) ? page.url.getStatic(address) : withoutScript(text(address));
  });
  sheet.write(`<${element}`);
  attributes.writeOn(sheet);
}

const NONCE = new Gap((page) => page.nonce);

function addNonce(attributes: Attributes): void {
  attributes.update('nonce', (given) => either(given, NONCE));
}

export const IMAGE: Helper = {
  write(parameters, sheet) {
    writeFile('img', 'src', parameters, sheet);
    sheet.write(voidEnd(sheet.style.doctype));
  },
};

export const STYLESHEET: Helper = {
  write(parameters, sheet) {
    const { attributes } = parameters;
    attributes.rel = either(attributes.rel, 'stylesheet');
    attributes.type = either(attributes.type, 'text/css');
    addNonce(attributes);
    writeFile('link', 'href', parameters, sheet);
    sheet.write(`${voidEnd(sheet.style.doctype)}\n`);
  },
};

export const SCRIPT: Helper = {
  write(parameters, sheet) {
    const { attributes } = parameters;
    if (sheet.style.doctype < DOCTYPES.HTML5) attributes.type = either(attributes.type, 'text/javascript');
    addNonce(attributes);
    writeFile('script', 'src', parameters, sheet);
    sheet.write('></script>\n');
  },
};

export const stylesheetLink = (url: Addresses, args: unknown[], doctype: number): string =>
  printHelper(STYLESHEET, args, { ...BLANK_PAGE, url, doctype });
export const javascriptInclude = (url: Addresses, args: unknown[], doctype: number): string =>
  printHelper(SCRIPT, args, { ...BLANK_PAGE, url, doctype });
