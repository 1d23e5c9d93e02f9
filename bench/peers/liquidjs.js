import { Liquid } from 'liquidjs';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  greeting: `<p>Hello, {{ name }}! You have {{ count }} new messages.</p>`,
  feed: `<h1>{{ title }}</h1>
    {% for post in posts %}
      <article>
        <h2><a href="/posts/{{ post.id }}">{{ post.title }}</a></h2>
        {% if post.featured %}<mark>Featured</mark>{% endif %}
        <address>{{ post.author.name }}</address>
        <p>{{ post.body }}</p>
        <ul>{% for tag in post.tags %}<li>{{ tag }}</li>{% endfor %}</ul>
        {% for comment in post.comments %}
          <blockquote><b>{{ comment.author }}</b><p>{{ comment.text }}</p></blockquote>
        {% endfor %}
      </article>
    {% endfor %}`,
  table: `<table>
    {% for row in rows %}
      <tr class="{% cycle 'odd', 'even' %}">
        <td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td><td>{{ row.city }}</td><td>{{ row.balance }}</td>
        <td>{% if row.active %}Active{% else %}Closed{% endif %}</td>
      </tr>
    {% endfor %}
    </table>`,
  nav: `<nav>{% for link in links %}<a href="{{ link.path }}">{{ link.label }}</a>{% endfor %}<b>{{ user.name }}</b></nav>`,
  base: `<html><head><title>{% block title %}{% endblock %}</title></head>
    <body>{% include 'nav' %}<main>{% block main %}{% endblock %}</main><footer>Thank you</footer></body></html>`,
  shop: `{% layout 'base' %}{% block title %}{{ title }}{% endblock %}
    {% block main %}{% for product in products %}{% render 'card', item: product %}{% endfor %}{% endblock %}`,
  card: `<section>
      <h2><a href="/products/{{ item.id }}">{{ item.name }}</a></h2><p>{{ item.summary }}</p>
      {% render 'badge', kind: 'price', label: item.price %}
      {% if item.stock < 3 %}{% render 'badge', kind: 'low', label: 'Few left' %}{% endif %}
    </section>`,
  badge: `<span class="{{ kind }}">{{ label }}</span>`,
};

const liquid = new Liquid({
  root: folderOf(TEMPLATES, '.liquid'),
  extname: '.liquid',
  cache: true,
  outputEscape: 'escape',
});
export default await sharedPages((name) => {
  const template = liquid.parseFileSync(name);
  return (data) => liquid.renderSync(template, data);
});
