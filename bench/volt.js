import { Volt } from 'volt-view';
import { jinjaStyle } from './common-templates.js';
import { folderOf } from './sources.js';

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
