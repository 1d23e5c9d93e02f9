import { promisify } from 'node:util';

/** @import { Services } from 'volt-view' */
/** @import { User } from './storage/users.js' */

/** Who is logged in. Each request has its own, which handlers and templates know as `auth`. */
export class Auth {
  #services;
  /** @type {User | undefined} */
  #user;

  /** @param {Services} services */
  constructor({ request, session, users }) {
    this.#services = { request, session, users };
  }

  get user() {
    const { session, users } = this.#services;
    /** @type {number | undefined} */
    const id = session.get('userId');
    if (id !== this.#user?.id) this.#user = id === undefined ? undefined : users.byId(id);
    return this.#user;
  }

  /** @param {{ authorId: number }} post */
  owns(post) {
    return post.authorId === this.user?.id;
  }

  /** @param {User} user */
  async logIn(user) {
    await this.#renewSession();
    this.#services.session.set('userId', user.id);
  }

  logOut() {
    return this.#renewSession();
  }

  /** A session id that someone knew before the log-in is worth nothing after it. */
  #renewSession() {
    const { session } = /** @type {{ session: { regenerate(done: (error?: Error) => void): void } }} */ (
      this.#services.request.native
    );
    return promisify(session.regenerate).call(session);
  }
}
