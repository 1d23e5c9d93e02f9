import type { Plain } from '../../engine/runtime/arrays.js';
import { html, isMissing, text, truthy } from '../../engine/runtime/values.js';
import { withoutScript } from './addresses.js';
import { attributesHtml } from './attributes.js';
import { DOCTYPES, voidEnd } from './doctypes.js';
import { parametersOf, take } from './parameters.js';

/** What the helpers ask of the `url` service. */
export interface Addresses {
  get(uri?: unknown, args?: unknown, local?: boolean): string;
  getStatic(uri?: unknown): string;
}

function isLocal(attributes: Plain, positional: unknown): boolean {
  const named = take(attributes, 'local');
  return truthy(positional ?? named ?? true);
}

export function linkTo(url: Addresses, args: unknown[]): string {
  const { positional, attributes } = parametersOf(args, 2);
  const [action, label] = [take(attributes, 'action'), take(attributes, 'text')];
  attributes.href = url.get(
    positional[0] ?? action ?? '',
    take(attributes, 'query'),
    isLocal(attributes, positional[2]),
  );
  return `<a${attributesHtml(attributes)}>${html(positional[1] ?? label)}</a>`;
}

export function form(url: Addresses, args: unknown[]): string {
  const { positional, attributes } = parametersOf(args);
  const action = positional[0] ?? attributes.action;
  const query = take(attributes, 'parameters');
  if (truthy(action)) attributes.action = url.get(action);
  if (!isMissing(query)) attributes.action = `${text(attributes.action)}?${text(query)}`;
  attributes.method ??= 'post';
  return `<form${attributesHtml(attributes)}>`;
}

/** The attributes of an element that loads a file, whose address is the attribute `name`. */
export function fileAttributes(url: Addresses, args: unknown[], name: string): Plain {
  const { positional, attributes } = parametersOf(args);
  const path = attributes[name] ?? positional[0] ?? '';
  attributes[name] = isLocal(attributes, positional[1]) ? url.getStatic(path) : withoutScript(text(path));
  return attributes;
}

export function image(url: Addresses, args: unknown[], doctype: number): string {
  return `<img${attributesHtml(fileAttributes(url, args, 'src'))}${voidEnd(doctype)}`;
}

export function stylesheetLink(url: Addresses, args: unknown[], doctype: number): string {
  const attributes = fileAttributes(url, args, 'href');
  attributes.rel ??= 'stylesheet';
  attributes.type ??= 'text/css';
  return `<link${attributesHtml(attributes)}${voidEnd(doctype)}\n`;
}

export function javascriptInclude(url: Addresses, args: unknown[], doctype: number): string {
  const attributes = fileAttributes(url, args, 'src');
  if (doctype < DOCTYPES.HTML5) attributes.type ??= 'text/javascript';
  return `<script${attributesHtml(attributes)}></script>\n`;
}
