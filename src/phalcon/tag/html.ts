import { VoltError } from '../../engine/errors/volt-error.js';
import { safeAttribute } from '../../engine/runtime/context/addresses.js';
import type { RenderSettings } from '../../engine/runtime/definition.js';
import { entriesOf, isArray } from '../../engine/values/arrays.js';
import { describe, html, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { Markup } from '../../engine/values/markup.js';
import { takesWords } from '../../helpers/tags/attribute-values.js';
import { attribute } from '../../helpers/tags/attributes.js';
import { DOCTYPES, voidEnd } from '../../helpers/tags/doctypes.js';
import { visitorOf } from '../../services/container/visitor.js';
import { nonceOf } from '../../services/security/nonce.js';
import { optionsOf } from '../../services/tag/tag-page.js';

export type AttributeMap = Map<string, unknown>;

/** Phalcon writes these first, in this order. */
const FIRST = ['rel', 'type', 'for', 'src', 'href', 'action', 'id', 'name', 'value', 'class'];

/** Writes the elements of one page's helpers, by its doctype, its nonce and the `autoescape` option. */
export class Html {
  doctype: number = DOCTYPES.HTML5;
  readonly #dependencies: object;
  readonly #autoescape: RenderSettings['autoescape'];

  constructor(dependencies: object) {
    this.#dependencies = dependencies;
    this.#autoescape = optionsOf(dependencies)?.autoescape ?? false;
  }

  open(name: string, attributes: AttributeMap, end = '>'): string {
    const all = needsNonce(name, attributes) ? this.#withNonce(attributes) : attributes;
    const names = new Set([...FIRST.filter((each) => all.has(each)), ...all.keys()]);
    return `<${name}${this.attributes([...names].map((each) => [each, all.get(each)]))}${end}`;
  }

  /** An element with no content, which ends as the doctype says. */
  void(name: string, attributes: AttributeMap): string {
    return this.open(name, attributes, voidEnd(this.doctype));
  }

  element(name: string, inner: string, attributes: AttributeMap): string {
    return `${this.open(name, attributes)}${inner}</${name}>`;
  }

  /** In the order given. One that is `true` is its name alone. */
  attributes(attributes: Iterable<[string, unknown]>): string {
    let written = '';
    for (const [name, value] of attributes) {
      // Phalcon's "escape" is no attribute.
      const pair = name === 'escape' ? '' : attribute(name, value, this.#autoescape === 'context');
      written += value === true && !takesWords(name) ? pair.replace('="1"', '') : pair;
    }
    return written;
  }

  /** When escaping by context, an address that would run code is replaced. */
  address(href: string): string {
    return this.#autoescape === 'context' ? safeAttribute('href', href) : href;
  }

  /** Text that Phalcon prints as it is. Under autoescape it is escaped, unless it is markup. */
  text(value: unknown): string {
    return this.#autoescape ? html(value) : text(value);
  }

  /** Tells the fragment cache that what was put into a helper earlier is being read. */
  readBack(): void {
    visitorOf(this.#dependencies)?.readBack('tag');
  }

  #withNonce(attributes: AttributeMap): AttributeMap {
    return attributes.has('nonce') ? attributes : merged(attributes, { nonce: nonceOf(this.#dependencies) });
  }
}

function needsNonce(name: string, attributes: AttributeMap): boolean {
  if (/^(?:script|style)$/i.test(name)) return true;
  return /^link$/i.test(name) && /\b(?:stylesheet|(?:module)?preload)\b/i.test(text(attributes.get('rel')));
}

/** A helper that a template fills by calling its methods. Printed, it is its HTML as it then stands. */
export abstract class Builder extends Markup {
  protected readonly html: Html;

  constructor(writer: Html) {
    super('');
    this.html = writer;
  }

  abstract override toString(): string;
}

/** Several hashes of attributes as one. A later value replaces an earlier one, and keeps its place. */
export function merged(...hashes: unknown[]): AttributeMap {
  const attributes: AttributeMap = new Map();
  for (const hash of hashes) {
    if (isMissing(hash)) continue;
    if (!isArray(hash)) throw new VoltError(`A helper's attributes must be a hash, not ${describe(hash)}`);
    for (const [name, value] of entriesOf(hash)) if (typeof name === 'string') attributes.set(name, value);
  }
  return attributes;
}

/** Removes an attribute that only steers a helper, and gives its value. */
export function take(attributes: AttributeMap, name: string): unknown {
  const value = attributes.get(name);
  attributes.delete(name);
  return value;
}

/** A helper's text, which is escaped unless the template says that it is raw. */
export function content(value: unknown, raw?: unknown): string {
  return truthy(raw) ? text(value) : escapeHtml(text(value));
}

/** What a helper with several lines puts before and after each. */
export interface Spacing {
  indent: string;
  delimiter: string;
}

export function spacing(indent?: unknown, delimiter?: unknown): Spacing {
  return { indent: text(indent ?? '    '), delimiter: text(delimiter ?? '\n') };
}
