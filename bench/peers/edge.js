import { Edge } from 'edge.js';
import { folderOf, sharedPages, squeeze } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, {{ name }}! You have {{ count }} new messages.</p>`,
  feed: `<h1>{{ title }}</h1>
    @each(post in posts)
    <article>
    <h2><a href="/posts/{{ post.id }}">{{ post.title }}</a></h2>
    @if(post.featured)
    <mark>Featured</mark>
    @end
    <address>{{ post.author.name }}</address>
    <p>{{ post.body }}</p>
    <ul>
    @each(tag in post.tags)
    <li>{{ tag }}</li>
    @end
    </ul>
    @each(comment in post.comments)
    <blockquote><b>{{ comment.author }}</b><p>{{ comment.text }}</p></blockquote>
    @end
    </article>
    @end`,
  table: `<table>
    @each((row, i) in rows)
    <tr class="{{ i % 2 ? 'even' : 'odd' }}">
    <td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td><td>{{ row.city }}</td><td>{{ row.balance }}</td>
    <td>
    @if(row.active)
    Active
    @else
    Closed
    @end
    </td>
    </tr>
    @end
    </table>`,
  nav: `<nav>
    @each(link in links)
    <a href="{{ link.path }}">{{ link.label }}</a>
    @end
    <b>{{ user.name }}</b></nav>`,
  base: `<html><head><title>{{ title }}</title></head>
    <body>
    @include('nav')
    <main>{{{ $slots.main() }}}</main><footer>Thank you</footer></body></html>`,
  shop: `@component('base', { title, links, user })
    @each(item in products)
    @!component('card', { item })
    @end
    @end`,
  card: `<section>
    <h2><a href="/products/{{ item.id }}">{{ item.name }}</a></h2><p>{{ item.summary }}</p>
    @!component('badge', { kind: 'price', label: item.price })
    @if(item.stock < 3)
    @!component('badge', { kind: 'low', label: 'Few left' })
    @end
    </section>`,
  badge: `<span class="{{ kind }}">{{ label }}</span>`,
};

// Its tags need lines of their own, and a tilde drops the break after one.
const onOwnLines = (source) =>
  squeeze(source.replace(/^ *(@.*)/gm, '\0$1~\0'))
    .replace(/\0+/g, '\n')
    .trim();
const edge = Edge.create({ cache: true }).mount(folderOf(TEMPLATES, '.edge', onOwnLines));
export default await sharedPages((name) => (data) => edge.renderSync(name, data));
