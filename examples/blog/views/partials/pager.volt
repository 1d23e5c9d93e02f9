{% if pages > 1 %}
<nav class="pager" aria-label="Pages">
  {% if page > 1 %}
    {{ link_to(route, '← Newer', 'query': ['q': words, 'page': page - 1], 'rel': 'prev') }}
  {% endif %}
  <span>Page {{ page }} of {{ pages }}</span>
  {% if page < pages %}
    {{ link_to(route, 'Older →', 'query': ['q': words, 'page': page + 1], 'rel': 'next') }}
  {% endif %}
</nav>
{% endif %}
