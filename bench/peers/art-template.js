import { join } from 'node:path';
import art from 'art-template';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, {{name}}! You have {{count}} new messages.</p>`,
  feed: `<h1>{{title}}</h1>
    {{each posts post}}
      <article>
        <h2><a href="/posts/{{post.id}}">{{post.title}}</a></h2>
        {{if post.featured}}<mark>Featured</mark>{{/if}}
        <address>{{post.author.name}}</address>
        <p>{{post.body}}</p>
        <ul>{{each post.tags tag}}<li>{{tag}}</li>{{/each}}</ul>
        {{each post.comments comment}}
          <blockquote><b>{{comment.author}}</b><p>{{comment.text}}</p></blockquote>
        {{/each}}
      </article>
    {{/each}}`,
  table: `<table>
    {{each rows row i}}
      <tr class="{{if i % 2}}even{{else}}odd{{/if}}">
        <td>{{row.id}}</td><td>{{row.name}}</td><td>{{row.email}}</td><td>{{row.city}}</td><td>{{row.balance}}</td>
        <td>{{if row.active}}Active{{else}}Closed{{/if}}</td>
      </tr>
    {{/each}}
    </table>`,
  nav: `<nav>{{each links link}}<a href="{{link.path}}">{{link.label}}</a>{{/each}}<b>{{user.name}}</b></nav>`,
  base: `<html><head><title>{{block 'title'}}{{/block}}</title></head>
    <body>{{include 'nav'}}<main>{{block 'main'}}{{/block}}</main><footer>Thank you</footer></body></html>`,
  shop: `{{extend 'base'}}{{block 'title'}}{{title}}{{/block}}
    {{block 'main'}}{{each products product}}<% include('card', { item: product }) %>{{/each}}{{/block}}`,
  card: `<section>
      <h2><a href="/products/{{item.id}}">{{item.name}}</a></h2><p>{{item.summary}}</p>
      <% include('badge', { kind: 'price', label: item.price }) %>
      {{if item.stock < 3}}<% include('badge', { kind: 'low', label: 'Few left' }) %>{{/if}}
    </section>`,
  badge: `<span class="{{kind}}">{{label}}</span>`,
};

const root = folderOf(TEMPLATES, '.art');
const options = { root, escape: true, cache: true, debug: false, compileDebug: false, minimize: false };
export default await sharedPages((name) => art.compile({ ...options, filename: join(root, `${name}.art`) }));
