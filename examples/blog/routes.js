import { logIn, logOut, signUp } from './handlers/accounts.js';
import { index, search, show, tagged } from './handlers/reading.js';
import { create, edit, remove } from './handlers/writing.js';

/** @import { Handler } from './types.js' */

/**
 * Both servers mount these, and templates link to them by name: `url(['for': 'post', 'id': 7])`.
 * @type {{ name: string, path: string, get?: Handler, post?: Handler }[]}
 */
export const ROUTES = [
  { name: 'home', path: '/', get: index },
  { name: 'search', path: '/search', get: search },
  { name: 'tag', path: '/tags/:tag', get: tagged },
  { name: 'new', path: '/posts/new', get: create, post: create },
  { name: 'post', path: '/posts/:id', get: show, post: show },
  { name: 'edit', path: '/posts/:id/edit', get: edit, post: edit },
  { name: 'delete', path: '/posts/:id/delete', post: remove },
  { name: 'signup', path: '/signup', get: signUp, post: signUp },
  { name: 'login', path: '/login', get: logIn, post: logIn },
  { name: 'logout', path: '/logout', post: logOut },
];

export const METHODS = /** @type {const} */ (['get', 'post']);
