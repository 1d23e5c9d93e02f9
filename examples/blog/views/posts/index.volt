{% extends 'layouts/site' %}

{% if topic is defined %}
  {% set title = 'Tagged “' ~ topic ~ '”', route = ['for': 'tag', 'tag': topic] %}
{% elseif words|length %}
  {% set title = 'Search for “' ~ words ~ '”', route = ['for': 'search'] %}
{% else %}
  {% set title = 'All posts', route = ['for': 'home'] %}
{% endif %}

{% block main %}
{{ heading(title, counted(page.total_items, 'post')) }}
{% for post in page.items %}
  <article class="card">
    <h2>{{ link_to(['for': 'post', 'id': post.id], post.title) }}</h2>
    <p class="meta">{{ byline(post) }} · {{ counted(post.comments, 'comment') }}</p>
    <p>{{ post.body|paragraphs|first|truncate(200) }}</p>
    {{ partial('partials/tags', ['names': post.tags]) }}
  </article>
{% else %}
  <p class="card">No posts were found.</p>
{% endfor %}
{{ partial('partials/pager', ['route': route]) }}
{% endblock %}
