import type { Services } from 'volt-view';
import type { Auth } from './auth.js';
import type { Comments } from './storage/comments.js';
import type { Posts } from './storage/posts.js';
import type { Users } from './storage/users.js';

declare module 'volt-view' {
  interface Services {
    auth: Auth;
    comments: Comments;
    posts: Posts;
    users: Users;
  }
}

/** What a handler asks its server to send. */
export type Page = { view: string; vars?: object; status?: number };
export type Outcome = Page | { redirect: string };

export type Params = Record<string, string | string[] | undefined>;
export type Handler = (services: Services, params: Params) => Outcome | Promise<Outcome>;
