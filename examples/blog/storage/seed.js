import { Posts } from './posts.js';

/** @type {[title: string, tags: string[], ...paragraphs: string[]][]} */
const POSTS = [
  [
    'One set of views, two servers',
    ['express', 'fastify'],
    'This blog runs on Express with "npm start" and on Fastify with "npm run start:fastify". The views, the handlers and the SQL are the same for both.',
    'A handler takes the services of its request and says what to send: a view or a redirect. The two files under servers/ do the rest.',
  ],
  [
    'A sidebar that is rendered once',
    ['caching', 'templates'],
    'The lists beside this post sit inside a cache tag, so their queries run once and not on every page. Saving or deleting a post drops the fragment.',
    'With REDIS_URL set, every copy of the blog shares it.',
  ],
  [
    'Links that follow their routes',
    ['templates'],
    'No view here spells out a path. Each asks for a route by name and gives its parameters, which are encoded on the way.',
    'Change a path in routes.js, and every link and form follows.',
  ],
  [
    'Why this <b>tag</b> is only text',
    ['security', 'templates'],
    'Autoescape is on, so whatever a visitor types is printed as text. Helpers, macros and partials give markup, which is never escaped twice.',
    'Try a comment with a script tag in it.',
  ],
  [
    'Forms that remember',
    ['forms', 'security'],
    'Send a form with a mistake in it, and it comes back with a message beside the field and everything else as you typed it. One schema gives the fields, the checks and the messages.',
    'Passwords are the exception: they are never written into a page. Each form also carries a CSRF token.',
  ],
  [
    'Welcome to your new blog',
    ['start here'],
    'Sign up, write a post and leave a comment. Everything is kept in one SQLite file, so it will still be here after a restart.',
    'Then open the views folder and change something. The next page that you load will show it.',
  ],
];

/** @param {import('./database.js').Db} db */
export function seed(db) {
  // No password matches an empty hash, so nobody can log in as this author.
  const author = db
    .prepare("INSERT INTO users (name, email, passwordHash) VALUES ('Volt Blog', '', '')")
    .run();
  const posts = new Posts({ db });
  for (const [title, tags, ...body] of POSTS) {
    posts.create(Number(author.lastInsertRowid), { title, tags, body: body.join('\n\n') });
  }
}
