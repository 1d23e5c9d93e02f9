import { join } from 'node:path';
import Database from 'libsql';
import request from 'supertest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createBlog } from '../../examples/blog/blog.js';
import * as onExpress from '../../examples/blog/servers/express.js';
import * as onFastify from '../../examples/blog/servers/fastify.js';
import { folder } from '../support/files.js';
import { listen } from '../support/frameworks.js';

const HOSTILE = `<script>alert("x")</script>'); DROP TABLE posts; --`;
const AS_TEXT = '&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt;&#039;); DROP TABLE posts; --';
const PASSWORD = 'correct horse';
const DRAFT = { title: 'Crème brûlée', body: 'Sugar.\r\n\r\nFire.', tags: 'Food, c#, food' };

const titlesIn = ({ text }) => Array.from(text.matchAll(/<h2><a [^>]*>(.*?)<\/a>/g), (match) => match[1]);
const sidebarOf = ({ text }) => /<aside>.*<\/aside>/s.exec(text)[0];

function visitor(url) {
  const agent = request.agent(url);
  /** Posts with a token, as a browser would. */
  agent.submit = async (path, fields) => {
    const [, _csrf] = /name="_csrf" value="(.*?)"/.exec((await agent.get('/login')).text);
    return agent
      .post(path)
      .type('form')
      .send({ ...fields, _csrf });
  };
  return agent;
}

async function member(url, name) {
  const agent = visitor(url);
  expect(
    (await agent.submit('/signup', { name, email: `${name}@example.test`, password: PASSWORD })).status,
  ).toBe(303);
  return agent;
}

