import { flat, Hole } from '../../engine/runtime/compiled-calls.js';
import { isPlain } from '../../engine/values/arrays.js';
import { text } from '../../engine/values/conversions.js';
import { escapeHtml } from '../../engine/values/escape.js';
import { Gap, isGap, type Reader } from './gaps.js';
import type { Addresses } from './page.js';
import { isRoute } from './parameters.js';
import type { Route } from './routes.js';

type Method = keyof Addresses;
/** An address is printed as `lead + escape(address)`. */
interface Printing {
  lead: string;
  escape: (address: string) => string;
}

/** Part of a path that `url` and escaping both leave as it is. */
const SEGMENTS = /^[\w.-]+(?:\/[\w.-]+){0,9}$/;

/** A gap whose value is what `url[method](uri)` gives. */
export class AddressGap extends Gap {
  constructor(
    read: Reader,
    readonly uri: unknown,
    readonly method: Method,
  ) {
    super(read);
  }
}

/**
 * For an address that a compiled call has as a literal, as text around a value, or as a route: a reader
 * that asks the built-in `url` once for each base URI. It gives undefined where `url` must be called.
 */
export function knownAddress(
  uri: unknown,
  method: Method,
  printing: Printing,
): Reader<string | undefined> | undefined {
  if (typeof uri === 'string') return aroundValue(new Hole(-1, uri), method, printing);
  const argument = isGap(uri) ? uri.argument : undefined;
  if (argument instanceof Hole)
    return argument.before === '' || argument.after.includes(':')
      ? undefined
      : aroundValue(argument, method, printing);
  return method === 'get' && isPlain(argument) && isRoute(argument)
    ? fromRoute(argument, printing)
    : undefined;
}

/** With an index of -1 there is no value. */
function aroundValue(
  { index, before, after }: Hole,
  method: Method,
  { lead, escape }: Printing,
): Reader<string | undefined> {
  const isStatic = method === 'getStatic';
  const [sample, end] = [index < 0 ? '' : `0${after}`, escape(after)];
  // Beside a colon, letters could spell a scheme.
  const takesWords = !before.includes(':');
  let lastBase: string | undefined;
  let start: string | undefined;
  return (page, values) => {
    const url = page.builtInUrl;
    if (url === undefined) return undefined;
    const base = isStatic ? url.getStaticBaseUri() : url.getBaseUri();
    if (base !== lastBase) {
      const address = url[method](before + sample);
      // A path that starts with the base does not get it again, and the value may decide that.
      const holds = address.endsWith(sample) && (index < 0 || !base.startsWith(before));
      start = holds ? flat(lead, escape(address.slice(0, address.length - sample.length))) : undefined;
      lastBase = base;
    }
    if (index < 0 || start === undefined) return start;
    const value = values[index];
    const isInert =
      typeof value === 'string' ? takesWords && SEGMENTS.test(value) : Number.isSafeInteger(value);
    if (!isInert) return undefined;
    return joined(start, value, end);
  };
}

function fromRoute(
  hash: Record<string, unknown>,
  { lead, escape }: Printing,
): Reader<string | undefined> | undefined {
  const name = hash.for;
  const isFlat = Object.values(hash).every((value) => typeof value !== 'object' || value instanceof Hole);
  if (typeof name !== 'string' || !isFlat) return undefined;
  let last: Route | undefined;
  let given: unknown[] = [];
  let isHarmless = false;
  /** For the usual route, whose one parameter is a number: its place among the values, and the texts around it. */
  let [index, start, end] = [-1, '', ''];
  return (page, values) => {
    const route = page.route?.(name, last);
    if (route === undefined) return undefined;
    if (route !== last) {
      given = (last = route).valuesIn(hash);
      isHarmless = !route.asPhalcon && escapeHtml(route.base + route.pattern) === route.base + route.pattern;
      const [{ frame }, [id]] = [route, given];
      index = frame && isHarmless && id instanceof Hole && id.before === '' ? id.index : -1;
      [start, end] = [flat(lead, frame?.start ?? ''), frame?.end ?? ''];
    }
    if (index >= 0 && Number.isSafeInteger(values[index])) return joined(start, values[index], end);
    const address = route.address(given, values);
    return lead + (isHarmless ? address : escape(address));
  };
}

function joined(start: string, value: unknown, end: string): string {
  return end === '' ? start + text(value) : start + text(value) + end;
}
