import { DOCTYPES } from './doctypes.js';
import type { Route } from './routes.js';

/** What the helpers ask of the `url` service. */
export interface Addresses {
  get(uri?: unknown, args?: unknown, local?: boolean): string;
  getStatic(uri?: unknown): string;
}

/** What a field holds when the template gives it no value: a default, or what was posted. */
export interface FieldValues {
  /** Every value of the field: a list for checkboxes and a multiple select. */
  all(key: string, name: string): unknown;
  /** The value for one text input. Inputs that share a name take the posted values in turn. */
  one(key: string, name: string): unknown;
  /** Whether the field has a default. That is compared loosely, where what was posted must match exactly. */
  isDefault?(key: string, name: string): boolean;
}

/** What a helper's constant text depends on. */
export interface Style {
  readonly doctype: number;
  /** Whether an attribute that holds an address is kept from running code, as under `autoescape: 'context'`. */
  readonly guardsAddresses: boolean;
}

/** All that a helper knows of the page that it prints on. */
export interface HelperPage extends Style {
  readonly url: Addresses;
  readonly values: FieldValues;
  readonly timezone: string | undefined;
  /** For the Content Security Policy, if the request has put one in use. */
  readonly nonce: string | undefined;
  /** For compiled calls: the `url` service, if it is the built-in one. */
  readonly builtInUrl?: (Addresses & { getBaseUri(): string; getStaticBaseUri(): string }) | undefined;
  /** The route of that name, if `url` is known to do no more than fill it in. It is `last` if that still holds. */
  route?(name: string, last: Route | undefined): Route | undefined;
}

/** The page as compiled calls reach it, through the render's `shortcuts`. */
export interface Shortcuts extends HelperPage {
  /** Whether the `tag` service is the built-in one, with neither of these methods replaced. Ask this first. */
  hasOurs(method: string, inner: string): boolean;
}

/** For what prints a helper without knowing the page: spread it, and put in what is known. */
export const BLANK_PAGE: HelperPage = {
  doctype: DOCTYPES.XHTML5,
  guardsAddresses: false,
  url: { get: String, getStatic: String },
  values: { all: () => undefined, one: () => undefined },
  timezone: undefined,
  nonce: undefined,
};
