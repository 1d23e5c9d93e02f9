import { atMost, readForm, required } from './input.js';
import { done, invalid, logInFirst, NOT_FOUND, NOT_YOURS } from './outcomes.js';
import { postAt } from './reading.js';

/** @import { Services } from 'volt-view' */
/** @import { Post } from '../storage/posts.js' */
/** @import { Handler, Outcome } from '../types.js' */

const TAG = /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .+#-]{0,23}$/u;

/** @param {string} text */
const tagsIn = (text) =>
  [
    ...new Set(
      text
        .toLowerCase()
        .split(',')
        .map((tag) => tag.trim()),
    ),
  ].filter(Boolean);

/** @param {Services} services */
function readDraft({ request }) {
  const { values, errors } = readForm(request, {
    title: [required('Give the post a title.'), atMost(120)],
    body: [required('Write something first.'), atMost(20_000)],
    tags: [
      (text) => tagsIn(text).length > 5 && 'Use at most 5 tags.',
      (text) => !tagsIn(text).every((tag) => TAG.test(tag)) && 'A tag is up to 24 letters, digits or spaces.',
    ],
  });
  return { draft: { ...values, tags: tagsIn(values.tags) }, errors };
}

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

/** @type {Handler} */
export const newForm = (services) => (services.auth.user ? { view: 'posts/form' } : logInFirst(services));

/** @type {Handler} */
export const create = (services) => {
  const { auth, posts } = services;
  if (!auth.user) return logInFirst(services);
  const { draft, errors } = readDraft(services);
  if (errors) return invalid('posts/form', errors);
  return changed(services, 'Your post is published.', { for: 'post', id: posts.create(auth.user.id, draft) });
};

export const editForm = forAuthor(({ tag }, post) => {
  tag.setDefaults({ title: post.title, body: post.body, tags: post.tags.join(', ') });
  return { view: 'posts/form', vars: { post } };
});

export const update = forAuthor((services, post) => {
  const { draft, errors } = readDraft(services);
  if (errors) return invalid('posts/form', errors, { post });
  services.posts.update(post.id, draft);
  return changed(services, 'Your changes are saved.', { for: 'post', id: post.id });
});

export const remove = forAuthor((services, post) => {
  services.posts.delete(post.id);
  return changed(services, `“${post.title}” was deleted.`, { for: 'home' });
});
