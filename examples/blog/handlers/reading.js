import { atMost, numberOf, readForm, required, textOf } from './input.js';
import { done, invalid, logInFirst, NOT_FOUND } from './outcomes.js';

/** @import { Services } from 'volt-view' */
/** @import { Handler, Params } from '../types.js' */

const PER_PAGE = 5;

/**
 * @param {Services} services
 * @param {import('../storage/posts.js').Criteria} criteria
 */
function list({ posts, request }, criteria) {
  const total = posts.count(criteria);
  const pages = Math.max(1, Math.ceil(total / PER_PAGE));
  const page = numberOf(request.getQuery('page', null, '1'));
  if (!page || page > pages || (criteria.tag !== undefined && total === 0)) return NOT_FOUND;
  const found = posts.find(criteria, PER_PAGE, (page - 1) * PER_PAGE);
  return {
    view: 'posts/index',
    vars: { found, total, page, pages, topic: criteria.tag, words: criteria.words },
  };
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

/** @type {Handler} */
export const show = (services, params) => {
  const post = postAt(services, params);
  return post ? { view: 'posts/show', vars: { post } } : NOT_FOUND;
};

/** @type {Handler} */
export const addComment = (services, params) => {
  const { auth, comments, request } = services;
  const post = postAt(services, params);
  if (!post) return NOT_FOUND;
  if (!auth.user) return logInFirst(services);
  const { values, errors } = readForm(request, {
    comment: [required('Write a comment first.'), atMost(2000)],
  });
  if (errors) return invalid('posts/show', errors, { post });
  comments.add(post.id, auth.user.id, values.comment);
  return done(services, 'Your comment was added.', { for: 'post', id: post.id });
};
