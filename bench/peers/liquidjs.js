import { Liquid } from 'liquidjs';
import { jinjaStyle } from '../common-templates.js';
import { folderOf, sharedPages } from '../sources.js';

const TEMPLATES = {
  ...jinjaStyle("{% cycle 'odd', 'even' %}"),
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
