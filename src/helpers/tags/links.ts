import { isMissing, text, truthy } from '../../engine/values/conversions.js';
import { AddressGap } from './address-gaps.js';
import { withoutScript } from './addresses.js';
import type { Attributes } from './attributes.js';
import { DOCTYPES, voidEnd } from './doctypes.js';
import { derived, either, Gap, isGap, read, type Reader } from './gaps.js';
import type { Helper } from './helper.js';
import type { Parameters } from './parameters.js';
import type { Sheet } from './sheet.js';

function isLocal(attributes: Attributes, positional: unknown): boolean | Gap<boolean> {
  return derived(either(positional, attributes.take('local')), (local) => truthy(local ?? true));
}

export const LINK: Helper = {
  reserved: 2,
  write({ positional, attributes }, sheet) {
    const uri = either(positional[0], either(attributes.action, ''));
    const label = either(positional[1], attributes.take('text'));
    const query = attributes.take('query');
    const local = isLocal(attributes, positional[2]);
    const href: Reader = (page, values) =>
      page.url.get(read(uri, page, values), read(query, page, values), read(local, page, values));
    attributes.action = undefined;
    attributes.href = local === true && isMissing(query) ? new AddressGap(href, uri, 'get') : new Gap(href);
    sheet.write('<a');
    attributes.writeOn(sheet);
    sheet.write('>');
    sheet.text(label);
    sheet.write('</a>');
  },
};

export const FORM: Helper = {
  write({ positional, attributes }, sheet) {
    const named = attributes.action;
    const target = either(positional[0], named);
    const query = attributes.take('parameters');
    const action: Reader = (page, values) => {
      const [uri, parameters] = [read(target, page, values), read(query, page, values)];
      const address = truthy(uri) ? page.url.get(uri) : read(named, page, values);
      return isMissing(parameters) ? address : `${text(address)}?${text(parameters)}`;
    };
    const isAddress = isMissing(query) && (isGap(target) || truthy(target));
    attributes.action = isAddress ? new AddressGap(action, target, 'get') : new Gap(action);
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
  const file: Reader = (page, values) => {
    const address = read(path, page, values);
    return read(local, page, values) ? page.url.getStatic(address) : withoutScript(text(address));
  };
  attributes[name] = local === true ? new AddressGap(file, path, 'getStatic') : new Gap(file);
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
