{% if page.last > 1 %}
<nav class="pager" aria-label="Pages">
  {% if page.current > 1 %}
    {{ link_to(route, '← Newer', 'query': ['q': words, 'page': page.previous], 'rel': 'prev') }}
  {% endif %}
  <span>Page {{ page.current }} of {{ page.last }}</span>
  {% if page.current < page.last %}
    {{ link_to(route, 'Older →', 'query': ['q': words, 'page': page.next], 'rel': 'next') }}
  {% endif %}
</nav>
{% endif %}
