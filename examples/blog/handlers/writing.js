import { postForm } from './forms.js';
import { accepted } from './input.js';
import { done, logInFirst, NOT_FOUND, NOT_YOURS, withForm } from './outcomes.js';
import { postAt } from './reading.js';

/** @import { Services } from 'volt-view' */
/** @import { Post } from '../storage/posts.js' */
/** @import { Handler, Outcome } from '../types.js' */

/**
 * The sidebar lists posts and tags, so every change to a post drops it.
 * @type {(...args: Parameters<typeof done>) => Promise<Outcome>}
 */
async function changed(services, message, route) {
  await services.viewCache.delete('sidebar');
  return done(services, message, route);
}

/**
 * A handler that runs only for the author of the post in the path.
 * @param {(services: Services, post: Post) => Outcome | Promise<Outcome>} handler
 * @returns {Handler}
 */
const forAuthor = (handler) => (services, params) => {
  const post = postAt(services, params);
  if (!post) return NOT_FOUND;
  if (!services.auth.user) return logInFirst(services);
  return services.auth.owns(post) ? handler(services, post) : NOT_YOURS;
};

/** @satisfies {Handler} */
export const create = async (services) => {
  const { auth, posts, request } = services;
  if (!auth.user) return logInFirst(services);
  const form = postForm();
  if (!(await accepted(request, form))) return withForm('posts/form', form);
  const id = posts.create(auth.user.id, form.getValues());
  return changed(services, 'Your post is published.', { for: 'post', id });
};

export const edit = forAuthor(async (services, post) => {
  const form = postForm(post);
  if (!(await accepted(services.request, form))) return withForm('posts/form', form, { post });
  services.posts.update(post.id, form.getValues());
  return changed(services, 'Your changes are saved.', { for: 'post', id: post.id });
});

export const remove = forAuthor((services, post) => {
  services.posts.delete(post.id);
  return changed(services, `“${post.title}” was deleted.`, { for: 'home' });
});
