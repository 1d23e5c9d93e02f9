/** @import { HttpRequest } from 'volt-view' */

/** @typedef {(value: string) => string | false} Rule A message, or false if the value is fine. */

/**
 * A visitor can send a list or a hash under any name, and characters that SQLite would cut a string at.
 * @param {unknown} value
 */
export function textOf(value) {
  return typeof value === 'string' ? value.replace(/\r\n?/g, '\n').replaceAll('\0', '').trim() : '';
}

/**
 * An id or a page number, or undefined if it is not one.
 * @param {unknown} value
 */
export function numberOf(value) {
  return typeof value === 'string' && /^[1-9]\d{0,14}$/.test(value) ? Number(value) : undefined;
}

/** @type {(message: string) => Rule} */
export const required = (message) => (value) => value === '' && message;

/** @type {(length: number) => Rule} */
export const atLeast = (length) => (value) => value.length < length && `Use at least ${length} characters.`;

/** @type {(length: number) => Rule} */
export const atMost = (length) => (value) => value.length > length && `Use at most ${length} characters.`;

/**
 * The posted fields and, if any breaks a rule, the first message for each.
 * @template {string} Name
 * @param {HttpRequest} request
 * @param {Record<Name, Rule[]>} rules
 */
export function readForm(request, rules) {
  const values = /** @type {Record<Name, string>} */ ({});
  /** @type {Record<string, string> | undefined} */
  let errors;
  for (const name in rules) {
    const posted = request.getPost(name);
    // A password's spaces are part of it.
    const value = (values[name] =
      name === 'password' && typeof posted === 'string' ? posted : textOf(posted));
    const message = rules[name].map((rule) => rule(value)).find(Boolean);
    if (message) errors = { ...errors, [name]: message };
  }
  return { values, errors };
}
