/** @import { Services } from 'volt-view' */
/** @import { Outcome, Page } from '../types.js' */

/** @type {(status: number, title: string, advice: string) => Page} */
const problem = (status, title, advice) => ({ view: 'error', status, vars: { status, title, advice } });

export const NOT_FOUND = problem(
  404,
  'Page not found',
  'It may have been deleted, or the address may be mistyped.',
);
export const NOT_YOURS = problem(403, 'Not your post', 'Only its author can change a post.');
export const STALE_FORM = problem(
  403,
  'This form has expired',
  'Go back, copy what you wrote, and reload the page.',
);

/**
 * The page for an error that reached the framework.
 * @param {unknown} error
 */
export function failure(error) {
  const { statusCode = 500 } = /** @type {{ statusCode?: number }} */ (Object(error));
  if (statusCode === 413) return problem(413, 'That is too long', 'Go back and shorten it.');
  if (statusCode < 500)
    return problem(statusCode, 'Bad request', 'The address or the form could not be read.');
  console.error(error);
  return problem(500, 'Something went wrong', 'The fault is ours. Please try again in a moment.');
}

/**
 * @param {Services} services
 * @param {string} message
 * @param {{ for: string, id?: number } | string} route
 * @returns {Outcome}
 */
export function done({ flash, url }, message, route) {
  flash.success(message);
  return { redirect: url.get(route) };
}

/** @type {(view: string, form: import('volt-view/forms').Form<unknown>, vars?: object) => Page} */
export function withForm(view, form, vars) {
  return { view, status: form.getMessages().length > 0 ? 422 : 200, vars: { ...vars, form } };
}

/**
 * @param {Services} services
 * @returns {Outcome}
 */
export function logInFirst({ flash, request, session, url }) {
  if (request.isGet()) session.set('returnTo', request.getURI(true));
  flash.notice('Please log in first.');
  return { redirect: url.get({ for: 'login' }) };
}
