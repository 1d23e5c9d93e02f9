import { html } from 'ghtml';
import { dateTime } from '../date-time.js';

// A template is a function, and `!${…}` is not escaped. Appending in a loop is quicker than `map` and a join.
function each(items, render) {
  let out = '';
  for (let i = 0; i < items.length; i++) out += render(items[i], i);
  return out;
}

// prettier-ignore
const parts = {
  tag: (tag) => html`<li>${tag}</li>`,
  comment: ({ author, text }) => html`<blockquote><b>${author}</b><p>${text}</p></blockquote>`,
  post: (post) => html`<article><h2><a href="/posts/${post.id}">${post.title}</a></h2>!${post.featured ? '<mark>Featured</mark>' : ''}<address>${post.author.name}</address><p>${post.body}</p><ul>!${each(post.tags, parts.tag)}</ul>!${each(post.comments, parts.comment)}</article>`,
  row: (row, i) => html`<tr class="!${i % 2 ? 'even' : 'odd'}"><td>${row.id}</td><td>${row.name}</td><td>${row.email}</td><td>${row.city}</td><td>${row.balance}</td><td>!${row.active ? 'Active' : 'Closed'}</td></tr>`,
  link: (link) => html`<a href="${link.path}">${link.label}</a>`,
  nav: ({ links, user }) => html`<nav>!${each(links, parts.link)}<b>${user.name}</b></nav>`,
  base: (data, main) => html`<html><head><title>${data.title}</title></head><body>!${parts.nav(data)}<main>!${main}</main><footer>Thank you</footer></body></html>`,
  badge: (kind, label) => html`<span class="${kind}">${label}</span>`,
  card: (item) => html`<section><h2><a href="/products/${item.id}">${item.name}</a></h2><p>${item.summary}</p>!${parts.badge('price', item.price)}!${item.stock < 3 ? parts.badge('low', 'Few left') : ''}</section>`,
  layout: (title, content) => html`<html><head><title>${title}</title></head><body><main>!${content}</main></body></html>`,
  topic: (t) => html`<tr><td><a href="/topics/${t.id}" class="topic">${t.title}</a></td><td><a href="/members/${t.author.id}">${t.author.name}</a></td><td>${dateTime(t.at)}</td><td>${t.score.toFixed(2)}</td><td>!${t.isHot() ? parts.badge('hot', t.replies) : html`${t.replies}`}</td></tr>`,
  options: (labels, chosen) => each(Object.keys(labels), (code) => html`<option!${code === chosen ? ' selected' : ''} value="${code}">${labels[code]}</option>`),
};

// prettier-ignore
export default {
  greeting: ({ name, count }) => html`<p>Hello, ${name}! You have ${count} new messages.</p>`,
  feed: ({ title, posts }) => html`<h1>${title}</h1>!${each(posts, parts.post)}`,
  table: ({ rows }) => html`<table>!${each(rows, parts.row)}</table>`,
  shop: (data) => parts.base(data, each(data.products, parts.card)),
  topics: ({ title, topics }) => parts.layout(title, html`<table>!${each(topics, parts.topic)}</table>`),
  profile: ({ title, user, countries }) => parts.layout(title, html`<form action="/users/${user.id}" class="profile" method="post"><label>Name <input type="text" id="name" name="name" value="${user.name}" class="wide"></label><label>Email <input type="email" id="email" name="email" value="${user.email}"></label><label>Password <input type="password" id="password" name="password"></label><label>About <textarea id="about" name="about" rows="5">${user.about}</textarea></label><label>Country <select id="country" name="country">!${parts.options(countries, user.country)}</select></label><input type="submit" value="Save"></form>`),
};