describe.each([
  ['Express', onExpress],
  ['Fastify', onFastify],
])('the blog on %s', (_, { createServer }) => {
  async function open(file = join(folder(), 'blog.db')) {
    const blog = await createBlog({ file });
    onTestFinished(() => blog.close());
    return { url: await listen(await createServer(blog)), file, services: blog.volt.container.cradle };
  }

  test('lists its first posts by page, tag and search', async () => {
    const guest = request((await open()).url);
    const first = await guest
      .get('/')
      .expect(200, /<title>All posts · Volt Blog<\/title>.*href="\/\?page=2"/s);
    expect(titlesIn(first)).toHaveLength(5);
    expect(first.headers['set-cookie']).toBeUndefined();
    expect(titlesIn(await guest.get('/?page=2'))).toEqual(['One set of views, two servers']);
    expect(titlesIn(await guest.get('/tags/start%20here'))).toEqual(['Welcome to your new blog']);
    expect(titlesIn(await guest.get('/search?q=CSRF+mistake'))).toEqual(['Forms that remember']);
    await guest.get('/search?q=%25').expect(200, /No posts were found/);
    await guest.get('/search?q=e').expect(200, /href="\/search\?q=e&amp;page=2"/);
    await guest.get('/static/style.css').expect(200).expect('Content-Type', /css/);
  });

  test('an author creates, edits and deletes a post, and the sidebar follows', async () => {
    const ada = await member((await open()).url, 'ada');
    const path = (await ada.submit('/posts/new', DRAFT)).headers.location;
    const page = await ada.get(path).expect(200, /Your post is published.*<p>Sugar.<\/p>\s*<p>Fire.<\/p>/s);
    expect(sidebarOf(page)).toContain('Crème brûlée');
    expect(titlesIn(await ada.get('/tags/c%23'))).toEqual(['Crème brûlée']);
    expect(titlesIn(await ada.get('/search?q=CREME'))).toEqual(['Crème brûlée']);

    await ada.get(`${path}/edit`).expect(200, /value="Crème brûlée".*value="c#, food"/s);
    await ada.submit(`${path}/edit`, { ...DRAFT, title: 'Flan' });
    expect(sidebarOf(await ada.get(path).expect(/Your changes are saved/))).toContain('Flan');

    await ada.submit(path, { comment: 'Mine' });
    await ada.submit(`${path}/delete`);
    expect(sidebarOf(await ada.get('/').expect(/“Flan” was deleted/))).not.toContain('Flan');
    await ada.get(path).expect(404);
  });

  test('the sidebar is rendered once for all visitors', async () => {
    const { url, services } = await open();
    const popularTags = vi.spyOn(services.posts, 'popularTags');
    await (await member(url, 'ada')).get('/');
    await request(url).get('/posts/1');
    expect(popularTags).toHaveBeenCalledOnce();
  });

  test('a post, a comment and a search that hold HTML and SQL quotes stay text', async () => {
    const ada = await member((await open()).url, 'ada');
    const path = (await ada.submit('/posts/new', { title: HOSTILE, body: HOSTILE })).headers.location;
    await ada.submit(path, { comment: `Me too: ${HOSTILE}` });
    const [post, results] = [await ada.get(path), await ada.get('/search').query({ q: HOSTILE })];
    for (const part of [`<title>${AS_TEXT}`, `<h1>${AS_TEXT}`, `<p>${AS_TEXT}`, `Me too: ${AS_TEXT}`])
      expect(post.text).toContain(part);
    expect(titlesIn(results)).toEqual([AS_TEXT]);
    expect(results.text).toContain(`value="${AS_TEXT}"`);
    expect(post.text + results.text).not.toContain('<script');
  });

  test('a faulty form comes back with its messages and values, but no password', async () => {
    const { url } = await open();
    const { status, text } = await visitor(url).submit('/signup', {
      name: '"Ada"',
      email: 'ada',
      password: 'sh0rt',
    });
    expect(status).toBe(422);
    expect(text).toMatch(
      /value="&quot;Ada&quot;".*id="email-note" class="error">Enter an email.*Use at least 8/s,
    );
    expect(text).not.toContain('sh0rt');

    const ada = await member(url, 'ada');
    expect((await ada.submit('/posts/new', { 'title[a]': 'x', body: 'Kept', tags: '..' })).text).toMatch(
      /Give the post a title.*>Kept<.*A tag is/s,
    );
    expect((await ada.submit('/posts/1', { comment: ' \0' })).text).toContain('Write a comment first');
    expect(
      (await visitor(url).submit('/signup', { name: 'x', email: 'ADA@example.test', password: PASSWORD }))
        .text,
    ).toContain('already has an account');
  });

  test('a forged form gets 403', async () => {
    const { url, services } = await open();
    const ada = await member(url, 'ada');
    await ada
      .post('/posts/new')
      .type('form')
      .send(DRAFT)
      .expect(403, /This form has expired/);
    expect(services.posts.count({})).toBe(6);
  });

  test("nobody changes another author's post", async () => {
    const { url } = await open();
    const [ada, bob] = [await member(url, 'ada'), await member(url, 'bob')];
    const path = (await ada.submit('/posts/new', DRAFT)).headers.location;
    await bob.get(`${path}/edit`).expect(403);
    for (const action of ['edit', 'delete']) {
      expect((await bob.submit(`${path}/${action}`, { ...DRAFT, title: 'Taken' })).status).toBe(403);
      expect((await visitor(url).submit(`${path}/${action}`, DRAFT)).headers.location).toBe('/login');
    }
    expect((await bob.get(path).expect(200, /<h1>Crème brûlée/)).text).not.toContain('Delete');
  });

  test('a log-in renews the session and returns to the page that needed it', async () => {
    const { url, services } = await open();
    const ada = await member(url, 'ada');
    expect(services.users.byEmail('ada@example.test').passwordHash).toMatch(/^\$scrypt\$/);
    await ada.submit('/logout');
    await ada.get('/posts/new').expect('Location', '/login');

    const failed = await ada.submit('/login', { email: 'ada@example.test', password: 'wrong' });
    expect(failed.text).toContain('The address or the password is wrong');
    const loggedIn = await ada.submit('/login', { email: 'ada@example.test', password: PASSWORD });
    expect(loggedIn.headers.location).toBe('/posts/new');
    await ada.get('/posts/new').expect(200, /Welcome back, ada/);
    await request(url).get('/posts/new').set('Cookie', failed.request.cookies).expect(303);
  });

  test('a malformed id or page number is never a crash', async () => {
    const guest = request((await open()).url);
    const missing = [
      '/nowhere',
      '/posts/0',
      '/posts/1.0',
      "/posts/1'",
      '/posts/99',
      `/posts/${'9'.repeat(30)}/edit`,
      '/tags/%00',
      '/?page=x',
      '/?page=-1',
      '/?page=3',
      '/?page=1&page=2',
      '/?page[a]=1',
    ];
    for (const path of missing) await guest.get(path).expect(404, /Page not found/);
    await guest.get('/posts/%E0').expect(400, /Bad request/);
    await guest.get('/search?q[]=a&q[]=%00').expect(200);
    await guest
      .post('/login')
      .type('form')
      .send({ email: 'x'.repeat(300_000) })
      .expect(413, /too long/);
  });

  test('a fault gives the 500 page, and its details go only to the log', async () => {
    const { url, services } = await open();
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    services.db.exec('DROP TABLE tags');
    for (const path of ['/', '/login']) {
      expect(
        (
          await request(url)
            .get(path)
            .expect(500, /Something went wrong/)
        ).text,
      ).not.toContain('no such table');
    }
    expect(log.mock.calls.join()).toContain('no such table');
  });

  test('posts and log-ins outlast a restart', async () => {
    const before = await open();
    const created = await (await member(before.url, 'ada')).submit('/posts/new', DRAFT);
    const { url, services } = await open(before.file);
    await request(url)
      .get(`${created.headers.location}/edit`)
      .set('Cookie', created.request.cookies)
      .expect(200, /Crème/);
    expect(services.posts.count({})).toBe(7);
  });
});

test('a database from a later version is refused', async () => {
  const file = join(folder(), 'blog.db');
  new Database(file).exec('PRAGMA user_version = 99');
  await expect(createBlog({ file })).rejects.toThrow('has schema version 99');
});
