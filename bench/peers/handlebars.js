import Handlebars from 'handlebars';
import { sharedPages, squeeze } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, {{name}}! You have {{count}} new messages.</p>`,
  feed: `<h1>{{title}}</h1>
    {{#each posts as |post|}}
      <article>
        <h2><a href="/posts/{{post.id}}">{{post.title}}</a></h2>
        {{#if post.featured}}<mark>Featured</mark>{{/if}}
        <address>{{post.author.name}}</address>
        <p>{{post.body}}</p>
        <ul>{{#each post.tags as |tag|}}<li>{{tag}}</li>{{/each}}</ul>
        {{#each post.comments as |comment|}}
          <blockquote><b>{{comment.author}}</b><p>{{comment.text}}</p></blockquote>
        {{/each}}
      </article>
    {{/each}}`,
  table: `<table>
    {{#each rows as |row|}}
      <tr class="{{#if (odd @index)}}even{{else}}odd{{/if}}">
        <td>{{row.id}}</td><td>{{row.name}}</td><td>{{row.email}}</td><td>{{row.city}}</td><td>{{row.balance}}</td>
        <td>{{#if row.active}}Active{{else}}Closed{{/if}}</td>
      </tr>
    {{/each}}
    </table>`,
  nav: `<nav>{{#each links as |link|}}<a href="{{link.path}}">{{link.label}}</a>{{/each}}<b>{{user.name}}</b></nav>`,
  base: `<html><head><title>{{> title}}</title></head>
    <body>{{> nav}}<main>{{> main}}</main><footer>Thank you</footer></body></html>`,
  shop: `{{#> base}}
    {{#*inline "title"}}{{title}}{{/inline}}
    {{#*inline "main"}}{{#each products as |product|}}{{> card item=product}}{{/each}}{{/inline}}
    {{/base}}`,
  card: `<section>
      <h2><a href="/products/{{item.id}}">{{item.name}}</a></h2><p>{{item.summary}}</p>
      {{> badge kind="price" label=item.price}}{{#if (below item.stock 3)}}{{> badge kind="low" label="Few left"}}{{/if}}
    </section>`,
  badge: `<span class="{{kind}}">{{label}}</span>`,
};

const helpers = { odd: (number) => number % 2 === 1, below: (a, b) => a < b };
const options = { knownHelpers: { odd: true, below: true }, knownHelpersOnly: true };
const compile = (name) => Handlebars.compile(squeeze(TEMPLATES[name]), options);
Handlebars.registerHelper(helpers);
for (const name of ['base', 'nav', 'card', 'badge']) Handlebars.registerPartial(name, compile(name));
export default await sharedPages(compile);
