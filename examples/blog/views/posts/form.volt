{% extends 'layouts/site' %}

{% block main %}
{% if post %}
  {{ form_page('Edit post', form, ['for': 'edit', 'id': post.id], 'Save') }}
{% else %}
  {{ form_page('New post', form, ['for': 'new'], 'Publish') }}
{% endif %}
{% endblock %}
