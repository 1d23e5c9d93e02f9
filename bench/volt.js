import { Volt } from 'volt-view';
import { folderOf } from './sources.js';

export const TEMPLATES = {
  greeting: '<p>Hello, {{ name }}! You have {{ count }} new messages.</p>',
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
      <tr class="{{ loop.index is odd ? 'odd' : 'even' }}">
        <td>{{ row.id }}</td><td>{{ row.name }}</td><td>{{ row.email }}</td><td>{{ row.city }}</td><td>{{ row.balance }}</td>
        <td>{% if row.active %}Active{% else %}Closed{% endif %}</td>
      </tr>
    {% endfor %}
    </table>`,
  base: `<html><head><title>{% block title %}{% endblock %}</title></head>
    <body>{% include 'nav' %}<main>{% block main %}{% endblock %}</main><footer>Thank you</footer></body></html>`,
  nav: '<nav>{% for link in links %}<a href="{{ link.path }}">{{ link.label }}</a>{% endfor %}<b>{{ user.name }}</b></nav>',
  shop: `{% extends 'base' %}
    {% block title %}{{ title }}{% endblock %}
    {% block main %}{% for product in products %}{{ partial('card', ['item': product]) }}{% endfor %}{% endblock %}`,
  card: `{% macro badge(kind, label) %}<span class="{{ kind }}">{{ label }}</span>{% endmacro %}
    <section>
      <h2><a href="/products/{{ item.id }}">{{ item.name }}</a></h2><p>{{ item.summary }}</p>
      {{ badge('price', item.price) }}{% if item.stock < 3 %}{{ badge('low', 'Few left') }}{% endif %}
    </section>`,
  form: `{{ form('users/' ~ user.id, 'class': 'profile') }}
    {{ hidden_field('id', 'value': user.id) }}
    <label>Name {{ text_field('name', 'value': user.name, 'class': 'wide', 'maxlength': 40) }}</label>
    <label>Email {{ email_field('email', 'value': user.email, 'class': 'wide') }}</label>
    <label>Password {{ password_field('password') }}</label>
    <label>Age {{ numeric_field('age', 'value': user.age, 'min': 0) }}</label>
    <label>About {{ text_area('about', 'value': user.about, 'rows': 5) }}</label>
    <label>Country {{ select_static('country', countries, 'value': user.country) }}</label>
    <label>News {{ check_field('news', 'value': 1, 'checked': user.news ? 'checked' : null) }}</label>
    {{ submit_button('Save') }}{{ link_to('users', 'Cancel') }}
    {{ end_form() }}`,
};

export const newVolt = (options) =>
  new Volt({ views: folderOf(TEMPLATES, '.volt'), autoescape: true, stat: false, ...options });

export function voltPages(method, options) {
  const volt = newVolt(options);
  const page =
    method === 'render'
      ? (name) => (data) => volt.render(name, data)
      : (name) => (data) => volt.renderAsync(name, data);
  return Object.fromEntries(['greeting', 'feed', 'table', 'shop', 'form'].map((name) => [name, page(name)]));
}
