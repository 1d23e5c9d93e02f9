{% extends 'layouts/site' %}

{% if topic is defined %}
  {% set heading = 'Tagged “' ~ topic ~ '”', route = ['for': 'tag', 'tag': topic] %}
{% elseif words|length %}
  {% set heading = 'Search for “' ~ words ~ '”', route = ['for': 'search'] %}
{% else %}
  {% set heading = 'All posts', route = ['for': 'home'] %}
{% endif %}
{% do tag.setTitle(heading) %}

{% block main %}
<h1>{{ heading }} <small>{{ counted(page.total_items, 'post') }}</small></h1>
{% for post in page.items %}
  <article class="card">
    <h2>{{ link_to(['for': 'post', 'id': post.id], post.title) }}</h2>
    <p class="meta">{{ byline(post) }} · {{ counted(post.comments, 'comment') }}</p>
    <p>{{ post.body|excerpt(170) }}</p>
    {{ partial('partials/tags', ['names': post.tags]) }}
  </article>
{% else %}
  <p class="card">No posts were found.</p>
{% endfor %}
{{ partial('partials/pager', ['route': route]) }}
{% endblock %}
