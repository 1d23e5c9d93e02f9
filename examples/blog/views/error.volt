{% extends 'layouts/base' %}

{% block main %}
<section class="card">
  <p class="meta">Error {{ status }}</p>
  {{ heading(title) }}
  <p>{{ advice }}</p>
  <p>{{ link_to(['for': 'home'], 'Back to the posts') }}</p>
</section>
{% endblock %}
