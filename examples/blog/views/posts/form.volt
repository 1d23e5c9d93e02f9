{% extends 'layouts/site' %}
{% set heading = post ? 'Edit post' : 'New post' %}
{% do tag.setTitle(heading) %}

{% block main %}
<section class="card">
  <h1>{{ heading }}</h1>
  {% call post_form(post ? ['for': 'edit', 'id': post.id] : ['for': 'new'], post ? 'Save' : 'Publish') %}
    {{ field('title', 'Title', errors) }}
    {{ field('body', 'Text', errors, 'area', 'hint': 'A blank line starts a new paragraph.') }}
    {{ field('tags', 'Tags', errors, 'hint': 'Up to five, with commas between them.') }}
  {% endcall %}
</section>
{% endblock %}
