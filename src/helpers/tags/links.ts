import { html, isMissing, text, truthy } from '../../engine/values/conversions.js';
import { withoutScript } from './addresses.js';
import type { Attributes } from './attributes.js';
import { DOCTYPES, voidEnd } from './doctypes.js';
import { parametersOf } from './parameters.js';

/** What the helpers ask of the `url` service. */
export interface Addresses {
  get(uri?: unknown, args?: unknown, local?: boolean): string;
  getStatic(uri?: unknown): string;
}

function isLocal(attributes: Attributes, positional: unknown): boolean {
  const named = attributes.take('local');
  return truthy(positional ?? named ?? true);
}

export function linkTo(url: Addresses, args: unknown[]): string {
  const { positional, attributes } = parametersOf(args, 2);
  const { action } = attributes;
  const label = attributes.take('text');
  attributes.action = undefined;
  attributes.href = url.get(
    positional[0] ?? action ?? '',
    attributes.take('query'),
    isLocal(attributes, positional[2]),
  );
  return `<a${attributes.html()}>${html(positional[1] ?? label)}</a>`;
}

export function form(url: Addresses, args: unknown[]): string {
  const { positional, attributes } = parametersOf(args);
  const action = positional[0] ?? attributes.action;
  const query = attributes.take('parameters');
  if (truthy(action)) attributes.action = url.get(action);
  if (!isMissing(query)) attributes.action = `${text(attributes.action)}?${text(query)}`;
  attributes.update('method', (method) => method ?? 'post');
  return `<form${attributes.html()}>`;
}

/** The attributes of an element that loads a file, whose address is the attribute `name`. */
function fileAttributes(url: Addresses, args: unknown[], name: 'src' | 'href'): Attributes {
  const { positional, attributes } = parametersOf(args);
  const path = attributes[name] ?? positional[0] ?? '';
  attributes[name] = isLocal(attributes, positional[1]) ? url.getStatic(path) : withoutScript(text(path));
  return attributes;
}

export function image(url: Addresses, args: unknown[], doctype: number): string {
  return `<img${fileAttributes(url, args, 'src').html()}${voidEnd(doctype)}`;
}

export function stylesheetLink(url: Addresses, args: unknown[], doctype: number): string {
  const attributes = fileAttributes(url, args, 'href');
  attributes.rel ??= 'stylesheet';
  attributes.type ??= 'text/css';
  return `<link${attributes.html()}${voidEnd(doctype)}\n`;
}

export function javascriptInclude(url: Addresses, args: unknown[], doctype: number): string {
  const attributes = fileAttributes(url, args, 'src');
  if (doctype < DOCTYPES.HTML5) attributes.type ??= 'text/javascript';
  return `<script${attributes.html()}></script>\n`;
}
