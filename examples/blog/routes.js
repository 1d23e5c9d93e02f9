import { logIn, logInForm, logOut, signUp, signUpForm } from './handlers/accounts.js';
import { addComment, index, search, show, tagged } from './handlers/reading.js';
import { create, editForm, newForm, remove, update } from './handlers/writing.js';

/** @import { Handler } from './types.js' */

/**
 * Both servers mount these, and templates link to them by name: `url(['for': 'post', 'id': 7])`.
 * @type {{ name: string, path: string, get?: Handler, post?: Handler }[]}
 */
export const ROUTES = [
  { name: 'home', path: '/', get: index },
  { name: 'search', path: '/search', get: search },
  { name: 'tag', path: '/tags/:tag', get: tagged },
  { name: 'new', path: '/posts/new', get: newForm, post: create },
  { name: 'post', path: '/posts/:id', get: show, post: addComment },
  { name: 'edit', path: '/posts/:id/edit', get: editForm, post: update },
  { name: 'delete', path: '/posts/:id/delete', post: remove },
  { name: 'signup', path: '/signup', get: signUpForm, post: signUp },
  { name: 'login', path: '/login', get: logInForm, post: logIn },
  { name: 'logout', path: '/logout', post: logOut },
];

export const METHODS = /** @type {const} */ (['get', 'post']);
