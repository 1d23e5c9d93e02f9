import { Volt } from 'volt-view';
import { jinjaStyle } from './common-templates.js';
import { folderOf, HELPER_PAGES, PLAIN_PAGES } from './sources.js';

const TEMPLATES = {
  ...jinjaStyle("{{ loop.index is odd ? 'odd' : 'even' }}"),
  shop: `{% extends 'base' %}
    {% block title %}{{ title }}{% endblock %}
    {% block main %}{% for product in products %}{{ partial('card', ['item': product]) }}{% endfor %}{% endblock %}`,
  card: `{% macro badge(kind, label) %}<span class="{{ kind }}">{{ label }}</span>{% endmacro %}
    <section>
      <h2><a href="/products/{{ item.id }}">{{ item.name }}</a></h2><p>{{ item.summary }}</p>
      {{ badge('price', item.price) }}{% if item.stock < 3 %}{{ badge('low', 'Few left') }}{% endif %}
    </section>`,
  layout: '<html><head><title>{{ title }}</title></head><body><main>{{ content() }}</main></body></html>',
  topics: `<table>{% for topic in topics %}{{ partial('row', ['t': topic]) }}{% endfor %}</table>`,
  row: `{% macro badge(kind) %}<span class="{{ kind }}">{{ caller() }}</span>{% endmacro %}
    <tr><td>{{ link_to(['for': 'topic', 'id': t.id], t.title, 'class': 'topic') }}</td>
    <td><a href="{{ url('members/' ~ t.author.id) }}">{{ t.author.name }}</a></td>
    <td>{{ date('Y-m-d H:i', t.at) }}</td><td>{{ '%.2f'|format(t.score) }}</td>
    <td>{% if t.isHot() %}{% call badge('hot') %}{{ t.replies }}{% endcall %}{% else %}{{ t.replies }}{% endif %}</td></tr>`,
  profile: `{{ form('users/' ~ user.id, 'class': 'profile') }}
    <label>Name {{ text_field('name', 'value': user.name, 'class': 'wide') }}</label>
    <label>Email {{ email_field('email', 'value': user.email) }}</label>
    <label>Password {{ password_field('password') }}</label>
    <label>About {{ text_area('about', 'value': user.about, 'rows': 5) }}</label>
    <label>Country {{ select_static('country', countries, 'value': user.country) }}</label>
    {{ submit_button('Save') }}
    {{ end_form() }}`,
};

const PRODUCTION = { autoescape: true, stat: false, routes: { topic: '/topics/:id' } };

export const newVolt = (options, templates = TEMPLATES) =>
  new Volt({ views: folderOf(templates, '.volt'), ...PRODUCTION, ...options });

export function voltPages(method, options) {
  const [bare, framed] = [newVolt(options), newVolt({ ...options, layout: 'layout' })];
  const page = (volt) => (name) => [
    name,
    method === 'render' ? (data) => volt.render(name, data) : (data) => volt.renderAsync(name, data),
  ];
  return Object.fromEntries([...PLAIN_PAGES.map(page(bare)), ...HELPER_PAGES.map(page(framed))]);
}
