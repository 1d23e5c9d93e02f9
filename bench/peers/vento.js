import vento from 'ventojs';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, {{ it.name }}! You have {{ it.count }} new messages.</p>`,
  feed: `<h1>{{ it.title }}</h1>
    {{ for post of it.posts }}
      <article>
        <h2><a href="/posts/{{ post.id }}">{{ post.title }}</a></h2>
        {{ if post.featured }}<mark>Featured</mark>{{ /if }}
        <address>{{ post.author.name }}</address>
        <p>{{ post.body }}</p>
        <ul>{{ for tag of post.tags }}<li>{{ tag }}</li>{{ /for }}</ul>
        {{ for comment of post.comments }}
          <blockquote><b>{{ comment.author }}</b><p>{{ comment.text }}</p></blockquote>
        {{ /for }}
      </article>
    {{ /for }}`,
  table: `<table>
    {{ for i, row of it.rows }}
      <tr class="{{ if i % 2 }}even{{ else }}odd{{ /if }}">
        <td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td><td>{{ row.city }}</td><td>{{ row.balance }}</td>
        <td>{{ if row.active }}Active{{ else }}Closed{{ /if }}</td>
      </tr>
    {{ /for }}
    </table>`,
  nav: `<nav>{{ for link of it.links }}<a href="{{ link.path }}">{{ link.label }}</a>{{ /for }}<b>{{ it.user.name }}</b></nav>`,
  base: `<html><head><title>{{ it.title }}</title></head>
    <body>{{ include 'nav.vto' }}<main>{{ it.content |> safe }}</main><footer>Thank you</footer></body></html>`,
  shop: `{{ layout 'base.vto' }}{{ for item of it.products }}{{ include 'card.vto' { item } }}{{ /for }}{{ /layout }}`,
  card: `{{ function badge(kind, label) }}<span class="{{ kind }}">{{ label }}</span>{{ /function }}
    <section>
      <h2><a href="/products/{{ it.item.id }}">{{ it.item.name }}</a></h2><p>{{ it.item.summary }}</p>
      {{ badge('price', it.item.price) |> safe }}{{ if it.item.stock < 3 }}{{ badge('low', 'Few left') |> safe }}{{ /if }}
    </section>`,
};

const env = vento({ includes: folderOf(TEMPLATES, '.vto'), autoescape: true, autoDataVarname: false });
export default await sharedPages(async (name) => {
  const template = await env.load(`${name}.vto`);
  return (data) => template(data).then((result) => result.content);
});
