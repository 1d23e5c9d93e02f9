import { join } from 'node:path';
import ejs from 'ejs';
import { folderOf, sharedPages, squeeze } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, <%= it.name %>! You have <%= it.count %> new messages.</p>`,
  feed: `<h1><%= it.title %></h1>
    <% for (const post of it.posts) { %>
      <article>
        <h2><a href="/posts/<%= post.id %>"><%= post.title %></a></h2>
        <% if (post.featured) { %><mark>Featured</mark><% } %>
        <address><%= post.author.name %></address>
        <p><%= post.body %></p>
        <ul><% for (const tag of post.tags) { %><li><%= tag %></li><% } %></ul>
        <% for (const comment of post.comments) { %>
          <blockquote><b><%= comment.author %></b><p><%= comment.text %></p></blockquote>
        <% } %>
      </article>
    <% } %>`,
  table: `<table>
    <% for (let i = 0; i < it.rows.length; i++) { const row = it.rows[i]; %>
      <tr class="<% if (i % 2) { %>even<% } else { %>odd<% } %>">
        <td><%= row.id %></td><td><%= row.name %></td><td><%= row.email %></td><td><%= row.city %></td><td><%= row.balance %></td>
        <td><% if (row.active) { %>Active<% } else { %>Closed<% } %></td>
      </tr>
    <% } %>
    </table>`,
  nav: `<nav><% for (const link of it.links) { %><a href="<%= link.path %>"><%= link.label %></a><% } %><b><%= it.user.name %></b></nav>`,
  shop: `<html><head><title><%= it.title %></title></head>
    <body><%- include('nav') %><main>
      <% for (const item of it.products) { %><%- include('card', { item }) %><% } %>
    </main><footer>Thank you</footer></body></html>`,
  card: `<% function badge(kind, label) { %><span class="<%= kind %>"><%= label %></span><% } %>
    <section>
      <h2><a href="/products/<%= it.item.id %>"><%= it.item.name %></a></h2><p><%= it.item.summary %></p>
      <% badge('price', it.item.price); if (it.item.stock < 3) badge('low', 'Few left') %>
    </section>`,
};

// It has no inheritance, so its shop is one page with includes.
const folder = folderOf(TEMPLATES, '.ejs');
const options = { cache: true, compileDebug: false, strict: true, localsName: 'it' };
export default await sharedPages((name) =>
  ejs.compile(squeeze(TEMPLATES[name]), { ...options, filename: join(folder, `${name}.ejs`) }),
);
