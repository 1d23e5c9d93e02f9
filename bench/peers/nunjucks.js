import nunjucks from 'nunjucks';
import { jinjaStyle } from '../common-templates.js';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  ...jinjaStyle('{% if loop.index % 2 %}odd{% else %}even{% endif %}'),
  shop: `{% extends 'base' %}{% block title %}{{ title }}{% endblock %}
    {% block main %}{% for item in products %}{% include 'card' %}{% endfor %}{% endblock %}`,
  card: `{% macro badge(kind, label) %}<span class="{{ kind }}">{{ label }}</span>{% endmacro %}
    <section>
      <h2><a href="/products/{{ item.id }}">{{ item.name }}</a></h2><p>{{ item.summary }}</p>
      {{ badge('price', item.price) }}{% if item.stock < 3 %}{{ badge('low', 'Few left') }}{% endif %}
    </section>`,
};

const env = new nunjucks.Environment(new nunjucks.FileSystemLoader(folderOf(TEMPLATES, '')), {
  autoescape: true,
});
export default await sharedPages((name) => {
  const template = env.getTemplate(name, true);
  return (data) => template.render(data);
});
