import { paginate } from 'volt-view/forms';
import { commentForm } from './forms.js';
import { accepted, numberOf, textOf } from './input.js';
import { done, logInFirst, NOT_FOUND, withForm } from './outcomes.js';

/** @import { Services } from 'volt-view' */
/** @import { Handler, Params } from '../types.js' */

/**
 * @param {Services} services
 * @param {import('../storage/posts.js').Criteria} criteria
 */
function list({ posts, request }, criteria) {
  const number = numberOf(request.getQuery('page', null, '1'));
  const options = { page: number, limit: 5, total: posts.count(criteria) };
  const page = paginate(({ limit, offset }) => posts.find(criteria, limit, offset), options);
  if (!number || (page.items.length === 0 && (number > 1 || criteria.tag !== undefined))) return NOT_FOUND;
  return { view: 'posts/index', vars: { page, topic: criteria.tag, words: criteria.words } };
}

/**
 * @param {Services} services
 * @param {Params} params
 */
export function postAt({ posts }, params) {
  const id = numberOf(params.id);
  return id ? posts.byId(id) : undefined;
}

/** @type {Handler} */
export const index = (services) => list(services, {});

/** @type {Handler} */
export const tagged = (services, { tag }) => list(services, { tag: textOf(tag) });

/** @type {Handler} */
export const search = (services) => list(services, { words: textOf(services.request.getQuery('q')) });

/** @satisfies {Handler} */
export const show = async (services, params) => {
  const { auth, comments, request } = services;
  const post = postAt(services, params);
  if (!post) return NOT_FOUND;
  if (!auth.user) return request.isPost() ? logInFirst(services) : { view: 'posts/show', vars: { post } };
  const form = commentForm();
  if (!(await accepted(request, form))) return withForm('posts/show', form, { post });
  comments.add(post.id, auth.user.id, form.getValues().comment);
  return done(services, 'Your comment was added.', { for: 'post', id: post.id });
};
