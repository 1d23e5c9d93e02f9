{% extends 'layouts/base' %}
{% do tag.setTitle(title) %}

{% block main %}
<section class="card">
  <p class="meta">Error {{ status }}</p>
  <h1>{{ title }}</h1>
  <p>{{ advice }}</p>
  <p>{{ link_to(['for': 'home'], 'Back to the posts') }}</p>
</section>
{% endblock %}
