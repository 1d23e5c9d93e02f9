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

/** @type {(request: import('volt-view').HttpRequest, form: import('volt-view/forms').Form<unknown>) => Promise<boolean>} */
export const accepted = async (request, form) => request.isPost() && form.isValid(request.getPost());
