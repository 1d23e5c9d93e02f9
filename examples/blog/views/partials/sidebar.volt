<aside>
  {{ form(['for': 'search'], 'method': 'get', 'role': 'search') }}
    <label for="q">Search posts</label>
    <div class="joined">{{ search_field('q', 'value': words) }}<button class="button">Search</button></div>
  {{ end_form() }}

  {# The same for every visitor. The handlers that change posts delete it. #}
  {% cache 'sidebar' 600 %}
    <h2>Latest</h2>
    <ul class="latest">
      {% for recent in posts.latest(4) %}
        <li>{{ link_to(['for': 'post', 'id': recent.id], recent.title) }}</li>
      {% endfor %}
    </ul>
    <h2>Tags</h2>
    <ul class="tags">
      {% for each in posts.popularTags(20) %}
        <li>{{ link_to(['for': 'tag', 'tag': each.name], each.name ~ ' <small>' ~ each.posts ~ '</small>') }}</li>
      {% endfor %}
    </ul>
  {% endcache %}
</aside>
