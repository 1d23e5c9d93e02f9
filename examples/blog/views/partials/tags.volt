{% if names %}
<ul class="tags" aria-label="Tags">
  {% for name in names %}
    <li>{{ link_to(['for': 'tag', 'tag': name], name) }}</li>
  {% endfor %}
</ul>
{% endif %}
