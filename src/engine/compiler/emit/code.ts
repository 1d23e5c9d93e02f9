import type { Expression } from '../../syntax/ast.js';
import { quote } from './writer.js';

export type Constant = string | number | boolean | null;

/** A JavaScript expression that is safe as an operand, with what is known of its value. */
export interface Code {
  js: string;
  kind?: 'string' | 'number' | 'boolean';
  constant?: { value: Constant };
  /** For markup: the same as a plain string, which spares making the object where it is only printed. */
  html?: string;
  /** Whether it ends by making its own node the position of errors, so that its user need not. */
  placed?: boolean;
}

export function constant(value: Constant): Code {
  const js = typeof value === 'string' ? quote(value) : String(value);
  const kind = value === null ? undefined : (typeof value as Code['kind']);
  return { js: js.startsWith('-') ? `(${js})` : js, kind, constant: { value } };
}

/** Whether the code can be written twice without running anything twice. */
export function isSimple(js: string): boolean {
  return /^[a-z_]\w*$/i.test(js);
}

/** Something that holds, does not hold, or holds when this JavaScript is true. */
export type Condition = boolean | string | undefined;

export function both(a: Condition, b: Condition): Condition {
  if (!a || !b) return false;
  return a === true || a === b ? b : b === true ? a : `(${a} && ${b})`;
}

/** What is known of where an expression's value goes. */
export interface Mode {
  /** The template is asking whether the value exists, so `strict` lets it be missing. */
  asking?: Condition;
  /** The value is on its way to the page, so the template's own strings in it are markup. */
  trusted?: Condition;
  /** The value is a pattern with escapes of its own, so the template's strings in it are read as typed. */
  pattern?: Condition;
  /** The value goes into a variable, where a loop may keep adding to it. */
  stored?: boolean;
  /** The value is a helper's arguments in one array, and the items at these places and keys are its text. */
  texts?: readonly (string | number)[] | undefined;
  /** The value is an argument of a compiled call. This emits it, with holes for what is not a literal. */
  lift?: ((node: Expression, mode: Mode, onlyLooks: Condition) => Code) | undefined;
}
